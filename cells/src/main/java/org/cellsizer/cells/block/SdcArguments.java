package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/** The options and the other words of one SDC command. */
final class SdcArguments {
  final String command;
  final SourceLocation location;
  private final Map<String, List<List<Object>>> options = new HashMap<>();
  private final List<List<Object>> others = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();

  /** The known options are parted by spaces, and one that takes a value ends in {@code =}. */
  SdcArguments(String command, List<List<Object>> words, SourceLocation location, String known) {
    this.command = command;
    this.location = location;
    List<String> all = List.of(known.split(" ", -1));
    for (int i = 0; i < words.size(); i++) {
      String word = TclScript.text(words.get(i));
      if (!word.matches("-[A-Za-z_]\\w*")) {
        others.add(words.get(i));
      } else if (all.contains(word + "=")) {
        if (++i == words.size()) {
          throw fault(word + " has no value; give it one");
        }
        options.computeIfAbsent(word, unused -> new ArrayList<>()).add(words.get(i));
      } else if (all.contains(word)) {
        options.put(word, List.of());
      } else {
        unknown.add(word);
      }
    }
  }

  List<String> unknown() {
    return unknown;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  List<List<Object>> all(String option) {
    return options.getOrDefault(option, List.of());
  }

  Optional<List<Object>> value(String option) {
    return all(option).stream().findFirst();
  }

  /** The words that are no options, from an index on. */
  List<Object> rest(int from) {
    return others.stream().skip(from).flatMap(List::stream).toList();
  }

  List<Object> first() {
    return others.stream().findFirst().orElseThrow(() -> fault("its value is missing; add it"));
  }

  /** A bare number is in the unit; one with a suffix is a quantity of its own. */
  double number(List<Object> word, double unit) {
    String text = TclScript.text(word).strip();
    SpiceNumber number =
        SpiceNumber.parse(text)
            .orElseThrow(() -> fault("'" + text + "' is not a number; write one like 0.25"));
    return number.value() * (number.suffix().isEmpty() ? unit : 1);
  }

  /** The analyses that it is for: both, unless an option names one. */
  List<EarlyLate> analyses() {
    boolean late = has("-max") || has("-setup") || has("-late");
    boolean early = has("-min") || has("-hold") || has("-early");
    return late == early ? List.of(EarlyLate.values()) : List.of(EarlyLate.of(late));
  }

  List<Edge> edges() {
    return has("-rise") == has("-fall")
        ? List.of(Edge.values())
        : List.of(has("-rise") ? Edge.RISE : Edge.FALL);
  }

  InputException fault(String message) {
    return new InputException(location, command + ": " + message);
  }

  /** Its first value, in so large a unit unless it has its own. */
  double notNegative(double unit) {
    double value = number(first(), unit);
    if (value < 0) {
      throw fault("the value is below zero; correct it");
    }
    return value;
  }
}
