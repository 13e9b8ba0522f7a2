package org.cellsizer.timing.coupling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;

/**
 * By how much aggressors move an edge of a net, against the same capacitors to ground. It is
 * measured at the receivers' outputs, for a bump that comes too late for them does not count, and a
 * flatter edge does.
 */
final class DelayPush {
  private static final int COARSE_POINTS = 10;
  private static final double MINOR_SHARE = 0.1;

  /** A push beyond this share of the victim's ramp is so much of a path that the search goes on. */
  private static final double LARGE_PUSH = 0.25;

  /** The middle and the slew of an edge. That of a bare pin has no gate behind it, and no slew. */
  private record Heard(double time, double slew) {}

  private final Cluster grounded;
  private final Cluster coupled;
  private final EarlyLate earlyLate;

  DelayPush(Neighbours neighbours, Driver victim, List<Aggressor> aggressors, EarlyLate earlyLate) {
    this.earlyLate = earlyLate;
    grounded = new Cluster(neighbours, victim, List.of(), 0, false);
    coupled = new Cluster(neighbours, victim, aggressors, MINOR_SHARE, false);
  }

  /** The greatest push over all alignments, as a time of zero or more. */
  double measure(EvaluationAlgorithm engine) {
    double patience = coupled.patience();
    double middle = 2 * patience;
    List<Heard> usual =
        edges(
            grounded,
            engine.prepare(grounded.request.cell(), grounded.request.bench()),
            List.of(grounded.ramp(0, middle)),
            middle + 2 * patience);
    PreparedCell prepared = engine.prepare(coupled.request.cell(), coupled.request.bench());
    List<Aggressor> aggressors = coupled.sources.subList(1, coupled.sources.size());
    Alignment search =
        new Alignment(
            offsets -> {
              List<InputRamp> ramps =
                  IntStream.rangeClosed(0, offsets.length)
                      .mapToObj(
                          source ->
                              coupled.ramp(
                                  source, middle + (source == 0 ? 0 : offsets[source - 1])))
                      .toList();
              List<Heard> own = edges(coupled, prepared, ramps, middle + 3 * patience);
              return IntStream.range(0, own.size())
                  .mapToDouble(i -> harm(own.get(i), usual.get(i)))
                  .max()
                  .orElse(0);
            },
            aggressors.stream()
                .mapToDouble(own -> Math.max(-patience, Math.min(patience, own.earliest())))
                .toArray(),
            aggressors.stream()
                .mapToDouble(own -> Math.max(-patience, Math.min(patience, own.latest())))
                .toArray());
    // A pulse peaks as its aggressor's edge ends, so those ends are lined up.
    double ramp = coupled.sources.get(0).ramp();
    double reach = ramp + aggressors.stream().mapToDouble(Aggressor::ramp).max().orElse(0) / 2;
    double step = 2.25 * reach / (COARSE_POINTS - 1);
    for (int point = 0; point < COARSE_POINTS; point++) {
      double peak = point * step - 0.75 * reach;
      search.attempt(i -> peak - aggressors.get(i).ramp() / 2);
    }
    search.refine(step / 2);
    if (search.worst > LARGE_PUSH * ramp) {
      double shortest = aggressors.stream().mapToDouble(Aggressor::ramp).min().orElseThrow();
      DoubleStream.of(shortest / 2, shortest / 6).forEach(search::polish);
    }
    return Math.max(0, search.worst);
  }

  /** The edge at each receiver's output. */
  private List<Heard> edges(
      Cluster cluster, PreparedCell prepared, List<InputRamp> ramps, double duration) {
    List<Waveform> waves = cluster.run(prepared, ramps, duration);
    double vdd = cluster.request.bench().corner().vdd();
    int count = cluster.receivers.size();
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Cluster.Receiver receiver = cluster.receivers.get(i);
              Edge edge = receiver.arc().edge();
              DoubleUnaryOperator at =
                  share ->
                      waves
                          .get(count + i)
                          .lastCrossing(vdd * (edge == Edge.RISE ? share : 1 - share), edge)
                          .orElseThrow(() -> new EvaluationException("a receiver does not switch"));
              return new Heard(
                  at.applyAsDouble(Bench.MIDPOINT),
                  receiver.arc().output().net() == receiver.pin()
                      ? 0
                      : at.applyAsDouble(Bench.SLEW_END) - at.applyAsDouble(Bench.SLEW_START));
            })
        .toList();
  }

  /**
   * A steeper edge hastens the gates behind it too. A bump on a late edge flattens only its tail,
   * which they hardly feel.
   */
  private double harm(Heard own, Heard usual) {
    return earlyLate == EarlyLate.LATE
        ? own.time() - usual.time()
        : usual.time() - own.time() + Delays.SLEW_COST * Math.max(0, usual.slew() - own.slew());
  }
}
