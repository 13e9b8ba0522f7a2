package org.cellsizer.core.logic;

import org.cellsizer.core.circuit.Pin;

/**
 * An output pin and its behaviour, in Liberty's expression syntax.
 *
 * @param threeState when it floats; empty if it never does
 */
public record Output(Pin pin, String function, String threeState) {}
