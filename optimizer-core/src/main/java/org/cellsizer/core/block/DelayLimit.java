package org.cellsizer.core.block;

/**
 * The most, or in the early analysis the least, time from a path's launch to its capture.
 *
 * @param ignoresLatency whether the delays of both clocks are left out
 */
public record DelayLimit(double delay, boolean ignoresLatency) {}
