package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/** The options and the other words of one SDC command. */
final class SdcArguments {
  private static final Pattern OPTION = Pattern.compile("-[A-Za-z_]\\w*");
  private static final int LONGEST_QUOTE = 60;

  final String command;
  final SourceLocation location;
  private final List<Map.Entry<String, String>> options = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();

  /** An option may be cut short while only one of the known ones starts so. */
  SdcArguments(String command, List<String> words, SourceLocation location, String known) {
    this.command = command;
    this.location = location;
    List<String> all = List.of(known.split(" ", -1));
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (!OPTION.matcher(word).matches()) {
        others.add(word);
        continue;
      }
      List<String> meant =
          all.contains(word)
              ? List.of(word)
              : all.contains(word + "=")
                  ? List.of(word + "=")
                  : all.stream().filter(option -> option.startsWith(word)).toList();
      if (meant.size() != 1) {
        unknown.add(word);
      } else if (!meant.get(0).endsWith("=")) {
        options.add(Map.entry(meant.get(0), ""));
      } else if (++i < words.size()) {
        options.add(Map.entry(meant.get(0).replace("=", ""), words.get(i)));
      } else {
        throw fault(word + " has no value; give it one");
      }
    }
  }

  /** Some text of the file, short enough for a message. */
  static String quote(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
  }

  List<String> unknown() {
    return unknown;
  }

  /** Each option with its value, in the order of the command. */
  List<Map.Entry<String, String>> options() {
    return options;
  }

  boolean has(String option) {
    return value(option).isPresent();
  }

  List<String> all(String option) {
    return options.stream()
        .filter(own -> own.getKey().equals(option))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The last one counts. */
  Optional<String> value(String option) {
    return all(option).stream().reduce((first, last) -> last);
  }

  String required(String option) {
    return value(option).orElseThrow(() -> fault(option + " is missing; add it"));
  }

  /** The words that are no options, from an index on. */
  List<String> rest(int from) {
    return others.subList(Math.min(from, others.size()), others.size());
  }

  /** The same, of a command that needs objects. */
  List<String> objects(int from) {
    if (others.size() <= from) {
      throw fault("it names no object; add those that it is for");
    }
    return rest(from);
  }

  String word(int index) {
    return rest(index).stream()
        .findFirst()
        .orElseThrow(() -> fault("its value is missing; add it"));
  }

  /** A bare number is in the unit; one with a suffix is a quantity of its own. */
  double number(String word, double unit) {
    SpiceNumber number =
        SpiceNumber.parse(word.strip())
            .filter(own -> Double.isFinite(own.value()))
            .orElseThrow(() -> fault("'" + quote(word) + "' is not a number; write one like 0.25"));
    return number.value() * (number.suffix().isEmpty() ? unit : 1);
  }

  int count(String word, int least) {
    double value = number(word, 1);
    if (value != Math.rint(value) || value < least || value > Integer.MAX_VALUE) {
      throw fault(
          "'" + quote(word) + "' does not serve; give a whole number of " + least + " or more");
    }
    return (int) value;
  }

  /** Its first value, in so large a unit unless it has its own. */
  double notNegative(double unit) {
    double value = number(word(0), unit);
    if (value < 0) {
      throw fault("the value is below zero; correct it");
    }
    return value;
  }

  /** The analyses that it is for: both, unless an option names one. */
  List<EarlyLate> analyses() {
    // A source latency may name both a corner and an end of its spread; the end is what counts.
    boolean spread = has("-late") || has("-early");
    boolean late = spread ? has("-late") : has("-max") || has("-setup");
    boolean early = spread ? has("-early") : has("-min") || has("-hold");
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
}
