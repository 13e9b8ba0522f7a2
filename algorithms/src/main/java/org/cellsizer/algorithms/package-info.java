/**
 * The default algorithm, and the budget and bookkeeping that every search runs under.
 *
 * <p>{@code Search} is supported API, for plug-in algorithms; the rest is internal.
 */
package org.cellsizer.algorithms;
