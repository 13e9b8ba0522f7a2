package org.cellsizer.delay.fast;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.stages.ChargeSum;
import org.cellsizer.delay.stages.Flows;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Link;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.Step;
import org.cellsizer.delay.stages.Switching;

/**
 * The chain that held a net before it switches. While it is still on, it takes back part of what
 * the gate couples into the net, and feeds a short-circuit current.
 */
final class Opposition {
  /** Where a gate is, as a share of its swing, when its transistor has lost most of its channel. */
  private static final double OFF_AT = 0.7;

  /** How far the nodes are moved to take their capacitance, as a share of the swing. */
  private static final double PROBE = 0.2;

  private static final int SAMPLES = 3;

  /** Leaves the balance a slope while the opposition still wins. */
  private static final double ALMOST_ALL = 0.999;

  /** The transistor that turns off; if none does, the one next to the rail. */
  private final Switch release;

  /** The node that it holds. */
  final int heldNode;

  private final Switch[] others;

  /** The whole current over that of the main path. */
  private final double boost;

  private final LinearForm coupling;
  private final LinearForm heldCapacitance;
  private final double swing;

  final Ramp gate;
  private double seriesResistance;
  private double perCapacitance;

  /** When it stops conducting; infinite if it does not. */
  double offTime;

  Opposition(Network network, Switching switching, Step step, Flows flows, Ramp[] ramps) {
    int target = step.target();
    swing = network.high(target);
    List<Integer> path = flows.mainPath(target);
    List<Link> chain =
        IntStream.range(1, path.size())
            .mapToObj(
                k ->
                    flows.links().stream()
                        .filter(link -> link.touches(path.get(k - 1)) && link.touches(path.get(k)))
                        .max(
                            Comparator.comparingDouble(link -> Math.abs(flows.share(link, target))))
                        .orElseThrow())
            .toList();
    Link last =
        chain.stream()
            .filter(link -> step.releases().contains(link.gate()))
            .findFirst()
            .orElse(chain.get(chain.size() - 1));
    Level holding = step.level() == Level.HIGH ? Level.LOW : Level.HIGH;
    release = new Switch(last, holding, swing, ramps);
    gate = release.gate;
    others =
        chain.stream()
            .filter(link -> !link.equals(last))
            .map(link -> new Switch(link, holding, swing, ramps))
            .toArray(Switch[]::new);
    heldNode = flows.upperEnd(last, target);
    boost = 1 / Math.abs(flows.share(last, target));
    double[] turningOff = switching.start.clone();
    step.releases()
        .forEach(
            node -> turningOff[node] += OFF_AT * (switching.end[node] - switching.start[node]));
    List<Integer> held =
        step.drive().nodes().stream()
            .filter(
                node ->
                    flows.nodes().contains(node)
                        && switching.start[node] == switching.start[target])
            .toList();
    double[] nudged = turningOff.clone();
    held.forEach(node -> nudged[node] += step.sign() * PROBE * swing);
    heldCapacitance =
        new ChargeSum(network).add(step.sign() / (PROBE * swing), held, turningOff, nudged).form();
    coupling = new ChargeSum(network).add(step.sign(), held, switching.start, turningOff).form();
  }

  /** Takes on the widths, with the gates' ramps as they are now. */
  void prepare(SaturatingDevice[] devices, Sizes sizes) {
    release.resize(devices);
    perCapacitance = boost / heldCapacitance.at(sizes);
    seriesResistance = 0;
    for (Switch each : others) {
      each.resize(devices);
      seriesResistance += 1 / each.conductance(-Double.MAX_VALUE);
    }
    offTime = gate.moves() ? release.thresholdTime() : Double.POSITIVE_INFINITY;
  }

  /** What it passes with the net halfway. */
  double fullCurrent(double time) {
    double own = release.current(time, swing / 2, 0);
    return boost * own * swing / (swing + 2 * own * seriesResistance);
  }

  /** What it feeds into the net while a given current leaves that. */
  double current(double time, double leaving) {
    double replaced = ALMOST_ALL * leaving * replacedShare(time, seriesResistance);
    double full = fullCurrent(time);
    return replaced < full ? replaced : full;
  }

  /**
   * Of a charge that leaves the net at a time, the share that it replaces: 1 - exp(-int g dt / C).
   */
  private double replacedShare(double time, double resistance) {
    if (time >= offTime) {
      return 0;
    }
    double own = release.conductance(time);
    double mean = time < gate.start || !gate.moves() ? own : own / 2;
    double x = perCapacitance * mean * (offTime - time) / (1 + mean * resistance);
    // The first terms of exp(x) will do, and cost far less.
    return 1 - 1 / (1 + x * (1 + x * (0.5 + 0.2 * x)));
  }

  /** The part of the coupled charge that it takes back to its rail. */
  double returnedCharge(Sizes sizes) {
    if (!gate.moves()) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      sum += replacedShare(gate.start + (i + 0.5) / SAMPLES * (offTime - gate.start), 0);
    }
    return sum / SAMPLES * coupling.at(sizes);
  }
}
