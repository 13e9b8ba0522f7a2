package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.NetActivity;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.BooleanExpression;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * How likely each net is to be high, and how often it toggles in a cycle of the first clock. What
 * no simulation has recorded is propagated as Najm's transition density, with independent inputs. A
 * data net toggles at most 2 min(p, 1 - p) times, as one without glitches would.
 */
final class Activity {
  private static final int MAX_PASSES = 40;
  private static final double SETTLED = 1e-4;
  private static final String STATE = "IQ";

  final double[] probabilities;
  final double[] toggles;
  private final TimingGraph graph;
  private final BitSet known = new BitSet();
  private final IdentityHashMap<Output, BitSet> truthTables = new IdentityHashMap<>();

  /** Each input toggles {@code inputToggles} times in a cycle, unless it was recorded. */
  Activity(TimingGraph graph, Map<Integer, NetActivity> observed, double inputToggles) {
    this.graph = graph;
    PartitionedBlock block = graph.block();
    probabilities = new double[block.netCount()];
    toggles = new double[block.netCount()];
    Arrays.fill(probabilities, 0.5);
    block.inputs().forEach(port -> toggles[port.net()] = inputToggles);
    double period = graph.constraints().clocks().get(0).period();
    for (Constraints.Clock clock : graph.constraints().clocks()) {
      clock
          .nets()
          .forEach(
              net ->
                  fix(
                      net,
                      (clock.fall() - clock.rise()) / clock.period(),
                      2 * period / clock.period()));
    }
    // A testbench may run at another frequency, so its own clock gives the length of a cycle.
    double cycle =
        graph.constraints().clocks().get(0).nets().stream()
            .sorted()
            .flatMap(net -> Stream.ofNullable(observed.get(net)))
            .filter(seen -> seen.toggleRate() > 0)
            .mapToDouble(seen -> 2 / seen.toggleRate())
            .findFirst()
            .orElse(period);
    observed.forEach((net, seen) -> fix(net, seen.probability(), seen.toggleRate() * cycle));
    IntStream.range(0, block.netCount())
        .forEach(
            net ->
                graph
                    .constantLevel(net)
                    .ifPresent(level -> fix(net, level == Level.HIGH ? 1 : 0, 0)));
    double change = 1;
    for (int pass = 0; pass < MAX_PASSES && change > SETTLED; pass++) {
      change = 0;
      for (int net : graph.order()) {
        change =
            known.get(net) || graph.into(net).isEmpty() ? change : Math.max(change, propagate(net));
      }
    }
  }

  private void fix(int net, double probability, double count) {
    probabilities[net] = probability;
    toggles[net] = count;
    known.set(net);
  }

  /** Returns by how much the net's figures moved. */
  private double propagate(int net) {
    Unit unit = graph.unit(graph.into(net).get(0).unit());
    CellLogic logic = unit.type().logic();
    Output output =
        logic.outputs().stream()
            .filter(own -> unit.net(own.pin()) == net)
            .findFirst()
            .orElseThrow();
    boolean inverted = unit.stores() && !output.function().equals(STATE);
    int inputs = logic.inputs().size();
    double[] high = new double[inputs + (unit.stores() ? 1 : 0)];
    double[] moves = new double[high.length];
    for (int i = 0; i < high.length; i++) {
      int source = i < inputs ? unit.net(logic.inputs().get(i)) : net;
      high[i] = i == inputs && inverted ? 1 - probabilities[source] : probabilities[source];
      moves[i] = toggles[source];
    }
    BitSet ones = truthTables.computeIfAbsent(output, unused -> truthTable(unit, output));
    double[] chances = chances(high);
    double probability = ones.stream().mapToDouble(vector -> chances[vector]).sum();
    double density = 0;
    for (int i = 0; i < high.length; i++) {
      density += moves[i] * sensitivity(ones, chances, i);
    }
    double clock = TimingGraph.clockNet(unit).map(own -> toggles[own]).orElse(Double.NaN);
    if (unit.stores()) {
      probability = inverted ? 1 - probability : probability;
      density =
          Double.isNaN(clock)
              ? Arrays.stream(moves, 0, inputs).average().orElse(0)
              : Math.min(density, clock / 2);
    } else if (!Double.isNaN(clock)) {
      // A clock gate or a dynamic gate pulses in each cycle in which its function is true.
      density = clock * probability;
      probability /= 2;
    }
    if (!graph.isClock(net) && (unit.stores() || Double.isNaN(clock))) {
      density = Math.min(density, 2 * Math.min(probability, 1 - probability));
    }
    // A register that feeds back on itself would swing for ever without damping.
    probability = unit.stores() ? (probability + probabilities[net]) / 2 : probability;
    double change = Math.abs(probability - probabilities[net]) + Math.abs(density - toggles[net]);
    probabilities[net] = probability;
    toggles[net] = density;
    return change;
  }

