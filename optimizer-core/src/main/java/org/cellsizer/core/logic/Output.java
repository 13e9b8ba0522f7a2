package org.cellsizer.core.logic;

import java.util.Collections;
import java.util.SortedMap;
import org.cellsizer.core.circuit.Pin;

/**
 * An output pin and its behaviour, in Liberty's expression syntax.
 *
 * @param threeState when it floats; empty if it never does
 * @param state the attributes of its storage element, like {@code clocked_on} and {@code
 *     next_state}; empty if it has none
 */
public record Output(Pin pin, String function, String threeState, SortedMap<String, String> state) {
  /** An output with no storage element. */
  public static Output of(Pin pin, String function, String threeState) {
    return new Output(pin, function, threeState, Collections.emptySortedMap());
  }
}
