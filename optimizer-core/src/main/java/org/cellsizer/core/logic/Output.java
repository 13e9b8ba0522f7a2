package org.cellsizer.core.logic;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cellsizer.core.circuit.Pin;

/**
 * An output pin and its behaviour, in Liberty's expression syntax.
 *
 * @param threeState when it floats; empty if it never does
 * @param state the attributes of its storage element, like {@code clocked_on} and {@code
 *     next_state}; empty if it has none
 */
public record Output(Pin pin, String function, String threeState, SortedMap<String, String> state) {
  /** The name of the state that the output's own storage element holds. */
  public static final String STATE = "IQ";

  /**
   * The attributes of each storage element behind it, by the name of its state. Those of any but
   * the first stand in {@link #state} behind that name and a dot, like {@code IQ2.next_state}.
   */
  public SortedMap<String, SortedMap<String, String>> elements() {
    SortedMap<String, SortedMap<String, String>> elements = new TreeMap<>();
    state.forEach(
        (key, text) -> {
          int dot = key.indexOf('.');
          elements
              .computeIfAbsent(dot < 0 ? STATE : key.substring(0, dot), unused -> new TreeMap<>())
              .put(key.substring(dot + 1), text);
        });
    return elements;
  }

  /** Whether an input acts on a stored output through the gates behind its storage. */
  public boolean isGatedBy(Pin input) {
    return !state.isEmpty()
        && !state.containsKey("evaluate")
        && List.of(
                ((function.matches(STATE + "(_N)?") ? "" : function) + " " + threeState)
                    .split("[!&|() ]+", -1))
            .contains(input.name());
  }

  /** An output with no storage element. */
  public static Output of(Pin pin, String function, String threeState) {
    return new Output(pin, function, threeState, Collections.emptySortedMap());
  }
}
