package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.Crossing;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Trial;
import org.cellsizer.delay.Waveforms;
import org.jspecify.annotations.Nullable;

/**
 * The search for a setup time, a hold time or a minimum pulse, with one trial after another in its
 * lane.
 */
final class CheckRun extends Transient {
  /** A search whose trials all miss the limit by more has ended where the cell fails abruptly. */
  private static final double CLIFF = 0.5;

  /** Near a cliff, a stored net is taken to have decided within this share of its rail. */
  private static final double DECIDED = 0.2;

  /** A decision that moves this many times as fast as the gap is the one that makes the cliff. */
  private static final double METASTABLE = 4;

  private final Circuit circuit;
  private final SetupHoldSearch search;
  private final Reading usual;
  private final double slowest;
  private Trial trial;
  private double window;

  /** The trial that came closest to the limit. */
  private @Nullable Trial nearest;

  /** The one with the smallest gap that passed. */
  private @Nullable Trial tightest;

  private double leastMiss = Double.POSITIVE_INFINITY;

  /**
   * Prepares a search.
   *
   * @param usual the delay of the check's timed arc when nothing is near it
   * @param slowest when the cell's slowest output edge ends
   */
  CheckRun(
      Candidate candidate,
      TimingCheck check,
      SetupHoldSearch search,
      Reading usual,
      double slowest) {
    super(
        candidate.sized(),
        candidate.bench().load(),
        candidate.states().get(check.first().from()),
        candidate.states().get(check.second().to()),
        candidate.drives().get(0));
    circuit = candidate.circuit();
    this.search = search;
    this.usual = usual;
    this.slowest = slowest;
    trial = new Trial(circuit.logic, candidate.bench(), check, search.gap(), usual.value());
    pose(trial);
  }

  private void pose(Trial next) {
    trial = next;
    drive = new Drive(trial.stimulus(), circuit.nodes);
    window = trial.window(slowest);
  }

  @Override
  void proceed(Lane lane) {
    if (lane.time() < window && !lane.hasArrived()) {
      lane.step(window);
    } else if (lane.isTaping()) {
      lane.finish(endsAtACliff() ? decisions(lane.trace) : List.of(probe(lane.trace)), -1);
    } else {
      accept(trial.excess(lane.trace), lane);
    }
  }

  private void accept(double excess, Lane lane) {
    if (Math.abs(excess - 1) < leastMiss) {
      nearest = trial;
      leastMiss = Math.abs(excess - 1);
    }
    tightest = excess <= 1 ? trial : tightest;
    search.accept(excess);
    if (search.isDone()) {
      lane.finish();
    } else {
      pose(
          new Trial(trial.logic(), trial.bench(), trial.check(), search.gap(), trial.usualDelay()));
      lane.restart();
    }
  }

  /** Has the next run, a taped one, repeat the trial that tells most; false if none passed. */
  boolean rewind() {
    Trial telling = endsAtACliff() ? tightest : nearest;
    if (telling != null) {
      pose(telling);
    }
    return telling != null;
  }

  private boolean endsAtACliff() {
    return leastMiss > CLIFF;
  }

  /** At a cliff the outputs show nothing, but some stored net takes ever longer to decide. */
  private List<Probe> decisions(Trace trace) {
    CellState end = circuit.logic.states().get(trial.check().second().to());
    List<Probe> probes = new ArrayList<>();
    for (int net : end.remembered()) {
      boolean high = end.level(net) == Level.HIGH;
      Crossing.last(
              trace.times,
              trace.voltages(net),
              trace.count,
              circuit.high(net) * (high ? 1 - DECIDED : DECIDED),
              high ? Edge.RISE : Edge.FALL)
          .ifPresent(crossing -> probes.add(Probe.of(crossing, circuit.nodes.of(net), trace)));
    }
    return probes;
  }

  private Probe probe(Trace trace) {
    Optional<Transition> timed = trial.check().timed();
    if (timed.isPresent()) {
      return Probe.of(
          trial.crossing(trace).orElseThrow(),
          circuit.nodes.of(timed.get().arcs().get(0).output().net()),
          trace);
    }
    Waveforms.Peak glitch = trial.glitch(trace);
    return Probe.of(glitch, circuit.nodes.of(glitch.net()), trace);
  }

  SetupHoldSearch.Guess answer() {
    return search.answer();
  }

  /** See {@link Measurement.Series#CHECK_SLOPES}. */
  Reading slope() {
    double slope = search.answer().slope();
    return usual.times(0).plus(slope < 0 && Double.isFinite(slope) ? slope : 0);
  }

  /** Along the limit a probe stays as it is, so dgap/dW is a ratio of its derivatives. */
  Reading reading() {
    Reading none = usual.times(0);
    Reading steepest = none;
    double steepness = endsAtACliff() ? METASTABLE : 0;
    for (int probe = 0; taped != null && probe < taped.probes.size(); probe++) {
      double byLateness = taped.byLateness.get(probe)[trial.untimedRamp()];
      double byGap = trial.untimedRamp() == 1 ? byLateness : -byLateness;
      // A wider gap can only help. If a probe says otherwise, it is too far from the limit to tell.
      if (-byGap > steepness) {
        steepness = -byGap;
        steepest =
            new Reading(0, taped.derivatives.get(probe)[Adjoint.DELAY])
                .plus(endsAtACliff() ? none : usual.times(-1 - TimingCheck.PUSH_OUT))
                .times(1 / steepness);
      }
    }
    return new Reading(search.gap(), steepest.gradient());
  }
}
