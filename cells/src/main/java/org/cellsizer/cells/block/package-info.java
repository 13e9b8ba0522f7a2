/**
 * Partitions a block, and reads its SDC constraints and its SPEF parasitics.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.block;
