package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.verilog.BusRange;
import org.cellsizer.core.InputException;
import org.cellsizer.core.block.NetActivity;

/** Counts the toggles and the high time of each bit in a value change dump. */
final class VcdReader {
  private static final Pattern WORD = Pattern.compile("([^\\s\\h\\x1a]+)");
  private static final Pattern RANGE = Pattern.compile("(.*?)\\[(\\d{1,6})(?::(\\d{1,6}))?]");
  private static final int MAX_BITS = 1 << 16;

  /** The history of one bit. A change to or from an unknown value is no toggle. */
  private static final class Bit {
    char value = 'x';
    double since;
    double high;
    double known;
    double toggles;

    void set(char next, double time) {
      high += value == '1' ? time - since : 0;
      known += isKnown(value) ? time - since : 0;
      toggles += isKnown(value) && isKnown(next) && next != value ? 1 : 0;
      value = next;
      since = time;
    }

    private static boolean isKnown(char level) {
      return level == '0' || level == '1';
    }
  }

  private record Variable(List<String> scopes, String name, Bit bit) {}

  private final Words words;
  private final List<String> scopes = new ArrayList<>();
  private final Map<String, List<Bit>> byCode = new HashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private double unit = Double.NaN;
  private double time;

  private VcdReader(SourceText source) {
    words = new Words(source, WORD);
  }

  static List<ActivityFile.Signal> read(SourceText source) {
    VcdReader reader = new VcdReader(source);
    for (String word = reader.words.next(); !word.isEmpty(); word = reader.words.next()) {
      reader.read(word);
    }
    if (Double.isNaN(reader.unit) || reader.time == 0) {
      throw new InputException(
          source + " has no $timescale or no time after zero; give a VCD or a SAIF file");
    }
    reader.variables.forEach(variable -> variable.bit().set('x', reader.time));
    return reader.variables.stream()
        .filter(variable -> variable.bit().known > 0)
        .map(
            variable ->
                new ActivityFile.Signal(
                    variable.scopes(),
                    variable.name(),
                    new NetActivity(
                        variable.bit().high / variable.bit().known,
                        variable.bit().toggles / (variable.bit().known * reader.unit))))
        .toList();
  }

  private void read(String word) {
    switch (word.charAt(0)) {
      case '$' -> command(word);
      case '#' -> {
        double next = words.number(word.substring(1));
        if (next < time) {
          throw words.fault("the time goes backwards; write the file again");
        }
        time = next;
      }
      case 'b', 'B' -> change(word.substring(1), words.required());
      case 'r', 'R', 's', 'S' -> words.required();
      case '0', '1', 'x', 'X', 'z', 'Z' -> change(word.substring(0, 1), word.substring(1));
      default -> throw words.fault("'" + word + "' is no value change; give a VCD or a SAIF file");
    }
  }

  private void command(String word) {
    switch (word) {
      case "$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end" -> {
        // Their values are read like any other changes.
      }
      case "$timescale" ->
          unit = ActivityFile.timeScale(String.join("", words.upTo("$end")), words.location());
      case "$scope" ->
          scopes.add(words.upTo("$end").stream().skip(1).collect(Collectors.joining()));
      case "$upscope" -> scopes.subList(Math.max(0, scopes.size() - 1), scopes.size()).clear();
      case "$var" -> declare(words.upTo("$end"));
      default -> words.upTo("$end");
    }
  }

  private void declare(List<String> parts) {
    if (parts.size() < 4 || words.number(parts.get(1)) > MAX_BITS) {
      throw words.fault(
          "a $var needs a type, a width of at most "
              + MAX_BITS
              + ", a code and a name; correct it");
    }
    int width = (int) words.number(parts.get(1));
    List<Bit> bits =
        byCode.computeIfAbsent(
            parts.get(2), unused -> Stream.generate(Bit::new).limit(width).toList());
    String name = String.join("", parts.subList(3, parts.size()));
    Matcher range = RANGE.matcher(name);
    boolean isBus = range.matches() && range.group(3) != null;
    List<Integer> indices =
        (isBus
                ? new BusRange(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
                : new BusRange(width - 1, 0))
            .bits();
    if (indices.size() != width || bits.size() != width) {
      throw words.fault(name + " does not have " + width + " bits; correct its width");
    }
    for (int i = 0; i < width; i++) {
      String own =
          isBus || width > 1 ? (isBus ? range.group(1) : name) + "[" + indices.get(i) + "]" : name;
      variables.add(new Variable(List.copyOf(scopes), own, bits.get(i)));
    }
  }

  /** A short value is filled on its left with zeros, unless it starts with an unknown. */
  private void change(String value, String code) {
    List<Bit> bits = byCode.get(code);
    if (bits == null || value.isEmpty()) {
      throw words.fault(
          "no $var has the code '" + code + "', or its value is missing; write the file again");
    }
    char fill = value.charAt(0) == '1' ? '0' : value.charAt(0);
    for (int i = 0; i < bits.size(); i++) {
      int place = value.length() - bits.size() + i;
      bits.get(i).set(place < 0 ? fill : value.charAt(place), time);
    }
  }
}
