package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.analysis.Check;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.graph.Link;

/**
 * The arrivals of the timer's analysis under a soft maximum, T ln(sum of exp(t / T)), and under the
 * true one. Early times are negated, so that the worst is the greatest in both analyses. The late
 * result is the period, and the early one the worst violation of the hold slacks' floors.
 */
final class SoftArrivals {
  /**
   * A hold slack may fall to this share of the technology's slew, which leaves room for the model's
   * error.
   */
  private static final double HOLD_MARGIN = 0.05;

  private static final double GREATEST_EXPONENT = 300;

  /**
   * A check, whose result is base + scale x (arrival + margin).
   *
   * @param entry of its margin among the unit's entries; negative if that is constant
   */
  private record End(int arrival, int unit, int vertex, int entry, double base, double scale) {}

  /** By edge: the derivative of the weighted result by its delay. */
  final double[] flows;

  double soft;
  double hard;

  private final DesignModel model;
  private final RelaxedTiming timing;
  private final int sign;

  /**
   * The steps into arrival i are those from {@code firstStep[i]} on. One from no arrival or on no
   * edge has -1 there.
   */
  private final int[] firstStep;

  private final int[] sources;
  private final int[] edges;
  private final double[] constants;
  private final double[] shares;
  private final int[] vertices;
  private final double[] softTimes;
  private final double[] hardTimes;
  private final List<End> ends = new ArrayList<>();
  private final int[][] endsOf;
  private final double[] endFlows;
  private double temperature = 1;
  private double weight;

  SoftArrivals(DesignModel model, RelaxedTiming timing, EarlyLate earlyLate) {
    this.model = model;
    this.timing = timing;
    sign = earlyLate.sign();
    Analysis analysis = model.analysis;
    // A latch borrows as it would at the shortest period.
    double scale = earlyLate == EarlyLate.LATE ? analysis.leastScale() : 1;
    analysis.time(scale);
    List<Arrival> arrivals = analysis.arrivals();
    int[][] edgesOfLink =
        DesignModel.grouped(
            model.links.stream().mapToInt(Link::index).toArray(), model.graph.links().size());
    IntStream.Builder allSources = IntStream.builder();
    IntStream.Builder allEdges = IntStream.builder();
    List<Double> allConstants = new ArrayList<>();
    firstStep = new int[arrivals.size() + 1];
    for (Arrival arrival : arrivals) {
      boolean isClock = arrival.tag().isClock();
      double origin = isClock ? arrival.time(earlyLate) : arrival.origin(earlyLate);
      if (Double.isFinite(origin)) {
        int latch =
            arrival
                .origin()
                .filter(unused -> sign > 0 && !isClock)
                .flatMap(Arrival.Origin::latch)
                .map(link -> edgesOfLink[link.index()][0])
                .orElse(-1);
        allSources.add(-1);
        allEdges.add(latch);
        allConstants.add(sign * origin - (latch < 0 ? 0 : timing.delays[latch]));
      }
      for (Arrival.Step step : isClock ? List.<Arrival.Step>of() : arrival.steps()) {
        for (int edge :
            Double.isFinite(step.from().time(earlyLate))
                ? edgesOfLink[step.link().index()]
                : new int[0]) {
          allSources.add(step.from().index());
          allEdges.add(edge);
          allConstants.add(sign * (analysis.delay(step, earlyLate) - timing.delays[edge]));
        }
      }
      firstStep[arrival.index() + 1] = allConstants.size();
    }
    sources = allSources.build().toArray();
    edges = allEdges.build().toArray();
    constants = allConstants.stream().mapToDouble(Double::doubleValue).toArray();
    shares = new double[edges.length];
    vertices =
        arrivals.stream().mapToInt(arrival -> Link.vertex(arrival.net(), arrival.edge())).toArray();
    softTimes = new double[vertices.length];
    hardTimes = new double[vertices.length];
    flows = new double[model.from.length];
    addEnds(earlyLate, scale * model.graph.constraints().clocks().get(0).period());
    endsOf =
        DesignModel.grouped(
            ends.stream()
                .mapToInt(end -> end.entry() < 0 ? model.sites.length : end.unit())
                .toArray(),
            model.sites.length + 1);
    endFlows = new double[ends.size()];
    analysis.time(1);
  }

  private void addEnds(EarlyLate earlyLate, double period) {
    double margin = HOLD_MARGIN * model.analysis.delays().tables().bench().slew();
    Map<List<Object>, End> worst = new LinkedHashMap<>();
    for (Endpoint endpoint : model.analysis.endpoints()) {
      Check check = endpoint.check();
      if (check.earlyLate() != earlyLate || (sign > 0 && endpoint.capture() <= 0)) {
        continue;
      }
      // A latch lends no more than it does now, for the paths behind it start from that time.
      double room = Math.min(endpoint.slack(), Math.max(0, endpoint.opening() - endpoint.time()));
      double scale = sign > 0 ? period / endpoint.capture() : 1;
      double result = sign > 0 ? period - scale * room : Math.min(0, margin - endpoint.slack());
      int vertex = Link.vertex(check.net(), check.edge());
      End bare =
          new End(endpoint.arrival().index(), check.unit(), vertex, entryOf(check), 0, scale);
      double now = sign * endpoint.arrival().time(earlyLate) + margin(bare);
      if (check.unit() != Wire.PORT || sign > 0 || !endpoint.arrival().steps().isEmpty()) {
        worst.merge(
            List.of(bare.arrival(), bare.unit(), bare.entry(), scale),
            new End(bare.arrival(), bare.unit(), vertex, bare.entry(), result - scale * now, scale),
            (a, b) -> a.base() >= b.base() ? a : b);
      }
    }
    ends.addAll(worst.values());
  }

