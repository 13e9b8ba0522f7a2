package org.cellsizer.core.circuit;

import java.util.SortedMap;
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

  @Override
  public String toString() {
    return model.name() + " at L = " + Quantity.LENGTH.format(length);
  }
}
