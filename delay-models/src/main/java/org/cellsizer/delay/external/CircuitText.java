package org.cellsizer.delay.external;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.technology.Corner;

/**
 * The text of a circuit, in what all SPICE dialects share. Of a netlist's text it takes elements
 * and parameters alone, so nothing in it can become a command.
 */
public class CircuitText {
  /** Any but SPICE's own levels, BSIM3 and BSIM4. */
  private static final Pattern RARE_LEVEL =
      Pattern.compile(
          "(?im)^\\.model\\s+\\S+\\s+[np]mos\\b.*?[\\s(,]level\\s*=\\s*+(?!(?:[123689]|14|49|54)(?!\\d))(\\d+)");

  private final String label;
  private final StringBuilder lines = new StringBuilder();
  private final Set<String> single = new HashSet<>();
  private final Map<String, String> subcircuits = new HashMap<>();
  private int deviceCount;

  /**
   * Starts a circuit with the models of some devices.
   *
   * @param label says what it is for; it is reduced to letters and digits
   */
  public CircuitText(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    this(label, corner, devices, Set.of());
  }

  /** The same, with the named models of other devices too. */
  protected CircuitText(
      String label, Corner corner, Map<DeviceKind, Interval> devices, Set<String> otherModels) {
    String plain = label.replaceAll("[^A-Za-z0-9_]+", "_");
    this.label = plain.substring(0, Math.min(plain.length(), 80));
    lines.append(
        "* "
            + this.label
            + "\n"
            + corner.models().cardsFor(devices, otherModels)
            + "\n.temp "
            + number(corner.temperature())
            + "\n");
  }

  /** The first level of a transistor in some cards that not every simulator has. */
  public static Optional<String> rareLevel(String cards) {
    return RARE_LEVEL.matcher(cards).results().map(card -> card.group(1)).findFirst();
  }

  /** A number with all the digits that matter and no binary noise. */
  public static String number(double value) {
    return Decimals.forDeck(value);
  }

  public final void add(String line) {
    lines.append(line).append('\n');
  }

  /** Adds a transistor. Sizes are in SI units, and the width is that of one finger. */
  public final void addTransistor(
      DeviceKind kind,
      Function<Terminal, String> nets,
      double width,
      double copies,
      Map<Diffusion, Double> diffusion) {
    add(kind.line(String.valueOf(deviceCount++), nets, width, copies, diffusion));
  }

  public final String label() {
    return label;
  }

  /** The title, the models and the elements. */
  protected final String lines() {
    return lines.toString();
  }

  final void addOnce(String line) {
    if (single.add(line)) {
      add(line);
    }
  }

  /** See {@link CellSource.Target#define}. The name's ending keeps it apart from a model's. */
  final String define(String stem, String rest) {
    String name = subcircuits.get(rest);
    if (name == null) {
      name = stem + "_cs" + subcircuits.size();
      subcircuits.put(rest, name);
      add(".subckt " + name + " " + rest + "\n.ends");
    }
    return name;
  }
}
