package org.cellsizer.timing.simulation;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;

/** The result of a simulation: the trace of each input, and of each net that a unit drives. */
public record Waves(Scenario scenario, Map<Integer, Scenario.Trace> driven, double period) {
  private static final double FEMTOSECONDS = 1e15;
  private static final char FIRST_SIGN = '!';
  private static final int SIGNS = 94;

  /** On the evaluator itself if it can simulate a block, and else on its tables. */
  public static Waves of(
      Scenario scenario, TimingGraph graph, TableStore tables, double period, int jobs) {
    return new Waves(
        scenario,
        tables
            .evaluator()
            .simulate(scenario)
            .orElseGet(() -> EventSimulator.run(scenario, new Delays(graph, tables, jobs))),
        period);
  }

  /** A net that nothing drives stays at its rail, or low. */
  public Scenario.Trace trace(int net) {
    return driven.getOrDefault(
        net,
        scenario
            .inputs()
            .getOrDefault(
                net,
                new Scenario.Trace(
                    scenario.block().roles().get(net) == NetRole.SUPPLY, List.of())));
  }

  public int vectorCount() {
    return (int) Math.round(scenario.duration() / period);
  }

  /** The index of the vector that holds at a time. */
  public int vectorAt(double time) {
    return (int) Math.floor(time / period + 1e-9);
  }

  /** A net's last edge under a vector, counted from when that was applied. */
  public OptionalDouble settling(int net, int vector) {
    return trace(net).edges().stream()
        .filter(time -> vectorAt(time) == vector)
        .mapToDouble(time -> time - vector * period)
        .max();
  }

  /** Whether a net is high just before the vector after one. */
  public boolean endsHigh(int net, int vector) {
    return trace(net).isHighAt((vector + 1 - 1e-6) * period);
  }

  /** The ports and the driven nets as a value change dump. */
  public String vcd() {
    PartitionedBlock block = scenario.block();
    List<Pin> ports = Stream.concat(block.inputs().stream(), block.outputs().stream()).toList();
    Set<Integer> named = ports.stream().map(Pin::net).collect(Collectors.toSet());
    List<Pin> signals =
        Stream.concat(
                ports.stream(),
                driven.keySet().stream()
                    .sorted()
                    .filter(net -> !named.contains(net))
                    .map(net -> new Pin(block.netName(net), net)))
            .toList();
    StringBuilder text =
        new StringBuilder("$timescale 1 fs $end\n$scope module " + word(block.name()) + " $end\n");
    Map<Long, StringBuilder> changes = new TreeMap<>();
    for (int i = 0; i < signals.size(); i++) {
      String code = code(i);
      Scenario.Trace trace = trace(signals.get(i).net());
      text.append("$var wire 1 " + code + " " + word(signals.get(i).name()) + " $end\n");
      for (int k = -1; k < trace.edges().size(); k++) {
        changes
            .computeIfAbsent(
                k < 0 ? 0 : Math.round(trace.edges().get(k) * FEMTOSECONDS),
                unused -> new StringBuilder())
            .append(trace.startsHigh() == (k % 2 != 0) ? '1' : '0')
            .append(code)
            .append('\n');
      }
    }
    text.append("$upscope $end\n$enddefinitions $end\n");
    changes.putIfAbsent(Math.round(scenario.duration() * FEMTOSECONDS), new StringBuilder());
    changes.forEach((time, lines) -> text.append('#').append(time).append('\n').append(lines));
    return text.toString();
  }

  private static String word(String name) {
    return name.replaceAll("[\\s$]", "_");
  }

  private static String code(int index) {
    return (char) (FIRST_SIGN + index % SIGNS) + (index < SIGNS ? "" : code(index / SIGNS - 1));
  }
}
