/**
 * A block cut into channel-connected components or cell instances, with its wires and its timing
 * constraints.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.block;
