package org.cellsizer.core.technology;

import java.util.Map;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;

/** The transistor models of one process corner. */
@FunctionalInterface
public interface ModelSource {
  /**
   * Self-contained SPICE text that defines these devices over these finger widths. It holds no
   * include and no command, and nothing that the devices do not depend on.
   */
  String cardsFor(Map<DeviceKind, Interval> devices);
}
