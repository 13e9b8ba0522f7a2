package org.cellsizer.timing.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.graph.Link;

/**
 * The Lagrange multipliers of the timing graph. At each arrival, the ways to it have shares that
 * add up to one and drift towards the latest, so the multipliers are a flow from the checks to the
 * inputs.
 */
final class Flows {
  /** How fast a share follows its lateness, taken as a share of the block's delay. */
  private static final double PACE = 1.5;

  /** A way that has long been early must be able to come back in a few rounds. */
  private static final double LEAST_SHARE = 1e-4;

  private final BlockModel model;
  private final double[] endShares;

  /** By arrival, a share for each step and a last one for its origin. */
  private final double[][] stepShares;

  /** By link, a share for each of its arcs. */
  final double[][] arcShares;

  /** The flow through each link. */
  final double[] throughLinks;

  Flows(BlockModel model) {
    this.model = model;
    endShares = even(model.ends().length);
    stepShares =
        model.analysis.arrivals().stream()
            .map(arrival -> even(arrival.steps().size() + 1))
            .toArray(double[][]::new);
    arcShares =
        model.graph.links().stream().map(link -> even(link.arcs().size())).toArray(double[][]::new);
    throughLinks = new double[arcShares.length];
  }

  private static double[] even(int count) {
    double[] shares = new double[count];
    Arrays.fill(shares, 1.0 / count);
    return shares;
  }

  /** Moves the shares by the model's present times, and spreads a total flow by them. */
  void follow(double total) {
    double pace = PACE / model.delay();
    int worst = model.worstEnd();
    double least = model.times[worst] - model.limits[worst];
    drift(
        endShares,
        i -> pace * (model.times[model.ends()[i]] - model.limits[model.ends()[i]] - least));
    double[] flows = new double[stepShares.length];
    IntStream.range(0, endShares.length)
        .forEach(i -> flows[model.ends()[i]] = total * endShares[i]);
    Arrays.fill(throughLinks, 0);
    for (int index = flows.length - 1; index >= 0; index--) {
      Arrival arrival = model.analysis.arrivals().get(index);
      List<Arrival.Step> steps = arrival.steps();
      double time = model.times[index];
      if (!steps.isEmpty() && Double.isFinite(time)) {
        drift(
            stepShares[index],
            i ->
                pace
                    * ((i < steps.size()
                            ? model.times[steps.get(i).from().index()] + model.delay(steps.get(i))
                            : arrival
                                .origin()
                                .map(Arrival.Origin::time)
                                .orElse(Double.NEGATIVE_INFINITY))
                        - time));
        for (int i = 0; i < steps.size(); i++) {
          flows[steps.get(i).from().index()] += flows[index] * stepShares[index][i];
          throughLinks[steps.get(i).link().index()] += flows[index] * stepShares[index][i];
        }
      }
    }
    for (Link link : model.graph.links()) {
      if (link.arcs().size() > 1) {

        // The arcs of one link differ by little beside the block's delay, so they are judged by its
        // own.
        double own = Math.max(pace, 1 / Math.abs(model.burdens[link.index()]));
        double slowest = model.burden(link, model.slowest[link.index()]);
        drift(
            arcShares[link.index()],
            i -> own * Math.min(0, model.burden(link, link.arcs().get(i)) - slowest));
      }
    }
  }

  private static void drift(double[] shares, IntToDoubleFunction lateness) {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      double late = lateness.applyAsDouble(i);
      shares[i] =
          Double.isFinite(late)
              ? Math.max(LEAST_SHARE / shares.length, shares[i] * Math.exp(late))
              : 0;
      sum += shares[i];
    }
    for (int i = 0; i < shares.length && sum > 0; i++) {
      shares[i] /= sum;
    }
  }
}
