/**
 * Writes a characterised library's Liberty and Verilog views.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.timing.liberty;
