/**
 * Writes a characterised library's Liberty and Verilog views, and reads the template they follow.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.timing.liberty;
