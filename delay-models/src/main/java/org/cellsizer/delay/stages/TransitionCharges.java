package org.cellsizer.delay.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Transition;

/** The charges of a transition that follow from its two ends alone. */
public final class TransitionCharges {
  /** The charge that would have to reach a dynamic net for it to stay, and its capacitance. */
  private record Sharing(LinearForm deficit, LinearForm capacitance) {}

  private final LinearForm energy;
  private final LinearForm pinCapacitance;
  private final List<Sharing> sharings = new ArrayList<>();

  /** By node: the voltage of the source that ends up feeding it, if its charge counts as energy. */
  private final double[] fedAt;

  public TransitionCharges(Network network, Transition transition, double[] start, double[] end) {
    List<Level> levels = network.levels(transition.to());
    Predicate<Link> conducting = link -> link.conducts(levels);
    fedAt = new double[network.size()];
    ChargeSum drawn = new ChargeSum(network);
    for (int source = 0; source < fedAt.length; source++) {
      boolean counts =
          network.logic.roles().get(source) == NetRole.SUPPLY
              || (network.isSource(source) && end[source] > start[source]);
      if (counts && network.node(source) == source) {
        double voltage = end[source];
        List<Integer> fed =
            fedBy(network, source, levels).filter(node -> fedAt[node] == 0).toList();
        fed.forEach(node -> fedAt[node] = voltage);
        drawn.add(voltage, fed, start, end);
      }
    }
    energy = drawn.form();
    int pin = network.node(transition.pin().net());
    pinCapacitance =
        new ChargeSum(network)
            .add(1 / (end[pin] - start[pin]), fedBy(network, pin, levels).toList(), start, end)
            .form();
    for (int net : transition.disturbed()) {
      int node = network.node(net);
      List<Integer> joined =
          network.reach(node, conducting).stream().filter(each -> !network.isSource(each)).toList();
      double sign = levels.get(node) == Level.HIGH ? 1 : -1;
      double[] drooped = end.clone();
      joined.forEach(each -> drooped[each] -= sign * network.vdd / 4);
      sharings.add(
          new Sharing(
              new ChargeSum(network).add(sign, joined, start, end).form(),
              new ChargeSum(network).add(sign * 4 / network.vdd, joined, drooped, end).form()));
    }
  }

  private static Stream<Integer> fedBy(Network network, int source, List<Level> levels) {
    return network.reach(source, link -> link.conducts(levels)).stream()
        .filter(
            node ->
                node == source
                    || (!network.isSource(node) && levels.get(node) == levels.get(source)));
  }

  /** What the supplies and the rising inputs give to capacitances. */
  public Reading switchingEnergy(Sizes sizes) {
    return energy.reading(sizes);
  }

  public Reading pinCapacitance(Sizes sizes) {
    return pinCapacitance.reading(sizes);
  }

  /** The energy for each coulomb that leaves a node through a transistor that ends up off. */
  public double fedAt(int node) {
    return fedAt[node];
  }

  /** By charge sharing alone: a keeper is left out. */
  void addDroops(Measurement.Builder readings, Sizes sizes) {
    for (Sharing each : sharings) {
      Reading droop = each.deficit().reading(sizes).dividedBy(each.capacitance().reading(sizes));
      readings.add(Measurement.Series.DROOPS, droop.value() > 0 ? droop : sizes.constant(0));
    }
  }
}
