package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.timing.characterization.Experiments;

/** Measures the entries of cells on the search's evaluator. It is thread-safe. */
record Sampler(EvaluationAlgorithm evaluator, List<Bench> benches) {
  /** The step of finite differences, for an evaluator without gradients. */
  private static final double STEP = 1.04;

  private static final int RETREATS = 3;

  /** Which values and gradients are wanted. */
  enum Mode {
    /** The true model's values. */
    VALUES,
    /** Values and gradients with the ripple of binned models taken out. */
    SMOOTH,
    /** The true model's values, with the smooth gradients. */
    BOTH
  }

  /**
   * Measures a variant at its widths. Where the cell does not work there, they go back towards the
   * last that did, and it gets its own devices back.
   */
  void measure(Variant variant, Mode mode, boolean onGrid) {
    for (int retreats = 0; ; retreats++) {
      try {
        Response[] all = new Response[benches.size()];
        Arrays.setAll(
            all,
            corner ->
                response(
                    variant, corner, !variant.family.fixedBecause.isEmpty() ? Mode.VALUES : mode));
        System.arraycopy(all, 0, variant.responses, 0, all.length);
        variant.anchor = variant.widths.clone();
        variant.predict();
        return;
      } catch (EvaluationException e) {
        double[] original = variant.family.originalLeaders();
        if (variant.isOriginal()) {
          throw new EvaluationException(
              variant.family.cell.name() + " cannot be measured: " + e.reason(), e);
        }
        variant.trust /= 2;
        double[] back = variant.anchor;
        Arrays.setAll(variant.widths, i -> Math.sqrt(variant.widths[i] * back[i]));
        variant.bound();
        if (onGrid) {
          variant.snap();
        }
        variant.widths = retreats < RETREATS ? variant.widths : original;
        variant.pick(variant.family.devices.unchanged());
      }
    }
  }

  private Response response(Variant variant, int corner, Mode mode) {
    Family family = variant.family;
    Lookup.Axes axes = family.axes[corner];
    Experiments experiments = family.entries[corner].experiments;
    CellLogic switching = experiments.forArcs().logic();
    List<Measurement> points =
        IntStream.range(0, Lookup.SIZE)
            .mapToObj(
                i ->
                    measure(
                        variant,
                        switching,
                        bench(
                            corner,
                            axes.slews().point(i / Lookup.POINTS),
                            axes.loads().point(i % Lookup.POINTS)),
                        mode))
            .toList();
    return new Response(
        family.entries[corner],
        new CellEntries.Readings(
            points,
            quiet(variant, corner, mode),
            checks(
                    variant,
                    corner,
                    (logic, bench) -> List.of(Optional.of(measure(variant, logic, bench, mode))))
                .get(0)
                .orElseThrow()));
  }

