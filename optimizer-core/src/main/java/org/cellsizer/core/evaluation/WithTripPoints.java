package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;

/**
 * Adds {@link Measurement.Series#TRIP_POINTS} to any evaluator, by measuring each arc once more on
 * a ramp so slow that its delay is a voltage. That doubles the work, so it is done only on request.
 */
public record WithTripPoints(EvaluationAlgorithm evaluator) implements EvaluationAlgorithm {
  private static final double SLOWDOWN = 1000;

  @Override
  public String name() {
    return evaluator.name();
  }

  @Override
  public EvaluationAlgorithm bare() {
    return evaluator.bare();
  }

  @Override
  public void calibrate(List<SizableCell> cells, List<Corner> corners, WidthScope scope) {
    evaluator.calibrate(cells, corners, scope);
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new Prepared(
        cell,
        bench,
        evaluator.prepare(cell, bench),
        evaluator.prepare(cell.arcsOnly(), slow(bench)));
  }

  private static Bench slow(Bench bench) {
    return new Bench(bench.corner(), bench.load(), bench.slew() * SLOWDOWN, bench.switchingRate());
  }

  private record Prepared(SizableCell cell, Bench bench, PreparedCell usual, PreparedCell slowly)
      implements PreparedCell {
    @Override
    public Measurement measure(double[] widths) {
      return join(usual.measure(widths), slowly.measure(widths));
    }

    @Override
    public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
      return Estimates.join(
          usual.estimate(centre, neighbours),
          () -> slowly.estimate(centre, neighbours),
          this::join);
    }

    @Override
    public boolean hasGradients() {
      return usual.hasGradients();
    }

    @Override
    public Measurement measureWithGradients(double[] widths) {
      return join(usual.measureWithGradients(widths), slowly.measureWithGradients(widths));
    }

    @Override
    public Optional<PreparedCell> smoothed() {
      return usual
          .smoothed()
          .map(smooth -> new Prepared(cell, bench, smooth, slowly.smoothed().orElse(slowly)));
    }

    @Override
    public Optional<Waveform> waveform(double[] widths, Transition transition, Arc arc) {
      return usual.waveform(widths, transition, arc);
    }

    private Measurement join(Measurement measured, Measurement slowed) {

      Iterator<Reading> delays = slowed.delays().iterator();
      List<Reading> trips = new ArrayList<>();
      for (Transition transition : cell.logic().transitions()) {
        double vdd = cell.logic().high(transition.pin().net(), bench.corner().vdd());
        double slope = (transition.edge() == Edge.RISE ? vdd : -vdd) / slow(bench).ramp();
        transition
            .arcs()
            .forEach(arc -> trips.add(delays.next().times(slope).plus(Bench.MIDPOINT * vdd)));
      }
      return measured.with(Measurement.Series.TRIP_POINTS, trips);
    }
  }
}
