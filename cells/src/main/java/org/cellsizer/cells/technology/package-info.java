/**
 * Loads a process from a technology file and options, and reads LEF sizes.
 *
 * <p>It is supported API.
 */
package org.cellsizer.cells.technology;
