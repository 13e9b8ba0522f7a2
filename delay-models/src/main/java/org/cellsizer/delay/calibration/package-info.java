/**
 * Measures each kind of transistor in a SPICE simulator, and caches its current and charge tables.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.calibration;
