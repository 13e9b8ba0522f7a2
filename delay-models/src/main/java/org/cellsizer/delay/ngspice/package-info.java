/**
 * Writes ngspice decks and reads their raw files.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.ngspice;
