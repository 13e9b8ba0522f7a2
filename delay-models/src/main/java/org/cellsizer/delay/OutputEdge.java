package org.cellsizer.delay;

import java.util.Optional;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.logic.Edge;

/** The three crossings that give an arc its delay and slew. */
public record OutputEdge(Crossing start, Crossing middle, Crossing end) {
  /** Finds them, if the waveform has made the whole transition. */
  public static Optional<OutputEdge> of(
      double[] times, double[] values, int count, double vdd, Edge edge) {
    return of(times, values, count, vdd, edge, Convention.USUAL);
  }

  static Optional<OutputEdge> of(
      double[] times, double[] values, int count, double vdd, Edge edge, Convention convention) {
    Convention.Side side = convention.of(edge);
    Optional<Crossing> start = at(side.slewStart(), times, values, count, vdd, edge);
    Optional<Crossing> middle = at(side.delayEnd(), times, values, count, vdd, edge);
    Optional<Crossing> end = at(side.slewEnd(), times, values, count, vdd, edge);
    return start.isPresent() && middle.isPresent() && end.isPresent()
        ? Optional.of(new OutputEdge(start.get(), middle.get(), end.get()))
        : Optional.empty();
  }

  private static Optional<Crossing> at(
      double share, double[] times, double[] values, int count, double vdd, Edge edge) {
    return Crossing.last(times, values, count, vdd * (edge == Edge.RISE ? share : 1 - share), edge);
  }

  /** The delay behind an input ramp that starts at time zero. */
  public double delay(Bench bench) {
    return middle.time() - Bench.MIDPOINT * bench.ramp();
  }

  public double slew() {
    return end.time() - start.time();
  }

  /** Until when charge is counted on account of this edge. */
  public double chargeWindow(Bench bench) {
    return Bench.CHARGE_WINDOW * Math.max(end.time(), Bench.SLEW_END * bench.ramp());
  }
}
