package org.cellsizer.delay.fast;

import org.cellsizer.delay.stages.ChargeSum;
import java.util.Comparator;
import org.cellsizer.delay.stages.Flows;
import java.util.stream.IntStream;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Link;
import java.util.List;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.Switching;
import org.cellsizer.delay.stages.Step;

/**
 * The chain that held a net before it switches. While it is still on, it takes back part of what
 * the gate couples into the net, and feeds a short-circuit current.
 */
final class Opposition {
  /** Where a gate is, as a share of its swing, when its transistor has lost most of its channel. */
  private static final double OFF_AT = 0.7;

  /** The transistor that turns off; if none does, the one next to the rail. */
  private final Link release;

  private final Link[] others;

  /** The whole current over that of the main path. */
  private final double boost;

  private final LinearForm coupling;
  private final double swing;

  private SaturatingDevice device = new SaturatingDevice(0, 0, 1, 0);
  private Ramp gate = new Ramp();
  private double seriesResistance;
  private double capacitance;

  /** When it stops conducting; infinite if it does not. */
  double offTime;

  Opposition(Network network, Switching switching, Step step, Flows flows) {
    int target = step.target();
    swing = network.high(target);
    List<Integer> path = flows.mainPath(target);
    List<Link> chain = IntStream.range(1, path.size())
        .mapToObj(k -> flows.links().stream().filter(link -> link.touches(path.get(k - 1)) && link.touches(path.get(k)))
            .max(Comparator.comparingDouble(link -> Math.abs(flows.share(link, target)))).orElseThrow())
        .toList();
    release = chain.stream().filter(link -> step.releases().contains(link.gate())).findFirst().orElse(chain.get(chain.size() - 1));
    others = chain.stream().filter(link -> !link.equals(release)).toArray(Link[]::new);
    boost = 1 / Math.abs(flows.share(release, target));
    double[] turningOff = switching.start.clone();
    step.releases().forEach(node -> turningOff[node] += OFF_AT * (switching.end[node] - switching.start[node]));
    List<Integer> held = step.drive().nodes().stream().filter(flows.nodes()::contains).toList();
    coupling = new ChargeSum(network).add(step.sign(), held, switching.start, turningOff).form();
  }

  /** Takes on the devices and the gate's ramp. */
  void prepare(SaturatingDevice[] devices, Ramp[] ramps, double netCapacitance) {
    device = devices[release.group()];
    gate = ramps[release.gate()];
    capacitance = netCapacitance;
    seriesResistance = 0;
    for (Link link : others) {
      seriesResistance += 1 / devices[link.group()].conductance(swing);
    }
    offTime = gate.moves() ? gate.timeAt(drive(device.threshold())) : Double.POSITIVE_INFINITY;
  }

  /** Between a gate's voltage and how far that is from the transistor's rail, either way. */
  private double drive(double voltage) {
    return release.polarity() == Polarity.N ? voltage : swing - voltage;
  }

  /** What it passes with the net halfway. */
  double fullCurrent(double time) {
    double own = device.current(drive(gate.at(time)), swing / 2, 0);
    return boost * own / (1 + own * seriesResistance / (swing / 2));
  }

  /** Of a charge that leaves the net at a time, the share that it replaces: 1 - exp(-int g dt / C). */
  double replacedShare(double time) {
    if (time >= offTime) {
      return 0;
    }
    double own = device.conductance(drive(gate.at(time)));
    double mean = time < gate.start || !gate.moves() ? own : own / 2;
    return -Math.expm1(-boost * mean / (1 + mean * seriesResistance) * (offTime - time) / capacitance);
  }

  /** The part of the coupled charge that it takes back to its rail. */
  double returnedCharge(Sizes sizes) {
    if (!gate.moves()) {
      return 0;
    }
    double sum = 0;
    for (double share : new double[] {1.0 / 6, 0.5, 5.0 / 6}) {
      sum += replacedShare(gate.start + share * (offTime - gate.start)) / 3;
    }
    return sum * coupling.at(sizes);
  }
}
