package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;

/**
 * The late or the early delays and slews of a design's model, with their prices. A net has the
 * worst slew of its edges, as in a sign-off timer. Each delay has a constant added, which makes it
 * the timer's own at the original widths and stands for the wire.
 */
final class RelaxedTiming {
  /** Edges within about this share of a net's slew share its price. */
  private static final double SLEW_SOFTNESS = 0.03;

  /** The most that a second of slew adds to the paths through its own net. */
  private static final double GREATEST_SLEW_COST = 0.6;

  /** By vertex. */
  final double[] slews;

  final double[] slewPrices;

  /** By edge. */
  final double[] delays;

  final SoftArrivals arrivals;
  final Boundary boundary;

  private final DesignModel model;
  private final EarlyLate earlyLate;
  private final int sign;
  private final double[] offsets;
  private final double[] wireSlews;
  private final double[] edgeSlews;
  private final double[] edgeSlewPrices;

  /** Whether an edge gives its net a slew; one into a clock net or through a latch does not. */
  private final boolean[] merges;

  private final double[] shares;
  private final double[] vertexFlows;
  private boolean isPriced;

  RelaxedTiming(DesignModel model, EarlyLate earlyLate) {
    this.model = model;
    this.earlyLate = earlyLate;
    sign = earlyLate.sign();
    Delays.Side side = model.analysis.delays().side(earlyLate);
    slews =
        IntStream.range(0, model.loads.length)
            .mapToDouble(vertex -> side.slew(vertex / 2, Edge.at(vertex)))
            .toArray();
    slewPrices = new double[slews.length];
    shares = new double[slews.length];
    vertexFlows = new double[slews.length];
    int edges = model.from.length;
    delays = new double[edges];
    offsets = new double[edges];
    edgeSlews = new double[edges];
    edgeSlewPrices = new double[edges];
    merges = new boolean[edges];
    wireSlews =
        model.links.stream()
            .mapToDouble(
                link ->
                    side.slewAt(link.from(), link.fromEdge(), link.unit()) - slews[link.start()])
            .toArray();
    Set<Link> throughLatches = Set.copyOf(model.graph.throughLatches());
    IntStream.range(0, edges)
        .forEach(
            edge ->
                merges[edge] =
                    !model.graph.isClock(model.to[edge] / 2)
                        && !throughLatches.contains(model.links.get(edge)));
    boundary = new Boundary(model, earlyLate, slews);
    updateDelays();
    Arrays.setAll(offsets, edge -> side.delay(model.links.get(edge)) - delays[edge]);
    updateDelays();
    arrivals = new SoftArrivals(model, this, earlyLate);
  }

  void locate(int edge, Family family, Lookup lookup) {
    lookup.moveTo(
        family.axes[model.corner],
        slews[model.from[edge]] + wireSlews[edge],
        model.loads[model.to[edge]]);
  }

  private void updateDelays() {
    Lookup lookup = new Lookup();
    boundary.updateSlews();
    for (int edge = 0; edge < merges.length; edge++) {
      slews[model.to[edge]] = merges[edge] ? -sign * Double.MAX_VALUE : slews[model.to[edge]];
    }
    for (int edge = 0; edge < merges.length; edge++) {
      Variant variant = model.site(model.unit[edge]).variant;
      double[] entries = variant.entries[model.corner];
      int arc = model.arcOf(edge);
      locate(edge, variant.family, lookup);
      delays[edge] = offsets[edge] + lookup.value(entries, CellEntries.delay(arc, earlyLate));
      edgeSlews[edge] = lookup.value(entries, CellEntries.slew(arc, earlyLate));
      if (merges[edge] && sign * (edgeSlews[edge] - slews[model.to[edge]]) > 0) {
        slews[model.to[edge]] = edgeSlews[edge];
      }
    }
  }

  /** Times the design with a soft maximum of this temperature, in seconds. */
  void update(double temperature) {
    updateDelays();
    arrivals.update(temperature);
  }

  void clearPrices() {
    Arrays.fill(slewPrices, 0);
    isPriced = false;
  }