  private int entryOf(Check check) {
    Site site = check.unit() == Wire.PORT ? null : model.sites[check.unit()];
    if (site == null) {
      return -1;
    }
    CellEntries layout = site.variant.family.entries[model.corner];
    Unit unit = model.graph.unit(check.unit());
    return IntStream.range(0, layout.checkKeys.size())
        .filter(
            i -> {
              CellEntries.CheckKey key = layout.checkKeys.get(i);
              return key.isSetup() == check.isSetup()
                  && key.edge() == check.edge()
                  && unit.net(key.input()) == check.net();
            })
        .map(layout::check)
        .findFirst()
        .orElse(-1);
  }

  /** How far a check's data slew is from the least of its table to the greatest. */
  private double place(End end) {
    return (timing.slews[end.vertex()] - dataSlews(end).point(0)) / span(end);
  }

  private Lookup.Axis dataSlews(End end) {
    return model.site(end.unit()).variant.family.axes[model.corner].dataSlews();
  }

  private double span(End end) {
    return dataSlews(end).point(Lookup.POINTS - 1) - dataSlews(end).point(0);
  }

  private double margin(End end) {
    return end.entry() < 0 ? 0 : margin(end, model.site(end.unit()).variant.entries[model.corner]);
  }

  private double margin(End end, double[] entries) {
    return entries[end.entry()] + place(end) * (entries[end.entry() + 1] - entries[end.entry()]);
  }

  void update(double newTemperature) {
    temperature = newTemperature;
    for (int arrival = 0; arrival < vertices.length; arrival++) {
      double softest = Double.NEGATIVE_INFINITY;
      double latest = Double.NEGATIVE_INFINITY;
      for (int step = firstStep[arrival]; step < firstStep[arrival + 1]; step++) {
        double delay =
            constants[step]
                + sign
                    * (edges[step] < 0
                        ? timing.boundary.delay(vertices[arrival])
                        : timing.delays[edges[step]]);
        shares[step] = delay + (sources[step] < 0 ? 0 : softTimes[sources[step]]);
        softest = Math.max(softest, shares[step]);
        latest = Math.max(latest, delay + (sources[step] < 0 ? 0 : hardTimes[sources[step]]));
      }
      hardTimes[arrival] = latest;
      softTimes[arrival] = soften(shares, firstStep[arrival], firstStep[arrival + 1], softest);
    }
    double softest = Double.NEGATIVE_INFINITY;
    hard = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < endFlows.length; i++) {
      End end = ends.get(i);
      double margin = margin(end);
      endFlows[i] = end.base() + end.scale() * (softTimes[end.arrival()] + margin);
      softest = Math.max(softest, endFlows[i]);
      hard = Math.max(hard, end.base() + end.scale() * (hardTimes[end.arrival()] + margin));
    }
    soft = soften(endFlows, 0, endFlows.length, softest);
  }

  /** Returns the soft maximum of some times, and leaves in their place each one's share in it. */
  private double soften(double[] times, int first, int end, double greatest) {
    double sum = 0;
    for (int i = first; i < end; i++) {
      times[i] =
          times[i] == greatest
              ? 1
              : Math.exp(Math.max(-GREATEST_EXPONENT, (times[i] - greatest) / temperature));
      sum += times[i];
    }
    for (int i = first; i < end; i++) {
      times[i] /= sum;
    }
    return sum > 1 ? greatest + temperature * Math.log(sum) : greatest;
  }

  void price(double newWeight) {
    weight = newWeight;
    Arrays.fill(flows, 0);
    double[] through = new double[vertices.length];
    for (int i = 0; i < endFlows.length; i++) {
      End end = ends.get(i);
      through[end.arrival()] += flow(i);
      if (end.entry() >= 0) {
        double[] entries = model.site(end.unit()).variant.entries[model.corner];
        timing.slewPrices[end.vertex()] +=
            flow(i) * (entries[end.entry() + 1] - entries[end.entry()]) / span(end);
      }
    }
    for (int arrival = vertices.length - 1; arrival >= 0; arrival--) {
      // Denormal numbers are slow, and such a flow is nothing.
      double total = through[arrival] < 1e-150 ? 0 : through[arrival];
      for (int step = firstStep[arrival]; step < firstStep[arrival + 1]; step++) {
        double flow = total * shares[step];
        if (sources[step] >= 0) {
          through[sources[step]] += flow;
        }
        if (edges[step] >= 0) {
          flows[edges[step]] += flow;
        } else {
          model.loadPrices[vertices[arrival]] +=
              sign * flow * timing.boundary.delaySlope(vertices[arrival]);
        }
      }
    }
  }

  private double flow(int end) {
    return weight * endFlows[end] * ends.get(end).scale();
  }

  void addCheckPrices(int unit, double[] prices) {
    for (int i : endsOf[unit]) {
      End end = ends.get(i);
      prices[end.entry()] += flow(i) * (1 - place(end));
      prices[end.entry() + 1] += flow(i) * place(end);
    }
  }

  /** What the checks of a unit would add to the merit with other entries. */
  double checkCost(int unit, double[] entries) {
    double cost = 0;
    for (int i : endsOf[unit]) {
      cost += costOfGain(flow(i), margin(ends.get(i), entries) - margin(ends.get(i)));
    }
    return cost;
  }

  /** What the merit gains when the paths with this flow get so much later. */
  double costOfGain(double flow, double gain) {
    return flow == 0
        ? 0
        : temperature * flow * (Math.exp(Math.min(GREATEST_EXPONENT, gain / temperature)) - 1);
  }
}
