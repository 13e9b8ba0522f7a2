package org.cellsizer.delay.stages;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.calibration.Characteristics;

/** The static analysis: where each node rests before and after a transition. */
public final class RestVoltages {
  /** A node behind a pass transistor creeps on until its current is this share of the full one. */
  private static final double CREEP = 3e-4;

  /** The conductance that SPICE puts across every junction. */
  private static final double JUNCTION_LEAK = 1e-12;

  private final Network network;
  private final double[] passedAtRest;
  private final double[] passedSoon;
  private final Map<Integer, double[]> states = new HashMap<>();

  public RestVoltages(Network network) {
    this.network = network;
    double vdd = network.vdd;
    List<Characteristics> devices =
        IntStream.range(0, network.cell.groups().size()).mapToObj(network::device).toList();
    passedAtRest =
        devices.stream()
            .mapToDouble(
                device -> device.sourceAt(vdd, device.restingCurrent(0, 0) + JUNCTION_LEAK * vdd))
            .toArray();
    passedSoon =
        devices.stream()
            .mapToDouble(device -> device.sourceAt(vdd, CREEP * device.restingCurrent(vdd, 0)))
            .toArray();
  }

  /** A state that has had for ever to settle. The array is shared. */
  public double[] settled(int state) {
    return states.computeIfAbsent(state, this::settle);
  }

  private double[] settle(int state) {
    List<Level> levels = network.levels(state);
    double[] voltages = new double[network.size()];
    for (int node = 0; node < voltages.length; node++) {
      Level level = levels.get(node);
      if (level == Level.FLOATING) {
        // Its junctions leak it to their bulk.
        voltages[node] =
            network.vdd
                * network.linksAt(node).stream()
                    .filter(link -> !link.isResistor())
                    .mapToDouble(link -> link.polarity() == Polarity.P ? 1 : 0)
                    .average()
                    .orElse(0);
      } else {
        voltages[node] = reached(node, level, levels, passedAtRest);
      }
    }
    return voltages;
  }

  /** Soon after a transition. A node that nothing drives, or that is past a threshold, stays. */
  public double[] after(Transition transition) {
    List<Level> levels = network.levels(transition.to());
    double[] voltages = settled(transition.from()).clone();
    for (int node = 0; node < voltages.length; node++) {
      Level level = levels.get(node);
      if (level != Level.FLOATING) {
        double own = reached(node, level, levels, passedSoon);
        voltages[node] =
            level == Level.HIGH ? Math.max(own, voltages[node]) : Math.min(own, voltages[node]);
      }
    }
    return voltages;
  }

  /** Its rail, or a threshold short of it if every way there is through the other polarity. */
  private double reached(int node, Level level, List<Level> levels, double[] passed) {
    double rail = level == Level.HIGH ? network.high(node) : 0;
    Predicate<Link> strong = link -> link.conducts(levels) && link.passes(level);
    if (network.isSource(node)
        || network.isDriven(node, level, levels, strong)
        || (network.isWatched(node) && isStored(node, level, levels))) {
      return rail;
    }
    OptionalDouble swing =
        network.reach(node, strong).stream()
            .flatMap(each -> network.linksAt(each).stream())
            .filter(link -> link.conducts(levels) && !link.passes(level))
            .mapToDouble(link -> passed[link.group()])
            .max();
    if (swing.isEmpty()) {
      return rail;
    }
    return level == Level.HIGH
        ? Math.min(rail, swing.getAsDouble())
        : network.vdd - swing.getAsDouble();
  }

  private boolean isStored(int node, Level level, List<Level> levels) {
    return !network.isDriven(node, level, levels, link -> link.conducts(levels));
  }
}
