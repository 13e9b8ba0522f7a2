/**
 * What evaluators share: input stimuli, threshold crossings, and the search for setup and hold
 * times.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay;