  /**
   * Carries the weight of the soft result, and the prices that the slews already have, back to the
   * loads.
   */
  void price(double weight) {
    isPriced = weight > 0 || earlyLate == EarlyLate.LATE;
    if (!isPriced) {
      return;
    }
    arrivals.price(weight);
    boundary.priceLimits(slewPrices);
    Arrays.fill(shares, 0);
    Arrays.fill(vertexFlows, 0);
    for (int edge = 0; edge < merges.length; edge++) {
      double slew = slews[model.to[edge]];
      edgeSlewPrices[edge] =
          merges[edge]
              ? SoftMax.weight(sign * (edgeSlews[edge] - slew) / (SLEW_SOFTNESS * Math.abs(slew)))
              : 0;
      shares[model.to[edge]] += edgeSlewPrices[edge];
      vertexFlows[model.to[edge]] += arrivals.flows[edge];
    }
    Lookup lookup = new Lookup();
    for (int edge = merges.length - 1; edge >= 0; edge--) {
      int end = model.to[edge];
      edgeSlewPrices[edge] *= merges[edge] ? slewPrices[end] / shares[end] : 0;
      Variant variant = model.site(model.unit[edge]).variant;
      double[] entries = variant.entries[model.corner];
      int delay = CellEntries.delay(model.arcOf(edge), earlyLate);
      int slew = delay + Lookup.SIZE;
      double delayPrice = sign * arrivals.flows[edge];
      locate(edge, variant.family, lookup);
      slewPrices[model.from[edge]] +=
          delayPrice * lookup.slopeBySlew(entries, delay)
              + edgeSlewPrices[edge] * lookup.slopeBySlew(entries, slew);
      model.loadPrices[end] +=
          delayPrice * lookup.slopeByLoad(entries, delay)
              + edgeSlewPrices[edge] * lookup.slopeByLoad(entries, slew);
    }
    boundary.priceSlews(slewPrices);
  }

  void addPrices(int unit, double[] prices, Lookup lookup) {
    if (isPriced) {
      Family family = model.site(unit).variant.family;
      for (int edge : model.edgesOf[unit]) {
        locate(edge, family, lookup);
        lookup.addPrice(
            prices, CellEntries.delay(model.arcOf(edge), earlyLate), sign * arrivals.flows[edge]);
        lookup.addPrice(
            prices, CellEntries.slew(model.arcOf(edge), earlyLate), edgeSlewPrices[edge]);
      }
      arrivals.addCheckPrices(unit, prices);
    }
  }

  /**
   * What a unit would add to the merit with other entries and pins. The soft maximum is T ln Z,
   * where Z sums exp(delay / T) over all paths. So an edge with the flow f that gains d adds T f
   * (exp(d / T) - 1), which sees a path turn critical where a gradient would not.
   */
  double cost(int unit, double[] entries, int permutation, Lookup lookup) {
    if (!isPriced) {
      return 0;
    }
    Family family = model.site(unit).variant.family;
    int[] arcs = family.permutedArcs.get(permutation);
    int[] edges = model.edgesOf[unit];
    double[] gains = new double[edges.length];
    double[] newSlews = new double[edges.length];
    for (int i = 0; i < edges.length; i++) {
      int table = CellEntries.delay(arcs[model.arc[edges[i]]], earlyLate);
      locate(edges[i], family, lookup);
      gains[i] = sign * (offsets[edges[i]] + lookup.value(entries, table) - delays[edges[i]]);
      newSlews[i] =
          merges[edges[i]] ? sign * lookup.value(entries, table + Lookup.SIZE) : -Double.MAX_VALUE;
    }
    double cost = arrivals.checkCost(unit, entries);
    for (int i = 0; i < edges.length; i++) {
      int end = model.to[edges[i]];
      double worst = -Double.MAX_VALUE;
      boolean isFirst = true;
      for (int other = 0; other < edges.length; other++) {
        if (model.to[edges[other]] == end) {
          worst = Math.max(worst, newSlews[other]);
          isFirst &= other >= i;
        }
      }
      double slewGain = worst == -Double.MAX_VALUE ? 0 : worst - sign * slews[end];
      // A slew delays the paths through its net, and by merging also others, which count to first
      // order.
      double price = sign * slewPrices[end];
      double along =
          price > GREATEST_SLEW_COST * vertexFlows[end]
              ? GREATEST_SLEW_COST
              : price > 0 ? price / vertexFlows[end] : 0;
      cost += arrivals.costOfGain(arrivals.flows[edges[i]], gains[i] + along * slewGain);
      cost += isFirst ? (price - along * vertexFlows[end]) * slewGain : 0;
    }
    return cost;
  }
}
