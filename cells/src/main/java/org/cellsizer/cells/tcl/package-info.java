/**
 * A closed and bounded interpreter for the Tcl in which constraint files are written.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.tcl;
