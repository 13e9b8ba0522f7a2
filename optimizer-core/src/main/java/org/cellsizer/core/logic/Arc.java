package org.cellsizer.core.logic;

import org.cellsizer.core.circuit.Pin;

/** An output's answer to a transition. */
public record Arc(Pin output, Edge edge) {}
