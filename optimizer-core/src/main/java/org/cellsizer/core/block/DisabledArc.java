package org.cellsizer.core.block;

/**
 * The arcs of a unit between two nets, and the checks from its clock's net to another. {@link
 * Constraints.Point#ANY} stands for every net, and {@link Wire#PORT} for the block's ports.
 */
public record DisabledArc(int unit, int from, int to) {}
