package org.cellsizer.timing.coupling;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Edge;

/** Simulates the pulses on a quiet net, with its aggressors' peaks lined up. */
final class GlitchSearch {
  private static final double MINOR_SHARE = 0.01;

  private final Cluster cluster;
  private final Driver victim;

  /**
   * If not, all aggressors are one ideal source, which takes one small simulation and errs on the
   * safe side.
   */
  private final boolean isExact;

  private final List<Integer> aggressors;

  /** By the cluster's receivers. */
  private final double[] margins;

  /**
   * The victim rests where its driver's edge would start, and the pulse goes the way of that edge.
   */
  GlitchSearch(
      Neighbours neighbours,
      Driver victim,
      List<Aggressor> aggressors,
      NoiseMargins margins,
      boolean isExact) {
    this.isExact = isExact;
    this.victim = victim;
    this.aggressors = aggressors.stream().map(own -> own.driver().net()).toList();
    cluster =
        new Cluster(
            neighbours, victim, aggressors, isExact ? MINOR_SHARE : Double.POSITIVE_INFINITY, true);
    // The sinks that the circuit has as capacitors hear much the same pulse.
    double least = margins.least(victim.net(), victim.edge());
    boolean hasAll =
        cluster.receivers.stream().filter(own -> own.unit() != Wire.PORT).count()
            == neighbours.delays.graph().sinks(victim.net()).stream().distinct().count();
    this.margins =
        cluster.receivers.stream()
            .mapToDouble(
                own ->
                    own.unit() == Wire.PORT
                        ? Double.NaN
                        : hasAll ? margins.of(own.unit(), victim.net(), victim.edge()) : least)
            .toArray();
  }

  private double height(Waveform wave) {
    double voltage = wave.voltages().get(wave.peak(victim.edge()));
    return victim.edge() == Edge.RISE ? voltage : cluster.request.bench().corner().vdd() - voltage;
  }

  /** The receiver with the least room or, if none has a margin, the highest pulse. */
  private int worst(List<Waveform> waves) {
    return IntStream.range(0, margins.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i ->
                    height(waves.get(i))
                        - (Double.isNaN(margins[i])
                            ? 10 * cluster.request.bench().corner().vdd()
                            : margins[i])))
        .orElseThrow();
  }

  /** The times of the aggressors' edges at which their pulses add up to the most. */
  private double[] align(PreparedCell prepared, double patience, double duration) {
    int count = cluster.sources.size() - 1;
    double[] lags =
        IntStream.rangeClosed(1, count)
            .mapToDouble(
                source -> {
                  List<Waveform> alone =
                      cluster.run(prepared, List.of(cluster.ramp(source, patience)), duration);
                  Waveform wave = alone.get(worst(alone));
                  return wave.times().get(wave.peak(victim.edge())) - patience;
                })
            .toArray();
    Alignment search =
        new Alignment(
            middles -> {
              List<Waveform> waves = cluster.run(prepared, ramps(middles), duration);
              return height(waves.get(worst(waves)));
            },
            IntStream.range(0, count).mapToDouble(i -> cluster.lead(i + 1)).toArray(),
            DoubleStream.generate(() -> 2 * patience).limit(count).toArray());
    search.attempt(i -> patience - lags[i]);
    search.refineEach(
        cluster.sources.stream().skip(1).mapToDouble(Aggressor::ramp).min().orElseThrow() / 4);
    return search.best;
  }

  private List<InputRamp> ramps(double[] middles) {
    return IntStream.range(0, middles.length)
        .mapToObj(i -> cluster.ramp(i + 1, middles[i]))
        .toList();
  }

  Glitch measure(EvaluationAlgorithm engine) {
    PreparedCell prepared = engine.prepare(cluster.request.cell(), cluster.request.bench());
    double patience = cluster.patience();
    double duration = 3 * patience;
    List<InputRamp> chosen =
        ramps(
            cluster.sources.size() > 2
                ? align(prepared, patience, duration)
                : new double[] {patience});
    List<Waveform> waves = cluster.run(prepared, chosen, duration);
    int worst = worst(waves);
    Cluster.Receiver receiver = cluster.receivers.get(worst);
    return new Glitch(
        victim.net(),
        victim.edge(),
        cluster.name(receiver.unit(), victim.net()),
        Math.max(0, height(waves.get(worst))),
        margins[worst],
        aggressors,
        Optional.of(new Glitch.Circuit(cluster.request, chosen, receiver.pin(), duration))
            .filter(unused -> isExact));
  }
}
