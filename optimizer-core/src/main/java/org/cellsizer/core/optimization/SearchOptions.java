package org.cellsizer.core.optimization;

/**
 * How to run one search.
 *
 * @param seed the source of all its randomness
 * @param refining whether the start is the solution of nearly the same problem
 */
public record SearchOptions(long seed, boolean refining) {}
