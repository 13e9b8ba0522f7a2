/**
 * Crosstalk: the delay that coupled neighbours add or take, and the glitches that they cause.
 *
 * <p>It is supported API.
 */
package org.cellsizer.timing.coupling;