  /**
   * The terms of a variant with every table point at one slew and load: first around its widths,
   * and then at each of some other widths, and with each of some other devices. Those with which it
   * does not work are empty.
   */
  List<Optional<Response>> probe(
      Variant variant,
      int corner,
      double slew,
      double load,
      List<double[]> others,
      List<List<Integer>> picks) {
    CellEntries entries = variant.family.entries[corner];
    CellLogic switching = entries.experiments.forArcs().logic();
    BiFunction<CellLogic, Bench, List<Optional<Measurement>>> all =
        (logic, bench) ->
            Stream.concat(
                    Stream.of(Optional.of(measure(variant, logic, bench, Mode.BOTH))),
                    Stream.concat(
                            prepare(variant, logic, bench)
                                .measureAll(
                                    others.stream().map(variant.family::groupWidths).toList())
                                .stream(),
                            withDevices(variant, picks, logic, bench).stream())
                        .map(
                            outcome ->
                                outcome instanceof Outcome.Measured own
                                    ? Optional.of(own.measurement())
                                    : Optional.<Measurement>empty()))
                .toList();
    List<Optional<Measurement>> points = all.apply(switching, bench(corner, slew, load));
    List<Optional<Measurement>> quiet =
        entries.experiments.quiet().isEmpty() || entries.cell.logic().sequencing().clock().isEmpty()
            ? List.of()
            : all.apply(quietLogic(entries), middle(variant, corner));
    Measurement unchanged =
        quiet.isEmpty() ? quiet(variant, corner, Mode.VALUES) : quiet.get(0).orElseThrow();
    List<Optional<List<Reading>>> checks = checks(variant, corner, all);
    List<Optional<Response>> responses = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Optional<Measurement> ownQuiet = quiet.isEmpty() ? Optional.of(unchanged) : quiet.get(i);
      Optional<List<Reading>> ownChecks = checks.get(Math.min(i, checks.size() - 1));
      responses.add(
          points
              .get(i)
              .filter(unused -> ownQuiet.isPresent() && ownChecks.isPresent())
              .map(
                  point ->
                      new Response(
                          entries,
                          new CellEntries.Readings(
                              Collections.nCopies(Lookup.SIZE, point),
                              ownQuiet.orElseThrow(),
                              ownChecks.orElseThrow()))));
    }
    return responses;
  }

  private List<Outcome> withDevices(
      Variant variant, List<List<Integer>> picks, CellLogic logic, Bench bench) {
    double[] widths = variant.family.groupWidths(variant.widths);
    return picks.isEmpty()
        ? List.of()
        : evaluator.measureAll(
            picks.stream()
                .map(
                    own ->
                        Request.of(
                            variant.family.devices.with(own).asFolded(widths).with(logic),
                            bench,
                            widths))
                .toList());
  }

  private Bench bench(int corner, double slew, double load) {
    Bench usual = benches.get(corner);
    return new Bench(usual.corner(), load, slew, usual.switchingRate());
  }

  private Bench middle(Variant variant, int corner) {
    Lookup.Axes axes = variant.family.axes[corner];
    return bench(corner, axes.slews().point(1), axes.loads().point(1));
  }

  private static CellLogic quietLogic(CellEntries entries) {
    return entries.experiments.forQuietEdges(entries.experiments.switching().get(0)).logic();
  }

  private Measurement quiet(Variant variant, int corner, Mode mode) {
    return measure(
        variant, quietLogic(variant.family.entries[corner]), middle(variant, corner), mode);
  }

  /**
   * For each set of widths that {@code measurer} takes, every check at the least data slew and then
   * at the greatest.
   */
  private List<Optional<List<Reading>>> checks(
      Variant variant,
      int corner,
      BiFunction<CellLogic, Bench, List<Optional<Measurement>>> measurer) {
    CellEntries entries = variant.family.entries[corner];
    Lookup.Axes axes = variant.family.axes[corner];
    Map<Double, Map<Integer, TimingCheck>> byTimedSlew = new TreeMap<>();
    for (int i = 0; i < 2 * entries.checks.size(); i++) {
      TimingCheck check = entries.checks.get(i % entries.checks.size());
      double data = axes.dataSlews().point(i < entries.checks.size() ? 0 : Lookup.POINTS - 1);
      boolean clockIsTimed = check.stretchesFirst() == (check.type() == TimingCheck.Type.SETUP);
      double timed = clockIsTimed ? axes.clockSlew() : data;
      byTimedSlew
          .computeIfAbsent(timed, unused -> new TreeMap<>())
          .put(
              i,
              new TimingCheck(
                  check.type(),
                  check.first(),
                  check.second(),
                  (clockIsTimed ? data : axes.clockSlew()) / timed));
    }
    List<Map<Integer, Reading>> found = new ArrayList<>(List.of(new TreeMap<>()));
    byTimedSlew.forEach(
        (slew, own) -> {
          List<Integer> places = List.copyOf(own.keySet());
          List<Optional<Measurement>> measured =
              measurer.apply(
                  entries.experiments.forChecks(List.copyOf(own.values())).logic(),
                  bench(corner, slew, benches.get(corner).load()));
          for (int set = 0; set < measured.size(); set++) {
            if (found.size() == set) {
              found.add(new TreeMap<>());
            }
            List<Reading> readings =
                measured
                    .get(set)
                    .map(each -> each.get(Measurement.Series.CHECKS))
                    .orElse(List.of());
            for (int i = 0; i < readings.size(); i++) {
              found.get(set).put(places.get(i), readings.get(i));
            }
          }
        });
    return found.stream()
        .map(
            own ->
                Optional.of(List.copyOf(own.values()))
                    .filter(all -> all.size() == 2 * entries.checks.size()))
        .toList();
  }

  private PreparedCell prepare(Variant variant, CellLogic logic, Bench bench) {
    return evaluator.prepare(
        variant.cell().asFolded(variant.family.groupWidths(variant.widths)).with(logic), bench);
  }

  /** Gradients are by the logarithm of each free width. */
  private Measurement measure(Variant variant, CellLogic logic, Bench bench, Mode mode) {
    PreparedCell prepared = prepare(variant, logic, bench);
    double[] widths = variant.family.groupWidths(variant.widths);
    if (mode == Mode.VALUES) {
      return prepared.measure(widths);
    }
    Optional<PreparedCell> smooth = prepared.smoothed();
    PreparedCell sloped = smooth.orElse(prepared);
    Measurement base = sloped.measureWithGradients(widths);
    Measurement values = mode == Mode.BOTH && smooth.isPresent() ? prepared.measure(widths) : base;
    List<FreeWidth> free = variant.family.cell.free();
    List<Outcome> stepped =
        sloped.hasGradients()
            ? List.of()
            : sloped.measureAll(
                IntStream.range(0, free.size()).mapToObj(i -> stepped(variant, i)).toList());
    Measurement.Builder all = new Measurement.Builder();
    base.readings()
        .forEach(
            (series, readings) -> {
              for (int index = 0; index < readings.size(); index++) {
                double[] gradient = new double[free.size()];
                for (int i = 0; i < gradient.length; i++) {
                  if (stepped.isEmpty()) {
                    for (int group : free.get(i).groups()) {
                      gradient[i] += readings.get(index).gradient()[group] * widths[group];
                    }
                  } else if (step(variant, i) != 1) {
                    gradient[i] =
                        (stepped.get(i).orThrow().get(series).get(index).value()
                                - readings.get(index).value())
                            / Math.log(step(variant, i));
                  }
                }
                all.add(series, new Reading(values.get(series).get(index).value(), gradient));
              }
            });
    return all.build();
  }

  /** The ratio of a finite difference, which stays within the width's bounds. */
  private static double step(Variant variant, int width) {
    double up =
        Math.min(
            STEP,
            variant.family.level(width, variant.family.levelCount(width) - 1)
                / variant.widths[width]);
    double down = Math.max(1 / STEP, variant.family.level(width, 0) / variant.widths[width]);
    return up * down >= 1 ? up : down;
  }

  private static double[] stepped(Variant variant, int width) {
    double[] leaders = variant.widths.clone();
    leaders[width] *= step(variant, width);
    return variant.family.groupWidths(leaders);
  }
}
