package org.cellsizer.cli.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.timing.simulation.Waves;

/** The tables of {@code simulate}. */
public final class WaveTables {
  private static final double PICOSECONDS = 1e12;

  private WaveTables() {}

  /** {@code waves.csv}: the first level and every edge of each port, in the order of time. */
  public static Table edges(Waves waves) {
    record Change(double time, Pin port, String direction, boolean high) {}
    PartitionedBlock block = waves.scenario().block();
    List<Change> changes = new ArrayList<>();
    Map.of("input", block.inputs(), "output", block.outputs())
        .forEach(
            (direction, ports) ->
                ports.forEach(
                    port -> {
                      Scenario.Trace trace = waves.trace(port.net());
                      changes.add(new Change(0, port, direction, trace.startsHigh()));
                      IntStream.range(0, trace.edges().size())
                          .forEach(
                              i ->
                                  changes.add(
                                      new Change(
                                          trace.edges().get(i),
                                          port,
                                          direction,
                                          trace.startsHigh() == (i % 2 == 1))));
                    }));
    changes.sort(Comparator.comparingDouble(Change::time).thenComparing(Change::direction));
    Table table = new Table("time_ps", "net", "value", "direction", "vector", "delay_ps");
    for (Change change : changes) {
      int vector = waves.vectorAt(change.time());
      table.add(
          BigDecimal.valueOf(Math.round(change.time() * 1e15), 3),
          change.port().name(),
          change.high() ? 1 : 0,
          change.direction(),
          vector,
          PICOSECONDS * Math.max(0, change.time() - vector * waves.period()));
    }
    return table;
  }

  /** For the terminal: when each output settles at the latest. */
  public static Table summary(Waves waves) {
    Table table = new Table("output", "edges", "latest/ps");
    waves
        .scenario()
        .block()
        .outputs()
        .forEach(
            port ->
                table.add(
                    port.name(),
                    waves.trace(port.net()).edges().size(),
                    PICOSECONDS
                        * waves.trace(port.net()).edges().stream()
                            .mapToDouble(time -> time - waves.vectorAt(time) * waves.period())
                            .max()
                            .orElse(Double.NaN)));
    return table;
  }
}
