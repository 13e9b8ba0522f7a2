package org.cellsizer.core.block;

/**
 * What a simulation saw of a net.
 *
 * @param probability the share of the time in which it was high
 * @param toggleRate its rises and falls in a second
 */
public record NetActivity(double probability, double toggleRate) {}
