/**
 * What a cell does: its kind, functions, states, timing arcs and timing checks.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.logic;
