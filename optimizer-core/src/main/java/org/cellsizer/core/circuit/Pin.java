package org.cellsizer.core.circuit;

/** A port of a cell, spelled as in the input, and the index of its net. */
public record Pin(String name, int net) {}
