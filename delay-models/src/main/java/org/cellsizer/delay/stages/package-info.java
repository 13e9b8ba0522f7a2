/**
 * A cell's transitions as sequences of switching stages, for the analytic evaluators.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.stages;
