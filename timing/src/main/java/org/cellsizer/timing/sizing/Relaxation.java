package org.cellsizer.timing.sizing;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.timing.graph.Link;

/**
 * Lagrangian relaxation (Chen, Chu and Wong). With a price on each metric and a flow on each link,
 * the cost is a sum of a r + b / r over the widths, least at r = sqrt(b / a). The prices and the
 * flows then follow what the new widths break.
 */
final class Relaxation {
  private static final int ITERATIONS = 60;
  private static final double LEAST_PRICE = 1e-5;
  private static final double GREATEST_PRICE = 1e4;

  /** A price moves by this power of its metric over its limit. */
  private static final double RESPONSE = 1.5;

  /** What a broken limit costs, when iterates are compared. */
  private static final double PENALTY = 3;

  /** The grid moves a whole block's figures by little, and one input's by more. */
  private static final double MARGIN = 1.0015;

  private static final double INPUT_MARGIN = 1.012;

  private final BlockModel model;
  private final BlockFigures before;
  private final Flows flows;
  private final Map<Metric, Double> prices = new EnumMap<>(Metric.class);
  private final double[] inputPrices;
  private final double[][] rising;
  private final double[][] falling;

  Relaxation(BlockModel model, BlockFigures before) {
    this.model = model;
    this.before = before;
    flows = new Flows(model);
    inputPrices = new double[before.inputCaps().size()];
    Arrays.fill(inputPrices, 0.1 / inputPrices.length);
    rising =
        Arrays.stream(model.units)
            .map(unit -> new double[unit.anchor.length])
            .toArray(double[][]::new);
    falling = Arrays.stream(rising).map(double[]::clone).toArray(double[][]::new);
  }

  /** Leaves the model at the best widths that it finds within a factor of the measured ones. */
  void run(BlockGoal goal, double reach) {
    double least = Double.POSITIVE_INFINITY;
    List<double[]> best = List.of();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      BlockFigures figures = BlockFigures.of(model);
      Map<Metric, Double> use = goal.use(figures, before);
      double merit =
          goal.cost(figures, before)
              + PENALTY
                  * use.entrySet().stream()
                      .filter(each -> each.getKey() != Metric.INPUT_CAP)
                      .mapToDouble(each -> Math.max(0, each.getValue() * MARGIN - 1))
                      .sum();
      if (merit < least && iteration >= ITERATIONS / 2) {
        least = merit;
        best = Arrays.stream(model.units).map(unit -> unit.ratios.clone()).toList();
      }
      use.forEach(
          (metric, share) ->
              prices.put(metric, moved(prices.getOrDefault(metric, 0.3), share * MARGIN)));
      Arrays.setAll(
          inputPrices,
          input -> moved(inputPrices[input], goal.inputUse(figures, before, input) * INPUT_MARGIN));
      resize(metric -> price(goal, figures, metric), reach);
    }
    for (int unit : model.sized()) {
      System.arraycopy(best.get(unit), 0, model.units[unit].ratios, 0, best.get(unit).length);
    }
    model.updateAll();
  }

  private static double moved(double price, double use) {
    return Math.max(LEAST_PRICE, Math.min(GREATEST_PRICE, price * Math.pow(use, RESPONSE)));
  }

  /** For each SI unit of a metric. */
  private double price(BlockGoal goal, BlockFigures figures, Metric metric) {
    double weight =
        goal.goal().weight(metric)
            / (goal.goal().cost() instanceof Cost.Product ? figures : before).value(metric);
    return weight
        + (goal.limits().containsKey(metric)
            ? prices.getOrDefault(metric, 0.0) / before.value(metric)
            : 0);
  }

  private void resize(ToDoubleFunction<Metric> price, double reach) {
    double energyPrice =
        price.applyAsDouble(Metric.ENERGY)
            + price.applyAsDouble(Metric.POWER) * model.switchingRate();
    double leakagePrice = price.applyAsDouble(Metric.LEAKAGE) + price.applyAsDouble(Metric.POWER);
    flows.follow(price.applyAsDouble(Metric.DELAY));
    double[] onLoad = new double[model.loads.length];
    Arrays.fill(onLoad, energyPrice * model.squareVolts() / 4);
    for (int input = 0; input < inputPrices.length; input++) {
      int net = model.graph.block().inputs().get(input).net();
      double own =
          before.inputCaps().get(input) > 0
              ? inputPrices[input] / before.inputCaps().get(input) / 2
              : 0;
      onLoad[2 * net] += own;
      onLoad[2 * net + 1] += own;
    }
    priceLinks(onLoad);
    double areaPrice = price.applyAsDouble(Metric.AREA) + LEAST_PRICE / before.area();
    for (int index : model.sized()) {
      UnitModel unit = model.units[index];
      unit.energy().addTo(rising[index], falling[index], energyPrice);
      unit.leakage().addTo(rising[index], falling[index], leakagePrice);
      List<Pin> inputs = unit.type.logic().inputs();
      for (int input = 0; input < inputs.size(); input++) {
        for (Edge edge : Edge.values()) {
          unit.pin(input, edge)
              .addTo(
                  rising[index],
                  falling[index],
                  Math.max(
                      0,
                      onLoad[Link.vertex(model.graph.unit(index).net(inputs.get(input)), edge)]));
        }
      }
      unit.type.free().forEach(free -> solve(index, free, areaPrice, reach));
    }
    model.updateAll();
  }

  /** From the outputs back, for a slew costs what it does to the links behind it. */
  private void priceLinks(double[] onLoad) {
    Stream.of(rising, falling).flatMap(Arrays::stream).forEach(factors -> Arrays.fill(factors, 0));
    double[] onSlew = new double[onLoad.length];
    double[] arriving = new double[onLoad.length];
    model.graph.links().forEach(link -> arriving[link.end()] += flows.throughLinks[link.index()]);
    for (int place = model.graph.order().size() - 1; place >= 0; place--) {
      for (Link link : model.graph.into(model.graph.order().get(place))) {
        UnitModel unit = model.units[link.unit()];
        for (int i = 0; i < link.arcs().size() && arriving[link.end()] > 0; i++) {
          double flow = flows.throughLinks[link.index()] * flows.arcShares[link.index()][i];
          add(link, unit.delay(link.arcs().get(i)), flow, onLoad, onSlew);
          add(
              link,
              unit.slew(link.arcs().get(i)),
              Math.max(0, onSlew[link.end()]) * flow / arriving[link.end()],
              onLoad,
              onSlew);
        }
      }
    }
  }

  private void add(Link link, Term term, double price, double[] onLoad, double[] onSlew) {
    term.addTo(rising[link.unit()], falling[link.unit()], price);
    onLoad[link.end()] += price * term.byLoad;
    onSlew[link.start()] += price * model.bySlew(link, term);
  }

  /** Halfway to the minimum, for the neighbours move at the same time. */
  private void solve(int index, FreeWidth free, double areaPrice, double reach) {
    UnitModel unit = model.units[index];
    double up = 0;
    double down = 0;
    for (int group : free.groups()) {
      up += rising[index][group] + areaPrice * unit.area(group);
      down += falling[index][group];
    }
    double wanted = Math.max(1 / reach, Math.min(reach, Math.sqrt(down / up)));
    unit.scale(
        free,
        Math.max(
            unit.bound(free, false),
            Math.min(
                unit.bound(free, true), Math.sqrt(wanted * unit.ratios[free.groups().get(0)]))));
  }
}
