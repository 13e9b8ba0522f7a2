/**
 * Recognises a cell's rails, function, states and arcs by switch-level simulation.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.logic;
