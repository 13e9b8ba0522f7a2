package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one number that the search lowers: a weighted sum of the designs' soft periods, powers,
 * footprints and hold violations. The weights are the objective's, plus those of an augmented
 * Lagrangian for the limits, and change only in {@link #adapt}.
 */
final class Merit {
  /** Period and power always count a little, so that neither is given away for nothing. */
  private static final double LEAST_WEIGHT = 0.02;

  /** The search aims this far within a limit, which leaves room for the error of its model. */
  private static final double MARGIN = 0.002;

  private static final double PENALTY = 20;
  private static final double GREATEST_MULTIPLIER = 30;

  /** Corners within about this share of the worst one share the objective's weight. */
  private static final double CORNER_SOFTNESS = 0.01;

  /**
   * A hold violation counts in this many of the technology's slews, and is softened by this share
   * of that.
   */
  private static final double HOLD_SCALE = 3;

  private static final double HOLD_TEMPERATURE = 0.02;

  /** One figure of one design, at one corner if it has corners. */
  static final class Term {
    final double original;
    final double scale;
    double value;
    double aim;
    double multiplier;

    /** The derivative of the merit by the figure. */
    double weight;

    Term(double original, double scale, double aim) {
      this.original = original;
      this.scale = scale;
      this.aim = aim;
      value = original;
    }

    double violation() {
      return (value - aim) / scale;
    }
  }

  /** The terms of a design at a corner. */
  record Scenario(DesignModel model, Term period, Term power, Term hold) {
    Term term(DesignMetric metric) {
      return metric == DesignMetric.PERIOD ? period : power;
    }
  }

  /** By design and then by corner. */
  final List<List<Scenario>> scenarios = new ArrayList<>();

  final List<Term> footprints = new ArrayList<>();

  /** As a share of each design's period. */
  double temperature = 0.01;

  /** Whether a move may break a limit on the footprint, and leave that to its multiplier. */
  boolean footprintIsSoft;

  private final ModelledDesigns designs;
  private final DesignGoal goal;
  private final List<Scenario> all;
  private final List<Term> terms;

  /** The designs have to be at their original widths. */
  Merit(ModelledDesigns designs, DesignGoal goal) {
    this.designs = designs;
    this.goal = goal;
    for (List<DesignModel> corners : designs.models) {
      scenarios.add(corners.stream().map(this::scenario).toList());
    }
    for (double area : designs.footprints()) {
      footprints.add(new Term(area, area, goal.limit(DesignMetric.FOOTPRINT, area) * (1 + 1e-9)));
    }
    all = scenarios.stream().flatMap(List::stream).toList();
    terms =
        Stream.concat(
                all.stream().flatMap(own -> Stream.of(own.period(), own.power(), own.hold())),
                footprints.stream())
            .toList();
  }

  private Scenario scenario(DesignModel model) {
    double holdScale = HOLD_SCALE * model.analysis.delays().tables().bench().slew();
    model.late.update(holdScale);
    return new Scenario(
        model,
        term(DesignMetric.PERIOD, model.late.arrivals.hard),
        term(DesignMetric.POWER, model.power.total()),
        new Term(0, holdScale, 1e-4 * holdScale));
  }

  private Term term(DesignMetric metric, double original) {
    return new Term(original, original, (1 - MARGIN) * goal.limit(metric, original));
  }

  List<Term> terms() {
    return terms;
  }

  /**
   * Times the designs as they now are, and returns the merit. Hold checks are timed only where they
   * have a weight.
   */
  double evaluate() {
    double merit = 0;
    for (Scenario own : all) {
      DesignModel model = own.model();
      model.updateLoads();
      model.late.update(temperature * own.period().original);
      own.period().value = model.late.arrivals.hard;
      own.power().value = model.power.total();
      merit +=
          own.period().weight * model.late.arrivals.soft
              + own.power().weight * own.power().value
              + model.late.boundary.penalty();
      if (own.hold().weight > 0) {
        timeHolds(own);
        merit += own.hold().weight * model.early.arrivals.soft;
      }
    }
    double[] areas = designs.footprints();
    for (int design = 0; design < areas.length; design++) {
      footprints.get(design).value = areas[design];
      merit += footprints.get(design).weight * areas[design];
    }
    return merit;
  }

  private static void timeHolds(Scenario own) {
    own.model().early.update(HOLD_TEMPERATURE * own.hold().scale);
    own.hold().value = own.model().early.arrivals.hard;
  }

  /** After {@link #evaluate}, times the hold checks that it left out. */
  void timeAllHolds() {
    all.stream().filter(own -> own.hold().weight == 0).forEach(Merit::timeHolds);
  }

  /**
   * After {@link #evaluate}, moves each multiplier by so many times its violation, and sets the
   * weights.
   */
  void adapt(double rate) {
    for (Term term : terms) {
      double violation = Math.max(-1, Math.min(0.1, term.violation()));
      term.multiplier =
          Math.max(0, Math.min(GREATEST_MULTIPLIER, term.multiplier + rate * violation));
      term.weight =
          Math.max(0, term.multiplier + PENALTY * violation) / term.scale / scenarios.size();
    }
    for (int design = 0; design < scenarios.size(); design++) {
      for (DesignMetric metric : DesignMetric.values()) {
        List<Term> corners = terms(design, metric);
        double worst = worst(corners, term -> term.value);
        ToDoubleFunction<Term> share =
            term -> SoftMax.weight((term.value / worst - 1) / CORNER_SOFTNESS);
        double sum = corners.stream().mapToDouble(share).sum();
        double own = goal.share(metric) / (goal.isProduct() ? ratio(design, metric) : 1);
        double weight =
            Math.max(own, metric == DesignMetric.FOOTPRINT ? 0 : LEAST_WEIGHT)
                / worst(corners, term -> term.original)
                / scenarios.size();
        corners.forEach(term -> term.weight += weight * share.applyAsDouble(term) / sum);
      }
    }
  }

  List<Term> terms(int design, DesignMetric metric) {
    return metric == DesignMetric.FOOTPRINT
        ? List.of(footprints.get(design))
        : scenarios.get(design).stream().map(own -> own.term(metric)).toList();
  }

  private static double worst(List<Term> corners, ToDoubleFunction<Term> figure) {
    return corners.stream().mapToDouble(figure).max().orElseThrow();
  }

  private double ratio(int design, DesignMetric metric) {
    return worst(terms(design, metric), term -> term.value)
        / worst(terms(design, metric), term -> term.original);
  }

  /** The geometric mean over the designs of a metric over its original value. */
  double meanRatio(DesignMetric metric) {
    return mean(design -> ratio(design, metric));
  }

  /** The goal's cost at the last evaluation. */
  double cost() {
    return mean(design -> goal.cost(metric -> ratio(design, metric)));
  }

  private double mean(IntToDoubleFunction ofDesign) {
    return Math.exp(
        IntStream.range(0, scenarios.size())
            .mapToDouble(design -> Math.log(ofDesign.applyAsDouble(design)))
            .average()
            .orElseThrow());
  }

  /** By what share the worst aim is missed; zero if all are met. */
  double violation() {
    return Math.max(0, terms.stream().mapToDouble(Term::violation).max().orElseThrow());
  }

  /** By how much the footprints are beyond their limits, together. */
  double excessFootprint() {
    return footprintIsSoft
        ? 0
        : footprints.stream().mapToDouble(term -> Math.max(0, term.violation())).sum();
  }

  /** After {@link #evaluate}, works out the prices of all delays, slews and loads. */
  void price() {
    all.forEach(
        own -> own.model().price(own.period().weight, own.hold().weight, own.power().weight));
  }

  /** After {@link #price}, works out the price of each entry of each variant. */
  void priceEntries() {
    designs
        .variants()
        .forEach(variant -> Stream.of(variant.prices).forEach(own -> Arrays.fill(own, 0)));
    Lookup lookup = new Lookup();
    designs.sites.forEach(site -> addPrices(site, site.variant.prices, lookup));
  }

  void addPrices(Site site, double[][] prices, Lookup lookup) {
    for (Scenario own : scenarios.get(site.design)) {
      for (int unit : site.units) {
        own.model().addPrices(unit, prices[own.model().corner], lookup);
      }
    }
  }

  /**
   * After {@link #price}, what a site would add to the merit with other entries and pins, up to a
   * constant.
   */
  double cost(Site site, double[][] entries, int permutation, Lookup lookup) {
    double cost = 0;
    for (Scenario own : scenarios.get(site.design)) {
      for (int unit : site.units) {
        cost += own.model().cost(unit, entries[own.model().corner], permutation, lookup);
      }
    }
    return cost;
  }
}