  /** The probability of each vector. */
  private static double[] chances(double[] high) {
    double[] chances = new double[1 << high.length];
    chances[0] = 1;
    for (int i = 0; i < high.length; i++) {
      for (int vector = 0; vector < 1 << i; vector++) {
        chances[vector | 1 << i] = chances[vector] * high[i];
        chances[vector] *= 1 - high[i];
      }
    }
    return chances;
  }

  /**
   * The probability that the output follows a change of one input: that of its Boolean difference.
   */
  private static double sensitivity(BitSet ones, double[] chances, int input) {
    double sum = 0;
    for (int vector = 0; vector < chances.length; vector++) {
      sum += ones.get(vector) != ones.get(vector ^ 1 << input) ? chances[vector] : 0;
    }
    return sum;
  }

  /** Of the next state, for a register, whose present state is the last input. */
  private static BitSet truthTable(Unit unit, Output output) {
    List<String> names =
        Stream.concat(
                unit.type().logic().inputs().stream().map(Pin::name),
                Stream.of(STATE).filter(unused -> unit.stores()))
            .toList();
    BitSet ones = new BitSet();
    for (int vector = 0; vector < 1 << names.size(); vector++) {
      Map<String, Boolean> levels = new HashMap<>();
      for (int i = 0; i < names.size(); i++) {
        levels.put(names.get(i), (vector >> i & 1) == 1);
      }
      ones.set(vector, steadyValue(output, unit.stores(), levels));
    }
    return ones;
  }

  /** Registers in a row hand the same data on, so each gets a turn for every one of them. */
  private static boolean steadyValue(Output output, boolean stores, Map<String, Boolean> levels) {
    SortedMap<String, SortedMap<String, String>> elements = output.elements();
    if (elements.isEmpty() || (!stores && !output.state().containsKey("data_in"))) {
      return BooleanExpression.evaluate(output.function(), levels);
    }
    elements.keySet().forEach(name -> levels.putIfAbsent(name, levels.getOrDefault(STATE, false)));
    for (int turn = 0; turn < elements.size(); turn++) {
      Map<String, Boolean> before = Map.copyOf(levels);
      elements.forEach(
          (name, own) ->
              levels.put(
                  name,
                  BooleanExpression.evaluate(
                      own.getOrDefault("next_state", own.getOrDefault("data_in", name)), before)));
    }
    return levels.getOrDefault(STATE, false);
  }

  /**
   * How much of a unit's output's toggling one of its inputs causes, as a weight among the others.
   */
  double cause(int index, Pin input, Pin pin) {
    Unit unit = graph.unit(index);
    CellLogic logic = unit.type().logic();
    if (logic.sequencing().clock().isPresent() || unit.stores()) {
      return toggles[unit.net(input)];
    }
    Output output =
        logic.outputs().stream().filter(own -> own.pin().equals(pin)).findFirst().orElseThrow();
    double[] chances =
        chances(logic.inputs().stream().mapToDouble(own -> probabilities[unit.net(own)]).toArray());
    return toggles[unit.net(input)]
        * sensitivity(
            truthTables.computeIfAbsent(output, unused -> truthTable(unit, output)),
            chances,
            logic.inputs().indexOf(input));
  }
}
