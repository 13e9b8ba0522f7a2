package org.cellsizer.delay.external;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.ModelSource;

/**
 * Models that tell a simulator to put next to no conductance across the junctions. Its usual gmin
 * passes picoamperes, which is more than a transistor of a low-power process leaks.
 */
record WithoutGmin(ModelSource models) implements ModelSource {
  /** HSPICE has a second option for operating points. */
  private static final String OPTION = "\n.option gmin=1e-17 gmindc=1e-17\n";

  static Bench on(Bench bench) {
    Corner corner = bench.corner();
    return new Bench(
        new Corner(
            corner.name(), new WithoutGmin(corner.models()), corner.vdd(), corner.temperature()),
        bench.load(),
        bench.slew(),
        bench.switchingRate(),
        bench.convention());
  }

  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices) {
    return cardsFor(devices, Set.of());
  }

  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    return models.cardsFor(devices, others).replaceAll("(?m)^\\.option gmin=.*", "") + OPTION;
  }

  @Override
  public List<String> readingOptions() {
    return models.readingOptions();
  }

  @Override
  public List<Path> osdiFiles() {
    return models.osdiFiles();
  }
}
