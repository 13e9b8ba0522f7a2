package org.cellsizer.delay.engine;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Trial;
import org.cellsizer.delay.Waveforms;
import org.jspecify.annotations.Nullable;

/**
 * The search for a setup time, a hold time or a minimum pulse, with one trial after another in its
 * lane.
 */
final class CheckRun extends Transient {
  private final Circuit circuit;
  private final SetupHoldSearch search;
  private final Reading usual;
  private final double slowest;
  private Trial trial;
  private double window;

  /** The trial that came closest to the limit. */
  private @Nullable Trial nearest;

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
      lane.finish(List.of(probe(lane.trace)), -1);
    } else {
      accept(trial.excess(lane.trace), lane);
    }
  }

  private void accept(double excess, Lane lane) {
    if (Math.abs(excess - 1) < leastMiss) {
      nearest = trial;
      leastMiss = Math.abs(excess - 1);
    }
    search.accept(excess);
    if (search.isDone()) {
      lane.finish();
    } else {
      pose(
          new Trial(trial.logic(), trial.bench(), trial.check(), search.gap(), trial.usualDelay()));
      lane.restart();
    }
  }

  /** Has the next run, a taped one, repeat the nearest trial; false if none told anything. */
  boolean rewind() {
    if (nearest != null) {
      pose(nearest);
    }
    return nearest != null;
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

  /** At the limit, f(gap, W) = (1 + push-out) usual(W); so dgap/dW is a ratio of derivatives. */
  Reading reading() {
    if (taped == null) {
      return usual.times(0).plus(search.gap());
    }
    double byLateness = taped.byLateness[trial.untimedRamp()];
    double byGap = trial.untimedRamp() == 1 ? byLateness : -byLateness;
    Reading byWidth =
        new Reading(0, taped.derivatives.get(0)[Adjoint.DELAY])
            .plus(usual.times(-1 - TimingCheck.PUSH_OUT));
    // A wider gap can only help. If the trial says otherwise, it is too far from the limit to tell.
    return new Reading(search.gap(), byWidth.times(byGap < 0 ? -1 / byGap : 0).gradient());
  }
}
