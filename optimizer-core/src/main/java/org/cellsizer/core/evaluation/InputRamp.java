package org.cellsizer.core.evaluation;

/**
 * The inputs in which two states of a cell differ, moving from one to the other.
 *
 * @param start in seconds, from zero on
 * @param duration from rail to rail
 */
public record InputRamp(double start, double duration, int from, int to) {}
