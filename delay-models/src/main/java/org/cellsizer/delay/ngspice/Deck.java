package org.cellsizer.delay.ngspice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.technology.Corner;

/**
 * A circuit and the analyses to run on it. Its callers name nets and devices themselves, so no name
 * from a user's netlist can become a command.
 */
public final class Deck {
  private final String label;
  private final StringBuilder circuit = new StringBuilder();
  private final List<String> commands = new ArrayList<>();
  private int deviceCount;
  private int analysisCount;

  /**
   * Starts a deck with the models of some devices.
   *
   * @param label says what the deck is for; it is reduced to letters and digits
   */
  public Deck(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    String plain = label.replaceAll("[^A-Za-z0-9_]+", "_");
    this.label = plain.substring(0, Math.min(plain.length(), 80));
    add("* " + this.label);
    add(corner.models().cardsFor(devices));
    add(".temp " + number(corner.temperature()));
  }

  /** A number with all the digits that matter and no binary noise. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toString();
  }

  /** Adds a line to the circuit. */
  public void add(String line) {
    circuit.append(line).append('\n');
  }

  /** Adds a transistor. Sizes are in SI units, and the width is that of one finger. */
  public void addTransistor(
      DeviceKind kind,
      Function<Terminal, String> nets,
      double width,
      double copies,
      Map<Diffusion, Double> diffusion) {
    DeviceModel model = kind.model();
    StringJoiner line = new StringJoiner(" ");
    line.add((model.wrapper() ? "x" : "m") + deviceCount++);
    model.terminals().forEach(terminal -> line.add(nets.apply(terminal)));
    line.add(model.name());
    line.add("w=" + number(width * kind.fingers() / model.unit()));
    line.add("l=" + number(kind.length() / model.unit()));
    if (kind.fingers() > 1) {
      line.add(model.fingerParameter().orElseThrow() + "=" + kind.fingers());
    }
    for (Diffusion part : Diffusion.values()) {
      Double value = diffusion.get(part);
      if (value != null && model.parameters().contains(part.parameter())) {
        line.add(part.parameter() + "=" + number(value / Math.pow(model.unit(), part.dimension())));
      }
    }
    kind.parameters().forEach((name, value) -> line.add(name + "=" + number(value)));
    if (copies != 1) {
      line.add("m=" + number(copies));
    }
    add(line.toString());
  }

  /** Adds a command that gives no plot. */
  public void command(String command) {
    commands.add(command);
  }

  /** Adds an analysis, whose saved vectors become the next plot. */
  public void analyse(String analysis) {
    commands.addAll(List.of(analysis, "write $results", "destroy all"));
    analysisCount++;
  }

  String label() {
    return label;
  }

  int analysisCount() {
    return analysisCount;
  }

  /** The whole deck, which runs by itself with {@code ngspice -b}. */
  String text(String rawFile) {
    return circuit
        + ".control\nset filetype=binary\nset appendwrite\nset results="
        + rawFile
        + "\n"
        + String.join("\n", commands)
        + "\nrusage time\n.endc\n.end\n";
  }
}
