package org.cellsizer.timing.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * The static timing of a block at one corner.
 *
 * @param critical the path with the least setup slack; empty if nothing is checked
 */
public record BlockTiming(Analysis analysis, Optional<TimingPath> critical, List<String> warnings) {
  /** A clock that the constraints do not give has the usual period. */
  public static BlockTiming of(
      PartitionedBlock block,
      Constraints constraints,
      TableStore tables,
      double usualPeriod,
      int jobs) {
    TimingGraph graph = new TimingGraph(block, constraints, usualPeriod);
    Analysis analysis = new Analysis(new Delays(graph, tables, jobs));
    Refinement.run(analysis, jobs)
        .ifPresent(
            reason ->
                graph.warn(
                    "the worst paths could not be simulated whole, so their delays are those of the"
                        + " tables:",
                    List.of(reason)));
    return finished(analysis, constraints);
  }

  /** The timing as a sign-off timer sees it: from tables alone, with the worst slews merged. */
  public static BlockTiming forSignOff(
      PartitionedBlock block,
      Constraints constraints,
      TableStore tables,
      double usualPeriod,
      int jobs) {
    TimingGraph graph = new TimingGraph(block, constraints, usualPeriod);
    return finished(
        new Analysis(new Delays(graph, tables, jobs, Delays.SlewMerging.WORST)), constraints);
  }

  private static BlockTiming finished(Analysis analysis, Constraints constraints) {
    TimingGraph graph = analysis.delays().graph();
    warnOfPropagatedClocks(analysis, constraints);
    warnOfUnconstrainedPorts(graph);
    graph.warn(
        "set_max_transition is broken on",
        NetLimits.broken(analysis.delays(), Constraints.Kind.MAX_SLEW));
    graph.warn(
        "set_max_capacitance is broken on",
        NetLimits.broken(analysis.delays(), Constraints.Kind.MAX_LOAD));
    return new BlockTiming(
        analysis,
        TimingPath.worst(analysis, EarlyLate.LATE, 1, 1).stream().findFirst(),
        graph.warnings());
  }

  private static void warnOfPropagatedClocks(Analysis analysis, Constraints constraints) {
    TimingGraph graph = analysis.delays().graph();
    graph.warn(
        "without set_propagated_clock or set_clock_latency, the block's own gates delay the clock",
        constraints.clocks().stream()
            .filter(
                clock ->
                    !constraints.isIdeal(clock.name())
                        && constraints
                            .value(
                                Constraints.Kind.PROPAGATED,
                                clock.name(),
                                Edge.RISE,
                                EarlyLate.LATE)
                            .isEmpty())
            .filter(
                clock ->
                    analysis.arrivals().stream()
                        .anyMatch(
                            each ->
                                each.tag().isClock()
                                    && each.tag().clock().equals(clock)
                                    && !each.steps().isEmpty()))
            .map(Constraints.Clock::name)
            .toList());
  }

  private static void warnOfUnconstrainedPorts(TimingGraph graph) {
    PartitionedBlock block = graph.block();
    for (boolean input : List.of(true, false)) {
      Set<Pin> timed =
          graph.constraints().portDelays().stream()
              .filter(port -> port.input() == input)
              .map(Constraints.PortDelay::port)
              .collect(Collectors.toSet());
      graph.warn(
          "no path is checked "
              + (input ? "from" : "to")
              + " ports without an "
              + (input ? "input" : "output")
              + " delay:",
          (input ? block.inputs() : block.outputs())
              .stream()
                  .filter(
                      port ->
                          !timed.contains(port)
                              && !graph.isClock(port.net())
                              && !graph.isConstant(port.net()))
                  .map(Pin::name)
                  .toList());
    }
  }

  public TimingGraph graph() {
    return analysis.delays().graph();
  }

  /**
   * The period of the first clock at which the setup checks are just met, with all clocks in
   * proportion.
   */
  public double leastPeriod() {
    return analysis.leastScale() * graph().constraints().clocks().get(0).period();
  }

  /** The worst of each check on each edge of each pin, the worst first. */
  public List<Endpoint> endpoints() {
    return analysis.endpoints().stream()
        .collect(
            Collectors.toMap(
                each -> List.of(each.check().name(), each.check().earlyLate(), each.check().edge()),
                each -> each,
                (a, b) -> a.slack() <= b.slack() ? a : b,
                LinkedHashMap::new))
        .values()
        .stream()
        .sorted(
            Comparator.<Endpoint, EarlyLate>comparing(each -> each.check().earlyLate())
                .thenComparingDouble(Endpoint::slack))
        .toList();
  }

  /** The worst path that goes through a transistor, which one from a port to a latch does not. */
  public Optional<TimingPath> criticalThroughLogic() {
    return critical
        .filter(path -> !path.steps().isEmpty())
        .or(
            () ->
                TimingPath.worst(analysis, EarlyLate.LATE, Integer.MAX_VALUE, 1).stream()
                    .filter(path -> !path.steps().isEmpty())
                    .findFirst());
  }

  /** The critical path as a circuit, unless it has no transistor. */
  public Optional<PathCircuit> criticalCircuit() {
    return critical
        .filter(path -> !path.steps().isEmpty())
        .map(path -> new PathCircuit(analysis.delays(), path));
  }
}
