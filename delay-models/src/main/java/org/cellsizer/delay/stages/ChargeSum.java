package org.cellsizer.delay.stages;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.technology.WidthGroup;

/** Adds up the charge that nodes take between sets of voltages, from the calibrated charges. */
public final class ChargeSum {
  private final Network network;
  private final double[] dense;

  public ChargeSum(Network network) {
    this.network = network;
    dense = new double[network.cell.groups().size() * LinearForm.FEATURES + 1];
  }

  /** Adds a multiple of the charge that some nodes gain from one set of voltages to another. */
  public ChargeSum add(double factor, Collection<Integer> nodes, double[] from, double[] to) {
    for (Link link : network.links) {
      boolean involved =
          !link.isResistor()
              && IntStream.of(link.gate(), link.drain(), link.source(), link.bulk())
                  .anyMatch(nodes::contains);
      if (involved) {
        addDevice(factor, nodes, link, from, to);
      }
    }
    for (Passive passive : network.cell.cell().passives()) {
      int first = network.node(passive.first());
      int second = network.node(passive.second());
      if (passive.type() == Passive.Type.CAPACITOR) {
        dense[dense.length - 1] +=
            factor
                * passive.value()
                * side(nodes, first, second)
                * (to[first] - to[second] - from[first] + from[second]);
      }
    }
    network.logic.outputs().stream()
        .map(output -> output.pin().net())
        .distinct()
        .map(network::node)
        .filter(nodes::contains)
        .forEach(
            node ->
                dense[dense.length - 1] += factor * network.bench.load() * (to[node] - from[node]));
    return this;
  }

  public LinearForm form() {
    return new LinearForm(dense);
  }

  /** Only the junctions of a stated size, the capacitors and the load. */
  public LinearForm formWithoutChannels() {
    double[] rest = dense.clone();
    for (int i = LinearForm.EFFECTIVE_WIDTH; i < rest.length - 1; i += LinearForm.FEATURES) {
      rest[i] = 0;
    }
    return new LinearForm(rest);
  }

  /** The same without the parts that would shrink as a width grows. */
  public LinearForm positiveForm() {
    return new LinearForm(Arrays.stream(dense).map(slope -> Math.max(0, slope)).toArray());
  }

  private static int side(Collection<Integer> nodes, int first, int second) {
    return (nodes.contains(first) ? 1 : 0) - (nodes.contains(second) ? 1 : 0);
  }

  private void addDevice(
      double factor, Collection<Integer> nodes, Link link, double[] from, double[] to) {
    WidthGroup group = network.cell.groups().get(link.group());
    int first = link.group() * LinearForm.FEATURES;
    int[] ends = {link.drain(), link.gate(), link.source()};
    List<Terminal> terminals = List.of(Terminal.DRAIN, Terminal.GATE, Terminal.SOURCE);
    double signed = factor * link.polarity().sign();
    for (int i = 0; i < ends.length; i++) {
      int side = side(nodes, ends[i], link.bulk());
      if (side != 0) {
        double change = charge(link, terminals.get(i), to) - charge(link, terminals.get(i), from);
        dense[first + LinearForm.EFFECTIVE_WIDTH] +=
            signed * side * link.copies() * change / group.original();
      }
    }
    for (int index : group.transistors()) {
      Transistor finger = network.cell.cell().transistors().get(index);
      for (boolean drain : new boolean[] {true, false}) {
        int node = network.node(drain ? finger.drain() : finger.source());
        double share = signed * side(nodes, node, link.bulk()) * finger.copies();
        if (share != 0 && finger.kind().hasDiffusion()) {
          WidthLaw law =
              network
                  .calibration(link.group())
                  .junction()
                  .between(
                      finger,
                      drain,
                      network.grid.channel(),
                      mirrored(link, node, from),
                      mirrored(link, node, to));
          dense[first + LinearForm.WIDTH] += share * law.slope();
          dense[first + LinearForm.FOLDS] += share * law.constant();
        }
      }
    }
  }

  private double charge(Link link, Terminal terminal, double[] voltages) {
    return network
        .device(link.group())
        .charge(
            terminal,
            mirrored(link, link.gate(), voltages),
            mirrored(link, link.drain(), voltages),
            mirrored(link, link.source(), voltages));
  }

  private static double mirrored(Link link, int node, double[] voltages) {
    return link.polarity().sign() * (voltages[node] - voltages[link.bulk()]);
  }
}
