package org.cellsizer.delay;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/**
 * One try of a timing check.
 *
 * @param gap the time from the first edge to the second; it may be negative
 * @param usualDelay the delay of the check's timed arc when nothing is near it
 */
public record Trial(
    CellLogic logic, Bench bench, TimingCheck check, double gap, double usualDelay) {
  /** A delay near zero gets the allowance of one that is this share of the ramp. */
  private static final double SHORTEST_DELAY = 0.2;

  /** How many of the cell's slowest transitions to wait for after the last edge. */
  private static final double PATIENCE = 1.5;

  /**
   * The time by which a search for the gap takes its strides, given when the slowest output edge
   * ends.
   */
  public static double scale(TimingCheck check, Bench bench, double slowest) {
    return check.stretch() > 1
        ? Math.max(slowest, Bench.SLEW_END * bench.ramp() * check.stretch())
        : slowest;
  }

  /** The gap is between the middles of the two ramps. */
  public Stimulus stimulus() {
    double first = check.stretchesFirst() ? check.stretch() : 1;
    double second = check.stretchesFirst() ? 1 : check.stretch();
    double offset = gap + Bench.MIDPOINT * bench.ramp() * (first - second);
    return new Stimulus(
        logic,
        bench,
        List.of(
            ramp(check.first(), Math.max(0, -offset), first),
            ramp(check.second(), Math.max(0, offset), second)));
  }

  private static Stimulus.Ramp ramp(Transition transition, double start, double stretch) {
    return new Stimulus.Ramp(start, transition.from(), transition.to(), stretch);
  }

  /** How long to simulate, given when the cell's slowest output edge ends. */
  public double window(double slowest) {
    return stimulus().end() + PATIENCE * slowest;
  }

  /** The index of the ramp that the delay is not timed from. */
  public int untimedRamp() {
    return check.stretchesFirst() ? 0 : 1;
  }

  /**
   * The push-out or the glitch over what is allowed; infinite if the cell ends in the wrong state.
   */
  public double excess(Observation seen) {
    if (seen.strayNet(logic, check.second().to()).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    if (check.timed().isEmpty()) {
      CellState end = logic.states().get(check.second().to());
      return logic.outputs().stream()
          .mapToInt(output -> output.pin().net())
          .mapToDouble(
              net -> seen.excursion(net, end.level(net)) / (TimingCheck.GLITCH * seen.high(net)))
          .max()
          .orElseThrow();
    }
    double start =
        stimulus().ramps().get(1 - untimedRamp()).start() + Bench.MIDPOINT * bench.ramp();
    double allowed = TimingCheck.PUSH_OUT * Math.max(usualDelay, SHORTEST_DELAY * bench.ramp());
    Arc arc = check.timed().get().arcs().get(0);
    double time =
        seen.timeAt(arc, bench.convention().of(arc.edge()).delayEnd())
            .orElse(Double.POSITIVE_INFINITY);
    return (time - start - usualDelay) / allowed;
  }

  /** Where the timed output passes half the supply. */
  public Optional<Crossing> crossing(Waveforms waveforms) {
    return check
        .timed()
        .map(timed -> timed.arcs().get(0))
        .flatMap(
            arc ->
                Crossing.last(
                    waveforms.times(),
                    waveforms.voltages(arc.output().net()),
                    waveforms.count(),
                    Bench.MIDPOINT * waveforms.high(arc.output().net()),
                    arc.edge()));
  }

  /** The largest excursion of an output that is to stay. */
  public Waveforms.Peak glitch(Waveforms waveforms) {
    CellState end = logic.states().get(check.second().to());
    return logic.outputs().stream()
        .map(output -> waveforms.peak(output.pin().net(), end.level(output.pin().net())))
        .max(Comparator.comparingDouble(Waveforms.Peak::height))
        .orElseThrow();
  }
}
