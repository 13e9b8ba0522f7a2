package org.cellsizer.core.logic;

import java.util.List;
import org.cellsizer.core.circuit.Pin;

/**
 * One edge of one input, under one state of the others, that switches at least one output. It is
 * what an evaluator simulates; each output that it switches is an arc.
 *
 * @param from the index of the state that it starts in
 * @param to the index of the state that it ends in
 * @param when the other inputs, like {@code B=1 C=0}
 */
public record Transition(Pin pin, Edge edge, int from, int to, String when, List<Arc> arcs) {}
