package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.analysis.NetLimits;
import org.cellsizer.timing.characterization.TableAxes;
import org.cellsizer.timing.graph.Delays;

/**
 * The figures of some designs as a sign-off timer gives them, at each corner.
 *
 * @param designs by design and then by corner
 */
record SignOff(List<List<DesignFigures>> designs) {
  /**
   * A slew or a load that was beyond its limit may grow by this share, and an aim is tightened by
   * it.
   */
  private static final double TOLERANCE = 1e-3;

  private static final double NEGLIGIBLE_TIME = 1e-14;

  static SignOff of(ModelledDesigns modelled) {
    double[] footprints = modelled.footprints();
    return new SignOff(
        IntStream.range(0, footprints.length)
            .mapToObj(
                design ->
                    modelled.models.get(design).stream()
                        .map(
                            model -> {
                              BlockTiming timing = modelled.timings.get(design).get(model.corner);
                              return new DesignFigures(
                                  timing,
                                  timing.leastPeriod(),
                                  model.power.total(),
                                  footprints[design]);
                            })
                        .toList())
            .toList());
  }

  /** The limits of the constraints on each net and, for slews, that of our Liberty files. */
  static double[] limits(Delays delays, Constraints.Kind kind) {
    double usual =
        kind == Constraints.Kind.MAX_SLEW
            ? TableAxes.GREATEST_SLEW * delays.tables().bench().slew()
            : Double.POSITIVE_INFINITY;
    return Arrays.stream(NetLimits.of(delays.graph(), kind))
        .map(limit -> Math.min(limit, usual))
        .toArray();
  }

  /** A design's figures with the timing of its slowest corner, and the power of its hungriest. */
  DesignFigures worst(int design) {
    DesignFigures slowest =
        Collections.max(designs.get(design), Comparator.comparingDouble(DesignFigures::period));
    return new DesignFigures(
        slowest.timing(),
        slowest.period(),
        designs.get(design).stream().mapToDouble(DesignFigures::power).max().orElseThrow(),
        slowest.footprint());
  }

  double cost(DesignGoal goal, SignOff before) {
    return Math.exp(
        IntStream.range(0, designs.size())
            .mapToDouble(
                design ->
                    Math.log(
                        goal.cost(
                            metric ->
                                worst(design).value(metric) / before.worst(design).value(metric))))
            .average()
            .orElseThrow());
  }

  /**
   * What these figures break, in words. For each fault, the aim of the search is tightened by what
   * its model missed.
   */
  List<String> faults(DesignGoal goal, SignOff before, Merit merit) {
    List<String> faults = new ArrayList<>();
    for (int design = 0; design < designs.size(); design++) {
      for (int corner = 0; corner < designs.get(design).size(); corner++) {
        DesignFigures now = designs.get(design).get(corner);
        DesignFigures old = before.designs.get(design).get(corner);
        Merit.Scenario scenario = merit.scenarios.get(design).get(corner);
        String name = now.timing().graph().block().name();
        for (DesignMetric metric : DesignMetric.values()) {
          double limit = goal.limit(metric, old.value(metric));
          if (now.value(metric) > limit * (1 + 1e-9)) {
            faults.add(
                "the "
                    + metric.label()
                    + " of "
                    + name
                    + " is "
                    + metric.quantity().format(now.value(metric))
                    + ", against a limit of "
                    + metric.quantity().format(limit));
            Merit.Term term =
                metric == DesignMetric.FOOTPRINT
                    ? merit.footprints.get(design)
                    : scenario.term(metric);
            term.aim = Math.min(term.aim, term.value * limit / now.value(metric)) * (1 - TOLERANCE);
          }
        }
        double shortfall = holdShortfall(now.timing(), old.timing());
        if (shortfall > NEGLIGIBLE_TIME) {
          faults.add(
              "a hold slack of " + name + " is " + Quantity.TIME.format(shortfall) + " too small");
          scenario.hold().aim =
              Math.min(scenario.hold().aim, scenario.hold().value - shortfall)
                  - TOLERANCE * scenario.hold().scale;
        }
        Boundary boundary = scenario.model().late.boundary;
        for (Constraints.Kind kind :
            List.of(Constraints.Kind.MAX_SLEW, Constraints.Kind.MAX_LOAD)) {
          Map<Integer, Double> excesses = excesses(now.timing(), old.timing(), kind);
          excesses.forEach((vertex, excess) -> boundary.tighten(kind, vertex, excess));
          for (int vertex : excesses.keySet().stream().limit(1).toList()) {
            faults.add(
                "net "
                    + now.timing().graph().block().netName(vertex / 2)
                    + " of "
                    + name
                    + " is beyond its limit of transition or capacitance");
            boundary.penaltyWeight *= 5;
          }
        }
      }
    }
    return faults.stream().distinct().toList();
  }

  /** The most by which a hold slack is below zero, or below what it was if that was negative. */
  private static double holdShortfall(BlockTiming now, BlockTiming old) {
    Map<List<Object>, Double> before = holdSlacks(old);
    return holdSlacks(now).entrySet().stream()
        .mapToDouble(
            check -> Math.min(0, before.getOrDefault(check.getKey(), 0.0)) - check.getValue())
        .max()
        .orElse(0);
  }

  private static Map<List<Object>, Double> holdSlacks(BlockTiming timing) {
    return timing.analysis().endpoints().stream()
        .filter(end -> !end.check().isSetup())
        .collect(
            Collectors.toMap(
                end -> List.of(end.check().name(), end.check().edge()),
                Endpoint::slack,
                Math::min));
  }

  /**
   * For each edge of a net that is beyond its limit, and further than it was, how many times too
   * large it is.
   */
  private static Map<Integer, Double> excesses(
      BlockTiming now, BlockTiming old, Constraints.Kind kind) {
    double[] limits = limits(now.analysis().delays(), kind);
    Map<Integer, Double> excesses = new TreeMap<>();
    for (int vertex = 0; vertex < 2 * limits.length; vertex++) {
      int net = vertex / 2;
      if (Double.isFinite(limits[net]) && !now.graph().isConstant(net)) {
        double allowed =
            Math.max(
                limits[net],
                (1 + TOLERANCE)
                    * NetLimits.value(old.analysis().delays(), kind, net, Edge.at(vertex)));
        excesses.put(
            vertex, NetLimits.value(now.analysis().delays(), kind, net, Edge.at(vertex)) / allowed);
      }
    }
    excesses.values().removeIf(excess -> !(excess > 1));
    return excesses;
  }
}
