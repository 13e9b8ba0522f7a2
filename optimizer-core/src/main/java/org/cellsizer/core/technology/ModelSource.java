package org.cellsizer.core.technology;

import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** The same, with the named models of other devices too, such as diodes. */
  default String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    return cardsFor(devices);
  }

  /** The options of the model files that say how HSPICE is to read a netlist, as cards. */
  default List<String> readingOptions() {
    return List.of();
  }
}
