/**
 * What the SPICE back ends share: test circuits, batches of decks and child processes.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.external;
