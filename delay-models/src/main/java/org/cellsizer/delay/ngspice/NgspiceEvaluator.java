package org.cellsizer.delay.ngspice;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.delay.Waveforms;
import org.cellsizer.delay.external.CellSimulator;
import org.cellsizer.delay.external.ExternalEvaluator;
import org.cellsizer.delay.external.Job;
import org.cellsizer.delay.external.LeanJobs;
import org.cellsizer.delay.external.Recording;
import org.jspecify.annotations.Nullable;

/** Measures cells in ngspice. */
public final class NgspiceEvaluator extends ExternalEvaluator {
  private final @Nullable Ngspice ngspice;

  public NgspiceEvaluator() {
    super(null);
    this.ngspice = null;
  }

  private NgspiceEvaluator(Ngspice ngspice) {
    super(new DeckForEachJob(ngspice));
    this.ngspice = ngspice;
  }

  @Override
  public String name() {
    return SimulatorSettings.NGSPICE;
  }

  @Override
  public NgspiceEvaluator configured(EvaluationSettings settings) {
    return new NgspiceEvaluator(Ngspice.find(settings.simulator(), "measure and verify cells"));
  }

  @Override
  public Optional<Map<Integer, Scenario.Trace>> simulate(Scenario scenario) {
    BlockDeck block = new BlockDeck(scenario);
    return Optional.of(
        Objects.requireNonNull(ngspice)
            .run(List.of(block.deck()))
            .get(0)
            .read(plots -> block.traces(plots.get(0))));
  }

  /** The mean time that ngspice itself reports for the analyses of a cell's arcs. */
  public double analysisSeconds(Request request, int repeats) {
    Job job = firstJob(request);
    List<DeckResult> results =
        Objects.requireNonNull(ngspice).run(Collections.nCopies(repeats, CellDeck.of(job)));
    results.forEach(result -> DeckForEachJob.recordings(job, result));
    return results.stream().mapToDouble(DeckResult::analysisSeconds).average().orElseThrow();
  }

  /** The same for the deck with the fewest time points that keeps within 0.5 % of that one. */
  public double leanAnalysisSeconds(Request request, int repeats) {
    Ngspice program = Objects.requireNonNull(ngspice);
    Job accurate = firstJob(request);
    Deck best = CellDeck.of(accurate);
    List<Recording> truth = DeckForEachJob.recordings(accurate, program.run(List.of(best)).get(0));
    LeanJobs fastest = new LeanJobs(accurate, truth);
    int fewest = timePoints(truth);
    for (String options : CellDeck.TOLERANCES) {
      for (Job job : fastest.candidates()) {
        Deck deck = CellDeck.of(job, options);
        List<Recording> recordings;
        try {
          recordings = DeckForEachJob.recordings(job, program.run(List.of(deck)).get(0));
        } catch (EvaluationException e) {
          // A deck that is too coarse to be read is no candidate.
          continue;
        }
        if (timePoints(recordings) >= fewest) {
          break;
        }
        if (fastest.isAccurate(job, recordings)) {
          best = deck;
          fewest = timePoints(recordings);
        }
      }
    }
    return program.run(Collections.nCopies(repeats, best)).stream()
        .mapToDouble(DeckResult::analysisSeconds)
        .average()
        .orElseThrow();
  }

  private static int timePoints(List<Recording> recordings) {
    return recordings.stream().mapToInt(each -> ((Waveforms) each).count()).sum();
  }

  private record DeckForEachJob(Ngspice ngspice) implements CellSimulator {
    @Override
    public List<Supplier<List<Recording>>> run(List<Job> jobs) {
      List<DeckResult> results = ngspice.run(jobs.stream().map(CellDeck::of).toList());
      return IntStream.range(0, jobs.size())
          .<Supplier<List<Recording>>>mapToObj(i -> () -> recordings(jobs.get(i), results.get(i)))
          .toList();
    }

    static List<Recording> recordings(Job job, DeckResult result) {
      return result.read(
          plots ->
              IntStream.range(0, plots.size())
                  .<Recording>mapToObj(
                      i ->
                          new PlotRecording(
                              plots.get(i), job.analyses().get(i).window(), job.request()))
                  .toList());
    }

    @Override
    public boolean givesWaveforms() {
      return true;
    }

    @Override
    public boolean startsAtRest(CellState state) {
      return true;
    }
  }
}
