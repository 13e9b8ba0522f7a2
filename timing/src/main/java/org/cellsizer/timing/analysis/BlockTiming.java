package org.cellsizer.timing.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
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
    // With exceptions or several clocks, the last signal on a net need not be the one that counts.
    boolean isPlain = constraints.rules().isEmpty() && constraints.clocks().size() <= 1;
    Analysis analysis =
        new Analysis(
            new Delays(
                graph,
                tables,
                jobs,
                isPlain ? Delays.SlewMerging.BY_ARRIVAL : Delays.SlewMerging.WORST));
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
    warnOfIdealClocks(analysis, constraints);
    warnOfUnconstrainedPorts(analysis);
    NetLimits.broken(analysis.delays())
        .forEach((command, nets) -> graph.warn(command + " is broken on", nets));
    return new BlockTiming(
        analysis,
        TimingPath.worst(analysis, EarlyLate.LATE, 1, 1).stream().findFirst(),
        graph.warnings());
  }

  private static void warnOfIdealClocks(Analysis analysis, Constraints constraints) {
    Set<Constraints.Clock> gated =
        analysis.arrivals().stream()
            .filter(each -> each.tag().isClock() && !each.steps().isEmpty())
            .map(each -> each.tag().clock())
            .collect(Collectors.toSet());
    analysis
        .delays()
        .graph()
        .warn(
            "without set_propagated_clock or set_clock_latency, the block's own gates do not delay"
                + " the clock",
            constraints.clocks().stream()
                .filter(gated::contains)
                .map(Constraints.Clock::name)
                .filter(
                    clock ->
                        constraints.isIdeal(clock)
                            && constraints
                                    .value(
                                        Constraints.Kind.NETWORK_LATENCY,
                                        clock,
                                        Edge.RISE,
                                        EarlyLate.LATE)
                                    .orElse(0)
                                == 0)
                .toList());
  }

  private static void warnOfUnconstrainedPorts(Analysis analysis) {
    TimingGraph graph = analysis.delays().graph();
    graph.warn(
        "no path is checked from ports without an input delay:", Coverage.openInputs(analysis));
    graph.warn(
        "no path is checked to ports without an output delay:", Coverage.openOutputs(analysis));
    Set<Pin> held =
        graph.constraints().portDelays().stream()
            .filter(port -> port.earlyLate() == EarlyLate.EARLY)
            .map(Constraints.PortDelay::port)
            .collect(Collectors.toSet());
    graph.warn(
        "hold is not checked at ports whose delay has a -max and no -min:",
        graph.constraints().portDelays().stream()
            .map(Constraints.PortDelay::port)
            .filter(port -> !held.contains(port))
            .map(Pin::name)
            .distinct()
            .toList());
  }

  /**
   * Why its checks may not be all that the block needs, each reason as a clause. With none, its
   * verdict is complete.
   */
  public List<String> gaps() {
    return Coverage.gaps(analysis);
  }

  /** The same without any delays, on which it does not depend. */
  public static List<String> gaps(PartitionedBlock block, Constraints constraints, Bench bench) {
    return Coverage.gaps(
        new Analysis(
            new Delays(
                new TimingGraph(block, constraints, 1), new TableStore(new NoDelays(), bench), 1)));
  }

  /** By the command that sets a limit, the nets that are beyond it. */
  public Map<String, List<String>> brokenLimits() {
    return NetLimits.broken(analysis.delays());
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
