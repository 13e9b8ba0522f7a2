package org.cellsizer.delay.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Terminal;

/**
 * Chooses the widths at which to take full tables, so that a straight line between two neighbours
 * is a good fit for every width between them. A few bias points at many widths show where that is.
 */
final class WidthKnots {
  /** The error allowed between knots, as a share of a current or of the largest charge. */
  private static final double TOLERANCE = 0.004;

  /**
   * A slow input switches a gate at about this share of its full current, so weaker ones count as
   * it.
   */
  private static final double WEAK_CURRENT = 0.2;

  private static final int CURRENT = 0;

  private static final double LADDER_RATIO = 1.12;

  /** Far enough from a bin's edge for a simulator to know which side is meant. */
  private static final double BESIDE_AN_EDGE = 2e-9;

  private static final int DEVICES_IN_A_DECK = 32;

  /** A width, in whole nanometres unless it is an end of the span, and what was measured at it. */
  private static final class Probe {
    final double width;
    final List<double[]> features;

    Probe(double width, List<double[]> features) {
      this.width = width;
      this.features = features;
    }
  }

  private WidthKnots() {}

  static List<Double> choose(SimulatorBackEnd backEnd, DeviceAtCorner subject, Interval span) {
    if (span.max() - span.min() < Interval.TOLERANCE) {
      return List.of(span.min());
    }
    List<Probe> probes = probe(backEnd, subject, candidates(subject.kind(), span));
    List<Double> knots = new ArrayList<>(List.of(span.min()));
    for (int from = 0; from < probes.size() - 1; ) {
      int to = probes.size() - 1;
      while (!isStraight(probes, from, to)) {
        to--;
      }
      knots.add(probes.get(to).width);
      from = to;
    }
    return knots;
  }

  private static List<Double> candidates(DeviceKind kind, Interval span) {
    if (kind.fins().isPresent()) {
      // A model need not take a fraction of a fin.
      return kind.fins().get().widthsIn(span).map(Survey::rounded).boxed().toList();
    }
    DoubleStream ladder =
        DoubleStream.iterate(
            span.min(), width -> width < span.max(), width -> width * LADDER_RATIO);
    DoubleStream edges =
        kind.model().binWidthsAt(kind.length()).stream()
            .flatMapToDouble(
                bin ->
                    DoubleStream.of(
                        bin.min(),
                        bin.min() + BESIDE_AN_EDGE,
                        (bin.min() + bin.max()) / 2,
                        bin.max() - BESIDE_AN_EDGE));
    DoubleStream inner =
        DoubleStream.concat(ladder, edges)
            .map(width -> Math.rint(width * 1e9) / 1e9)
            .filter(
                width ->
                    width > span.min() + Interval.TOLERANCE
                        && width < span.max() - Interval.TOLERANCE);
    return DoubleStream.concat(inner, DoubleStream.of(span.min(), span.max()))
        .sorted()
        .distinct()
        .boxed()
        .toList();
  }

  private static List<Probe> probe(
      SimulatorBackEnd backEnd, DeviceAtCorner subject, List<Double> widths) {
    double vdd = subject.corner().vdd();
    Staircase sweep =
        new Staircase(Axis.across(vdd, 4, 0, 0), Axis.across(vdd, 4, 0, 0), Axis.at(0));
    List<Probe> probes = new ArrayList<>();
    for (List<Double> batch : Workers.batches(widths, DEVICES_IN_A_DECK)) {
      SimulatorBackEnd.Readings<Staircase.Trace> traces =
          backEnd.sweep(subject, batch.stream().map(subject::bare).toList(), sweep);
      for (int i = 0; i < batch.size(); i++) {
        Staircase.Trace drain = traces.of(i, Terminal.DRAIN);
        probes.add(
            new Probe(
                batch.get(i),
                List.of(drain.current, drain.charge, traces.of(i, Terminal.GATE).charge)));
      }
    }
    return probes;
  }

  private static boolean isStraight(List<Probe> probes, int from, int to) {
    Probe first = probes.get(from);
    Probe last = probes.get(to);
    for (Probe probe : probes.subList(from + 1, to)) {
      double share = (probe.width - first.width) / (last.width - first.width);
      for (int feature = 0; feature < probe.features.size(); feature++) {
        double[] values = probe.features.get(feature);
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < values.length; i++) {
          double line =
              (1 - share) * first.features.get(feature)[i] + share * last.features.get(feature)[i];
          if (Math.abs(values[i] - line)
              > TOLERANCE
                  * Math.max(
                      Math.abs(values[i]), feature == CURRENT ? WEAK_CURRENT * largest : largest)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
