package org.cellsizer.core.sizing;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;

/**
 * An evaluator's view of a cell, with each reading scaled so that it equals a reference simulator's
 * at one set of widths.
 */
final class CorrectedCell implements PreparedCell {
  private static final double NUDGE = 1e-5;

  /** These are differences, which can pass through zero. */
  private static final Set<Measurement.Series> SHIFTED =
      EnumSet.of(Measurement.Series.CHECKS, Measurement.Series.DROOPS);

  private final PreparedCell estimator;
  private final double[] anchor;
  private final Measurement estimated;
  private final Measurement reference;

  CorrectedCell(PreparedCell estimator, double[] anchor, Measurement reference) {
    this.estimator = estimator;
    this.anchor = anchor.clone();
    this.estimated = estimator.measure(anchor);
    this.reference = reference;
  }

  /** How far the estimator is off in the worst delay or the mean energy, as a share. */
  double error() {
    return Math.max(
        error(
            Reading.max(estimated.delays()),
            Reading.max(reference.delays()),
            Reading.max(reference.slews()).value() / 2),
        error(Reading.mean(estimated.energies()), Reading.mean(reference.energies()), 0));
  }

  /** A delay can be near zero, and then counts against a time that cannot. */
  private static double error(Reading estimate, Reading truth, double least) {
    return Math.abs(estimate.value() - truth.value()) / Math.max(least, Math.abs(truth.value()));
  }

  @Override
  public Measurement measure(double[] widths) {
    return correct(Arrays.equals(widths, anchor) ? estimated : estimator.measure(widths));
  }

  @Override
  public List<Outcome> measureAll(List<double[]> widths) {
    return estimator.measureAll(widths).stream()
        .map(outcome -> Outcome.of(() -> correct(outcome.orThrow())))
        .toList();
  }

  @Override
  public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
    return estimator
        .estimate(centre, neighbours)
        .map(all -> all.stream().map(this::correct).toList());
  }

  @Override
  public boolean hasGradients() {
    return estimator.hasGradients();
  }

  @Override
  public Measurement measureWithGradients(double[] widths) {
    return correct(estimator.measureWithGradients(widths));
  }

  @Override
  public Optional<PreparedCell> smoothed() {
    // Equal widths can be a special case of the true cell, so the two are matched just beside them.
    double[] beside =
        IntStream.range(0, anchor.length)
            .mapToDouble(i -> anchor[i] * (1 + NUDGE * (i + 1)))
            .toArray();
    return estimator.smoothed().map(smooth -> new CorrectedCell(smooth, beside, measure(beside)));
  }

  private Measurement correct(Measurement raw) {
    Measurement.Builder corrected = new Measurement.Builder();
    raw.readings()
        .forEach(
            (series, readings) -> {
              // What the reference does not report is no part of any metric.
              for (int i = 0; i < reference.get(series).size(); i++) {
                corrected.add(
                    series,
                    correct(
                        readings.get(i),
                        estimated.get(series).get(i),
                        reference.get(series).get(i),
                        SHIFTED.contains(series)));
              }
            });
    return corrected.build();
  }

  /** A ratio carries over to other widths best, but a reading near zero needs an offset. */
  private static Reading correct(
      Reading raw, Reading estimated, Reading reference, boolean shifted) {
    double ratio = reference.value() / estimated.value();
    return (!shifted && ratio > 0.5 && ratio < 2)
        ? raw.times(ratio)
        : raw.plus(reference.value() - estimated.value());
  }
}
