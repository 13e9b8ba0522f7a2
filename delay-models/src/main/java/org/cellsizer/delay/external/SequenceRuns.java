package org.cellsizer.delay.external;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.Trial;

/**
 * What a simulator does for a cell with memory once its arcs are known: the walk and the checks.
 */
final class SequenceRuns {
  /** A step of the walk lasts this many of the cell's slowest edges. */
  private static final double PERIOD = 3;

  /**
   * Corners of two ramps that nearly coincide make a simulator give up, so gaps are kept to a grid.
   */
  private static final double GAPS_IN_A_RAMP = 5000;

  private final CellSimulator simulator;
  private final Request request;
  private final CellLogic logic;
  private final Bench bench;
  private final double slowest;

  SequenceRuns(CellSimulator simulator, Request request, double slowest) {
    this.simulator = simulator;
    this.request = request;
    this.logic = request.cell().logic();
    this.bench = request.bench();
    this.slowest = slowest;
  }

  /**
   * Drives the cell through its walk, with no help but at the start.
   *
   * @throws EvaluationException if a driven output differs from the switch-level model's
   */
  void verifyFunction() {
    List<Integer> walk = logic.sequencing().walk();
    if (walk.size() < 2) {
      return;
    }
    double period = PERIOD * slowest;
    Stimulus stimulus =
        new Stimulus(
            logic,
            bench,
            IntStream.range(1, walk.size())
                .mapToObj(i -> new Stimulus.Ramp((i - 1) * period, walk.get(i - 1), walk.get(i)))
                .toList());
    List<Double> instants = IntStream.range(1, walk.size()).mapToObj(i -> i * period).toList();
    List<Analysis> analyses =
        List.of(new Analysis(stimulus, (walk.size() - 1) * period, period / 4, instants));
    // A quick run may pass a cell, but only an accurate one may fail it.
    if (simulator
        .runForLevels(request, analyses)
        .filter(quick -> fault(quick.get(0), instants).isEmpty())
        .isPresent()) {
      return;
    }
    Optional<String> fault = fault(simulator.runPatiently(request, analyses).get(0), instants);
    if (fault.isPresent()) {
      throw new EvaluationException(fault.get());
    }
  }

  private Optional<String> fault(Recording recording, List<Double> instants) {
    List<Integer> walk = logic.sequencing().walk();
    for (Output output : logic.outputs()) {
      int net = output.pin().net();
      for (int i = 1; i < walk.size(); i++) {
        CellState state = logic.states().get(walk.get(i));
        boolean floats =
            !output.threeState().isEmpty()
                && state.charged().contains(request.cell().cell().wires().root(net));
        if (!floats
            && (recording.voltageAt(net, instants.get(i - 1)) > recording.high(net) / 2)
                != (state.level(net) == Level.HIGH)) {
          return Optional.of(
              "output "
                  + output.pin().name()
                  + " is wrong after edge "
                  + i
                  + " of a random input sequence; check --vdd, --slew and the cell's widths");
        }
      }
    }
    return Optional.empty();
  }

  private SetupHoldSearch search(int index) {
    TimingCheck check = logic.sequencing().checks().get(index);
    double scale = Trial.scale(check, bench, slowest);
    if (request.likelyChecks().isEmpty()) {
      return SetupHoldSearch.cold(check, scale);
    }
    List<Double> slopes = request.likely(Measurement.Series.CHECK_SLOPES);
    double slope = index < slopes.size() && slopes.get(index) < 0 ? slopes.get(index) : Double.NaN;
    return SetupHoldSearch.confirming(
        check, scale, new SetupHoldSearch.Guess(request.likelyChecks().get(index), slope));
  }

  /** Searches all checks side by side, a deck for each round. */
  List<Reading> checks(List<Reading> delays) {
    List<TimingCheck> checks = logic.sequencing().checks();
    List<SetupHoldSearch> searches =
        IntStream.range(0, checks.size()).mapToObj(this::search).toList();
    while (!searches.stream().allMatch(SetupHoldSearch::isDone)) {
      List<Integer> open =
          IntStream.range(0, checks.size()).filter(i -> !searches.get(i).isDone()).boxed().toList();
      double step =
          bench.ramp()
              * Math.min(1, checks.stream().mapToDouble(TimingCheck::stretch).min().orElse(1))
              / GAPS_IN_A_RAMP;
      List<Trial> trials =
          open.stream()
              .map(
                  i ->
                      new Trial(
                          logic,
                          bench,
                          checks.get(i),
                          step * Math.rint(searches.get(i).gap() / step),
                          checks
                              .get(i)
                              .timed()
                              .map(timed -> delays.get(logic.firstArc(timed)).value())
                              .orElse(0.0)))
              .toList();
      List<Recording> recordings =
          simulator.runPatiently(
              request,
              trials.stream()
                  .map(trial -> new Analysis(trial.stimulus(), trial.window(slowest), slowest / 4))
                  .toList());
      IntStream.range(0, trials.size())
          .forEach(i -> searches.get(open.get(i)).accept(trials.get(i).excess(recordings.get(i))));
    }
    return searches.stream().map(search -> Reading.of(search.gap())).toList();
  }
}
