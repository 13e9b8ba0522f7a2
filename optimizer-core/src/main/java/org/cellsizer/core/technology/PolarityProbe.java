package org.cellsizer.core.technology;

import java.util.Optional;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Polarity;

/** Finds the polarity of a Verilog-A transistor whose card does not state it. */
@FunctionalInterface
public interface PolarityProbe {
  /**
   * Measures a device, whatever polarity its kind claims.
   *
   * @return empty if its gate does not switch it
   * @throws org.cellsizer.core.InputException if it cannot be simulated
   */
  Optional<Polarity> measure(DeviceKind kind, double width, ModelSource models);
}
