package org.cellsizer.core.circuit;

/** The lengths and finger widths that one card of a binned model covers. */
public record Bin(Interval lengths, Interval widths) {}
