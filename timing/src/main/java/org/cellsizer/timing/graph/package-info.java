/**
 * The timing graph of a block, with its delay tables and the RC trees of its nets.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.timing.graph;
