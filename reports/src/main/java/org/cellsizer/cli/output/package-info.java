/**
 * The result tables, and the run folder that they are written to.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cli.output;
