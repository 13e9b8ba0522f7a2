package org.cellsizer.delay.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.calibration.Characteristics;

/** What flows in a cell at rest: below threshold, and through ratioed nets. */
public final class StaticCurrents {
  /** A path's resistance, as the sum over its links of a coefficient over the link's width. */
  private record Path(Map<Integer, Double> coefficients) {
    Reading resistance(Sizes sizes) {
      Reading sum = sizes.constant(0);
      for (Map.Entry<Integer, Double> link : coefficients.entrySet()) {
        sum = sum.plus(sizes.over(link.getValue(), link.getKey()));
      }
      return sum;
    }
  }

  /** The winner is in its linear region, and the loser gives its full current. */
  private record Contention(Path winner, Path loser) {}

  private static final double SMALL_BIAS = 0.08;
  private static final double LEAST_CONDUCTANCE = 1e-24;

  private final Network network;
  private final List<CellState> states;
  private final LinearForm subthreshold;
  private final List<Contention> contentions = new ArrayList<>();

  /** For each group, the current of two off fingers in series over half that of one. */
  private final double[] stackFactors;

  public StaticCurrents(Network network) {
    this(network, network.logic.states());
  }

  private StaticCurrents(Network network, List<CellState> states) {
    this.network = network;
    this.states = states;
    stackFactors =
        IntStream.range(0, network.cell.groups().size())
            .mapToObj(network::device)
            .mapToDouble(this::stackFactor)
            .toArray();
    double[] dense = new double[stackFactors.length * LinearForm.FEATURES + 1];
    for (CellState state : states) {
      addSubthreshold(state.levels(), dense);
      for (int net : state.ratioed()) {
        Level level = state.level(net);
        contentions.add(
            new Contention(
                path(network.node(net), level, state.levels(), SMALL_BIAS * network.vdd),
                path(
                    network.node(net),
                    level == Level.HIGH ? Level.LOW : Level.HIGH,
                    state.levels(),
                    network.vdd)));
      }
    }
    subthreshold = new LinearForm(dense);
  }

  /** The node between the two rises until the upper one passes what the lower one does. */
  private double stackFactor(Characteristics device) {
    double alone = device.restingCurrent(0, 0);
    return Math.min(1, 2 * device.restingCurrent(0, 3 * network.grid.thermalVoltage()) / alone);
  }

  /** Each off transistor is a conductance, and the floating nets settle between them. */
  private void addSubthreshold(List<Level> levels, double[] dense) {
    List<Link> off = network.links.stream().filter(link -> !link.conducts(levels)).toList();
    double[] conductances = off.stream().mapToDouble(link -> offCurrent(link, levels)).toArray();
    NetUnion joined = new NetUnion();
    network.links.stream()
        .filter(link -> link.conducts(levels) && levels.get(link.drain()) == Level.FLOATING)
        .forEach(link -> joined.join(link.drain(), link.source()));
    double[] shares = levels.stream().mapToDouble(level -> level == Level.HIGH ? 1 : 0).toArray();
    for (int sweep = 0; sweep < off.size(); sweep++) {
      double[] pulls = new double[shares.length];
      double[] totals = new double[shares.length];
      for (int i = 0; i < conductances.length; i++) {
        int drain = joined.root(off.get(i).drain());
        int source = joined.root(off.get(i).source());
        pulls[drain] += conductances[i] * shares[source];
        pulls[source] += conductances[i] * shares[drain];
        totals[drain] += conductances[i];
        totals[source] += conductances[i];
      }
      Arrays.setAll(
          shares,
          node ->
              levels.get(node) == Level.FLOATING
                  ? pulls[node] / (totals[node] + LEAST_CONDUCTANCE)
                  : shares[node]);
    }
    for (int i = 0; i < conductances.length; i++) {
      Link link = off.get(i);
      double drop = shares[joined.root(link.drain())] - shares[joined.root(link.source())];
      dense[link.group() * LinearForm.FEATURES + LinearForm.WIDTH] +=
          network.vdd
              * conductances[i]
              * drop
              * drop
              / network.cell.groups().get(link.group()).original()
              / states.size();
    }
  }

  private double offCurrent(Link link, List<Level> levels) {
    boolean stacked =
        levels.get(link.drain()) == Level.FLOATING || levels.get(link.source()) == Level.FLOATING;
    return link.copies()
        * network.device(link.group()).restingCurrent(0, 0)
        * (stacked ? stackFactors[link.group()] : 1);
  }

  private Path path(int node, Level level, List<Level> levels, double bias) {
    Map<Integer, Double> coefficients = new TreeMap<>();
    Predicate<Link> conducting = link -> link.conducts(levels);
    if (network.isDriven(node, level, levels, conducting)) {
      Flows flows = Flows.around(network, node, level, levels, conducting);
      for (Link link : flows.carrying(node)) {
        if (!link.isResistor()) {
          double ohms =
              bias / (link.copies() * network.device(link.group()).current(network.vdd, bias, 0));
          coefficients.put(
              link.group(),
              Math.pow(flows.share(link, node), 2)
                  * ohms
                  * network.cell.groups().get(link.group()).original());
        }
      }
    }
    return new Path(coefficients);
  }

  /** The power below threshold, as the mean over the states. */
  public Reading subthresholdPower(Sizes sizes) {
    return subthreshold.reading(sizes);
  }

  /** Adds the leakage, and the offsets of the ratioed nets. */
  public void addTo(Measurement.Builder readings, Sizes sizes) {
    Reading power = subthresholdPower(sizes);
    Set<Contention> counted = new HashSet<>();
    for (Contention contention : contentions) {
      Reading loser = contention.loser().resistance(sizes);
      Reading current = loser.value() > 0 ? sizes.constant(network.vdd).dividedBy(loser) : loser;
      readings.add(
          Measurement.Series.OFFSETS, current.times(contention.winner().resistance(sizes)));
      // The nets of one contention share its loser, whose current flows once.
      if (counted.add(contention)) {
        power = power.plus(current.times(network.vdd / states.size()));
      }
    }
    readings.add(Measurement.Series.LEAKAGE, power);
  }

  /** The static power in each state. */
  public List<Double> byState(Sizes sizes) {
    return states.stream()
        .map(
            state -> {
              Measurement.Builder readings = new Measurement.Builder();
              new StaticCurrents(network, List.of(state)).addTo(readings, sizes);
              return readings.build().leakage().value();
            })
        .toList();
  }
}
