package org.cellsizer.delay.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.delay.stages.ChargeSum;
import org.cellsizer.delay.stages.Flows;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Link;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Step;
import org.cellsizer.delay.stages.Switching;

/**
 * A step as a chain of rungs from a source up to the net that switches, mirrored so that the net
 * falls. A rung is all the transistors between two nodes of the main path. Every other node hangs
 * on one of these, and adds its charge there.
 */
final class Chain {
  /** How far the nodes are moved to take their capacitances, as a share of the swing. */
  private static final double PROBE = 0.15;

  /** Where the net is on average between 50 % and 80 % of its swing. */
  static final double LATE_LEVEL = 0.35;

  final Step step;
  final double swing;

  /** The source, and then the nodes up to the target. Rung k lies between nodes k and k + 1. */
  final int[] nodes;

  final Link[][] rungs;

  /** For each rung, the whole current over its own: parallel branches carry the rest. */
  final double[] boosts;

  /** By node: where it starts, and where it is likely to be when the target is halfway. */
  final double[] starts;

  final double[] likely;

  /**
   * By node: the charge that it gives up on its way to the likely level, and for each volt more.
   */
  final LinearForm[] charges;

  final LinearForm[] capacitances;

  /** What the nodes of the path give up between the target's 50 % and 80 %. */
  final LinearForm lateCharge;

  final List<SideBranch> sides = new ArrayList<>();
  final Optional<Opposition> opposition;

  Chain(Network network, Switching switching, Step step, Ramp[] ramps) {
    this.step = step;
    int target = step.target();
    swing = network.high(target);
    Flows drive = step.drive();
    List<Integer> path = new ArrayList<>(drive.mainPath(target));
    Collections.reverse(path);
    nodes = path.stream().mapToInt(Integer::intValue).toArray();
    rungs =
        IntStream.range(0, nodes.length - 1)
            .mapToObj(
                k ->
                    drive.links().stream()
                        .filter(link -> link.touches(nodes[k]) && link.touches(nodes[k + 1]))
                        .toArray(Link[]::new))
            .toArray(Link[][]::new);
    boosts =
        Arrays.stream(rungs)
            .mapToDouble(
                rung ->
                    1
                        / Arrays.stream(rung)
                            .mapToDouble(link -> Math.abs(drive.share(link, target)))
                            .sum())
            .toArray();
    starts = Arrays.stream(nodes).mapToDouble(node -> mirror(switching.start[node])).toArray();
    likely = Arrays.stream(nodes).mapToDouble(node -> swing * likelyShare(node)).toArray();
    double[] halfway = voltages(switching, node -> swing * likelyShare(node));
    double[] late =
        voltages(
            switching, node -> swing * likelyShare(node) * (1 - Bench.SLEW_END) / Bench.MIDPOINT);
    List<Integer> direct = new ArrayList<>(drive.nodes());
    for (Link link : drive.links()) {
      if (link.touches(target)
          && drive.share(link, target) == 0
          && direct.contains(link.beyond(target))) {
        List<Integer> behind =
            List.copyOf(
                network.reach(
                    link.beyond(target),
                    each -> drive.links().contains(each) && !each.touches(target)));
        direct.removeAll(behind);
        sides.add(
            new SideBranch(
                network, this, link, behind, List.of(switching.start, halfway, late), ramps));
      }
    }
    charges = new LinearForm[nodes.length];
    capacitances = new LinearForm[nodes.length];
    for (int k = 1; k < nodes.length; k++) {
      int anchor = nodes[k];
      List<Integer> lump = direct.stream().filter(node -> anchorOf(node) == anchor).toList();
      double[] higher =
          voltages(switching, node -> swing * (likelyShare(node) + (node == anchor ? PROBE : 0)));
      charges[k] = new ChargeSum(network).add(step.sign(), lump, switching.start, halfway).form();
      capacitances[k] =
          new ChargeSum(network).add(step.sign() / (PROBE * swing), lump, higher, halfway).form();
    }
    lateCharge = new ChargeSum(network).add(step.sign(), direct, halfway, late).form();
    opposition =
        step.opposition().map(flows -> new Opposition(network, switching, step, flows, ramps));
  }

  /** Between real and mirrored voltages, either way. */
  double mirror(double voltage) {
    return step.sign() > 0 ? swing - voltage : voltage;
  }

  /** The top rung saturates and so takes more than its share of the voltage. */
  private double likelyShare(int node) {
    double divided =
        step.drive().voltage(node, step.target())
            / step.drive().voltage(step.target(), step.target());
    return Bench.MIDPOINT * (node == step.target() ? 1 : divided / 2);
  }

  /** The node of the main path whose voltage is nearest to a node's. */
  private int anchorOf(int node) {
    ToDoubleFunction<Integer> voltage = each -> step.drive().voltage(each, step.target());
    return Arrays.stream(nodes)
        .skip(1)
        .boxed()
        .min(
            Comparator.comparingDouble(
                each ->
                    each == node
                        ? -1
                        : Math.abs(voltage.applyAsDouble(each) - voltage.applyAsDouble(node))))
        .orElseThrow();
  }

  /**
   * The real voltages with the main path at some levels, and the rest following as far as it can.
   */
  private double[] voltages(Switching switching, IntToDoubleFunction level) {
    double[] voltages = switching.voltagesAt(step);
    for (int node : step.drive().nodes()) {
      voltages[node] =
          mirror(Math.max(level.applyAsDouble(anchorOf(node)), mirror(switching.end[node])));
    }
    return voltages;
  }
}
