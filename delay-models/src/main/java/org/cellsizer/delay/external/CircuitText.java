package org.cellsizer.delay.external;

import java.math.BigDecimal;
import java.math.MathContext;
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
 * The text of a circuit, in what all SPICE dialects share. Its callers name nets and devices
 * themselves, so no name from a user's netlist can become a command.
 */
public class CircuitText {
  private final String label;
  private final StringBuilder lines = new StringBuilder();
  private int deviceCount;

  /**
   * Starts a circuit with the models of some devices.
   *
   * @param label says what it is for; it is reduced to letters and digits
   */
  public CircuitText(String label, Corner corner, Map<DeviceKind, Interval> devices) {
    String plain = label.replaceAll("[^A-Za-z0-9_]+", "_");
    this.label = plain.substring(0, Math.min(plain.length(), 80));
    lines.append(
        "* "
            + this.label
            + "\n"
            + corner.models().cardsFor(devices)
            + "\n.temp "
            + number(corner.temperature())
            + "\n");
  }

  /** A number with all the digits that matter and no binary noise. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toString();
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

  public final String label() {
    return label;
  }

  /** The title, the models and the elements. */
  protected final String lines() {
    return lines.toString();
  }
}
