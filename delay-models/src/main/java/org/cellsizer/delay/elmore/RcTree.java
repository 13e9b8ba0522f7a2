package org.cellsizer.delay.elmore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.delay.stages.ChargeSum;
import org.cellsizer.delay.stages.Flows;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Link;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.Step;
import org.cellsizer.delay.stages.Switching;

/**
 * The Elmore time of one step: the sum over the links of R times the capacitance that it serves.
 * Parallel links keep the shares of the current that they have at the original widths, so the time
 * is a posynomial.
 */
final class RcTree {
  /** Its resistance is {@code ohms}, over the group's width if it has a group. */
  private record Branch(int group, double ohms, LinearForm capacitance) {}

  final Step step;

  /** For each net that this step waits for, the share of that net's ramp that it adds. */
  final Map<Integer, Double> lateness = new TreeMap<>();

  private final List<Branch> branches = new ArrayList<>();

  RcTree(Network network, Switching switching, Step step, List<Resistances> devices) {
    this.step = step;
    Flows drive = step.drive();
    double[] halfway = switching.voltagesAt(step);
    drive
        .nodes()
        .forEach(node -> halfway[node] = (switching.start[node] + switching.end[node]) / 2);
    double swing = step.sign() * network.high(step.target()) / 2;
    for (Link link : drive.carrying(step.target())) {
      ChargeSum served = new ChargeSum(network);
      for (int node : drive.nodes()) {
        served.add(
            drive.share(link, step.target()) * drive.share(link, node) / swing,
            List.of(node),
            switching.start,
            halfway);
      }
      double ohms =
          link.isResistor()
              ? 1
              : ohms(network, link, devices.get(link.group()))
                  * network.cell.groups().get(link.group()).original();
      branches.add(new Branch(link.group(), ohms / link.copies(), served.positiveForm()));
      if (step.triggers().contains(link.gate())) {
        lateness.merge(link.gate(), devices.get(link.group()).lateness(), Math::max);
      }
    }
    Stream.concat(step.triggers().stream(), step.releases().stream())
        .forEach(node -> lateness.putIfAbsent(node, 0.0));
  }

  private double ohms(Network network, Link link, Resistances device) {
    if (!link.passes(step.level())) {
      return device.passing();
    }
    int upper = step.drive().upperEnd(link, step.target());
    return network.reach(step.target(), Link::isResistor).contains(upper)
        ? device.switching()
        : device.below();
  }

  Reading time(Sizes sizes) {
    Reading sum = sizes.constant(0);
    for (Branch branch : branches) {
      Reading resistance =
          branch.group() < 0
              ? sizes.constant(branch.ohms())
              : sizes.over(branch.ohms(), branch.group());
      sum = sum.plus(resistance.times(branch.capacitance().reading(sizes)));
    }
    return sum;
  }
}
