package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        for (String net :
            Stream.of(Constraints.Kind.MAX_SLEW, Constraints.Kind.MAX_LOAD)
                .flatMap(kind -> overloaded(now.timing(), old.timing(), kind))
                .limit(1)
                .toList()) {
          faults.add(
              "net " + net + " of " + name + " is beyond its limit of transition or capacitance");
          scenario.model().late.boundary.penaltyWeight *= 5;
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

  private static Stream<String> overloaded(
      BlockTiming now, BlockTiming old, Constraints.Kind kind) {
    double[] limits = limits(now.analysis().delays(), kind);
    return IntStream.range(0, 2 * limits.length)
        .filter(
            vertex -> Double.isFinite(limits[vertex / 2]) && !now.graph().isConstant(vertex / 2))
        .filter(
            vertex ->
                NetLimits.value(now.analysis().delays(), kind, vertex / 2, Edge.at(vertex))
                    > Math.max(
                        limits[vertex / 2],
                        (1 + TOLERANCE)
                            * NetLimits.value(
                                old.analysis().delays(), kind, vertex / 2, Edge.at(vertex))))
        .mapToObj(vertex -> now.graph().block().netName(vertex / 2));
  }
}
