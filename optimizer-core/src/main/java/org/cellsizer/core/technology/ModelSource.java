package org.cellsizer.core.technology;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;

/** The transistor models of one process corner. */
@FunctionalInterface
public interface ModelSource {
  /** That of a simulator that is told no other. */
  double USUAL_GMIN = 1e-12;

  /**
   * Self-contained SPICE text that defines these devices over these finger widths. It holds no
   * include and no command, and nothing that the devices do not depend on.
   */
  String cardsFor(Map<DeviceKind, Interval> devices);

  /** The same, with the named models of other devices too, such as diodes. */
  default String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    return cardsFor(devices);
  }

  /** The conductance that SPICE puts across each junction of these models, in siemens. */
  default double gmin() {
    return USUAL_GMIN;
  }

  /** The options of the model files that say how HSPICE is to read a netlist, as cards. */
  default List<String> readingOptions() {
    return List.of();
  }

  /** The compiled Verilog-A models that the user has named for ngspice to load. */
  default List<Path> osdiFiles() {
    return List.of();
  }
}
