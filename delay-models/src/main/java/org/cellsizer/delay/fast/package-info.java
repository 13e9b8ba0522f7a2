/**
 * Delaurenti's FAST evaluator, which balances the charge of transistor chains under ramp waveforms.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.fast;
