/**
 * The Elmore delay evaluator, on RC trees with calibrated resistances.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.elmore;
