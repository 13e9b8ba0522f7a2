package org.cellsizer.timing.liberty;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;

/**
 * The names of one cell as Liberty and Verilog can hold them, and its expressions in those names.
 */
final class Names {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*");

  /** The words of Verilog that a cell or a pin is likely to be named. */
  private static final Set<String> RESERVED =
      Set.of(
          "and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1 cmos nmos pmos tran tri wire reg input output inout module begin end if else case assign always time table cell edge event real small large medium supply0 supply1 pullup pulldown default design force release wait use signed specify task function integer initial"
              .split(" ", -1));

  private final Map<String, String> pins = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();

  Names(List<String> pinNames) {
    pinNames.stream().filter(name -> legal(name).equals(name)).forEach(taken::add);
    pinNames.forEach(
        name ->
            pins.computeIfAbsent(
                name, unused -> legal(name).equals(name) ? name : fresh(legal(name))));
  }

  /**
   * Any sign becomes an underscore. So does the bracket of a bus, which readers take only in a bus
   * group.
   */
  static String legal(String name) {
    return name.replaceFirst("(?<=\\d)[>\\]]$", "")
        .replaceAll("\\W", "_")
        .replaceFirst("^(?=\\d)", "_");
  }

  static String verilog(String legal) {
    return PLAIN.matcher(legal).matches() && !RESERVED.contains(legal) ? legal : "\\" + legal + " ";
  }

  /** A name that nothing else in the cell has. */
  String fresh(String stem) {
    return Stream.iterate(stem, name -> name + "_").filter(taken::add).findFirst().orElseThrow();
  }

  String of(Pin pin) {
    return of(pin.name());
  }

  String of(String name) {
    return Objects.requireNonNull(pins.get(name));
  }

  /** The pins that could not keep their names, like {@code a# to a_}. */
  List<String> changes() {
    return pins.entrySet().stream()
        .filter(pin -> !pin.getKey().equals(pin.getValue()))
        .map(pin -> pin.getKey() + " to " + pin.getValue())
        .toList();
  }

  /** An expression with the pins' own names, and with those of a state, written in legal ones. */
  String expression(String text, Map<String, String> state) {
    Map<String, String> all = new HashMap<>(pins);
    all.putAll(state);
    String longestFirst =
        all.keySet().stream()
            .sorted(Comparator.comparingInt(name -> -name.length()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return Pattern.compile(longestFirst)
        .matcher(text)
        .replaceAll(
            name -> Matcher.quoteReplacement(Objects.requireNonNull(all.get(name.group()))));
  }

  /**
   * A legal expression in Verilog, in a form that gives an unknown only where an unknown input
   * matters.
   */
  static String exactInVerilog(String legal) {
    return verilogExpression(PrimeImplicants.of(legal));
  }

  /** A legal expression in Verilog, which has the same signs. */
  static String verilogExpression(String legal) {
    return Pattern.compile("\\w+")
        .matcher(legal)
        .replaceAll(
            word ->
                Matcher.quoteReplacement(
                    word.group().matches("[01]") ? "1'b" + word.group() : verilog(word.group())));
  }
}
