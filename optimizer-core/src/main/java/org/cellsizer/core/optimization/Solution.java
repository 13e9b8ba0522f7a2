package org.cellsizer.core.optimization;

import java.util.List;

/**
 * The best point that a search saw on the variables' levels.
 *
 * @param levels the index of each variable's level
 * @param trajectory the way there, thinned to a few hundred points
 */
public record Solution(
    List<Integer> levels, Sample sample, StopReason stopped, List<Waypoint> trajectory) {}
