package org.cellsizer.core.circuit;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;

/**
 * All that fixes a transistor's behaviour apart from its width and the size of its diffusions.
 * Transistors of one kind share a calibration.
 *
 * @param fingers how many fingers the model itself splits the width into
 * @param hasDiffusion whether junction sizes are given; if not, the model chooses its own
 * @param parameters further instance parameters, in the units of a call
 */
public record DeviceKind(
    DeviceModel model,
    double length,
    int fingers,
    boolean hasDiffusion,
    SortedMap<String, Double> parameters) {

  public Polarity polarity() {
    return model.polarity();
  }

  /** The same device with another model or length. */
  public DeviceKind as(DeviceModel other, double otherLength) {
    return new DeviceKind(other.calledLike(model), otherLength, fingers, hasDiffusion, parameters);
  }

  /** Whether it is a Verilog-A device, or a FinFET, which ngspice has as one alone. */
  public boolean mayNeedOsdi() {
    return model.form().isCompiled() || fins().isPresent();
  }

  /** Empty for a planar transistor. */
  public Optional<Fins> fins() {
    return model.form().fins();
  }

  @Override
  public String toString() {
    return model.name() + " at L = " + Quantity.LENGTH.format(length);
  }

  /**
   * The SPICE line of a transistor of this kind. Sizes are in SI units.
   *
   * @param name what follows the line's first letter
   * @param width that of one finger
   */
  public String line(
      String name,
      Function<Terminal, String> nets,
      double width,
      double copies,
      Map<Diffusion, Double> diffusion) {
    StringJoiner line = new StringJoiner(" ");
    line.add(model.letter() + name);
    model.terminals().forEach(terminal -> line.add(nets.apply(terminal)));
    line.add(model.deckName());
    if (fins().isEmpty() || model.parameters().contains("w")) {
      line.add("w=" + Decimals.forDeck(width * fingers / model.unit()));
    }
    fins()
        .filter(unused -> model.parameters().contains(Fins.PARAMETER))
        .ifPresent(own -> line.add(Fins.PARAMETER + "=" + Decimals.forDeck(own.count(width))));
    line.add("l=" + Decimals.forDeck(length / model.unit()));
    if (fingers > 1) {
      line.add(model.fingerParameter().orElseThrow() + "=" + fingers);
    }
    for (Diffusion part : Diffusion.values()) {
      Double value = diffusion.get(part);
      if (value != null && model.parameters().contains(part.parameter())) {
        line.add(
            part.parameter()
                + "="
                + Decimals.forDeck(value / Math.pow(model.unit(), part.dimension())));
      }
    }
    parameters.forEach((parameter, value) -> line.add(parameter + "=" + Decimals.forDeck(value)));
    if (copies != 1) {
      line.add("m=" + Decimals.forDeck(copies));
    }
    return line.toString();
  }
}
