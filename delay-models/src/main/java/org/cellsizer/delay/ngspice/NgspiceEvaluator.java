package org.cellsizer.delay.ngspice;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.delay.Waveforms;
import org.cellsizer.delay.external.Analysis;
import org.cellsizer.delay.external.CellSimulator;
import org.cellsizer.delay.external.ExternalEvaluator;
import org.cellsizer.delay.external.Job;
import org.cellsizer.delay.external.LeanJobs;
import org.cellsizer.delay.external.Recording;
import org.jspecify.annotations.Nullable;

/** Measures cells in ngspice. */
public final class NgspiceEvaluator extends ExternalEvaluator {
  private final @Nullable Ngspice ngspice;

  /** Where this evaluator keeps figures. */
  private final Optional<FigureCache> figures;

  /** Its twin that does keep them. */
  private final Optional<NgspiceEvaluator> cached;

  public NgspiceEvaluator() {
    super(null);
    this.ngspice = null;
    this.figures = Optional.empty();
    this.cached = Optional.empty();
  }

  private NgspiceEvaluator(
      Ngspice ngspice, Optional<FigureCache> figures, Optional<NgspiceEvaluator> cached) {
    super(new DeckForEachJob(ngspice));
    this.ngspice = ngspice;
    this.figures = figures;
    this.cached = cached;
  }

  @Override
  public String name() {
    return SimulatorSettings.NGSPICE;
  }

  @Override
  public NgspiceEvaluator configured(EvaluationSettings settings) {
    Ngspice found = Ngspice.find(settings.simulator(), "measure and verify cells");
    FigureCache cache = new FigureCache(settings.cache().resolve("figures"), found::identity);
    return new NgspiceEvaluator(
        found,
        Optional.empty(),
        // Who keeps the decks wants to see them all.
        settings.simulator().keptDecks().isPresent()
            ? Optional.empty()
            : Optional.of(new NgspiceEvaluator(found, Optional.of(cache), Optional.empty())));
  }

  @Override
  public EvaluationAlgorithm cached() {
    return cached.orElse(this);
  }

  @Override
  protected List<Outcome> recall(
      Readings readings, List<Request> requests, Function<List<Request>, List<Outcome>> simulate) {
    return figures
        .map(cache -> cache.recall(requests, request -> inputs(readings, request), simulate))
        .orElseGet(() -> simulate.apply(requests));
  }

  /**
   * All of a request that its figures depend on. A hint moves them within the searches' tolerance,
   * so it counts too, and a run gives the same with the cache as without.
   */
  private String inputs(Readings readings, Request request) {
    CellLogic logic = request.cell().logic();
    List<Measurement.Series> hints =
        readings == Readings.ALL
            ? List.of(Measurement.Series.CHECK_SLOPES)
            : List.of(Measurement.Series.DELAYS, Measurement.Series.SLEWS);
    return List.of(
            readings,
            CellDeck.of(firstJob(request)).text(""),
            logic.states(),
            logic.transitions(),
            logic.sequencing(),
            logic.outputs().stream().map(each -> each.pin() + " " + each.threeState()).toList(),
            request.bench().convention(),
            request.likelyChecks(),
            hints.stream().map(request::likely).toList())
        .toString();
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
    List<Recording> truth =
        DeckForEachJob.recordings(accurate, program.run(List.of(CellDeck.of(accurate))).get(0));
    LeanJobs fastest = new LeanJobs(accurate, truth);
    Job best = accurate;
    String bestOptions = CellDeck.ACCURATE;
    int fewest = timePoints(truth);
    for (String options : CellDeck.TOLERANCES) {
      for (Job job : fastest.candidates()) {
        // A deck that is too coarse to be read is no candidate.
        Optional<List<Recording>> recordings = DeckForEachJob.attempt(program, job, options);
        if (recordings.isPresent() && timePoints(recordings.get()) >= fewest) {
          break;
        }
        if (recordings.isPresent() && fastest.isAccurate(job, recordings.get())) {
          best = job;
          bestOptions = options;
          fewest = timePoints(recordings.get());
        }
      }
    }
    double seconds = meanSeconds(CellDeck.of(best, bestOptions), repeats);
    String bypassing = bestOptions + CellDeck.BYPASS;
    Optional<List<Recording>> bypassed = DeckForEachJob.attempt(program, best, bypassing);
    return bypassed.isPresent() && fastest.isAccurate(best, bypassed.get())
        ? Math.min(seconds, meanSeconds(CellDeck.of(best, bypassing), repeats))
        : seconds;
  }

  private double meanSeconds(Deck deck, int repeats) {
    return Objects.requireNonNull(ngspice).run(Collections.nCopies(repeats, deck)).stream()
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
    public Optional<List<Recording>> runForLevels(Request request, List<Analysis> analyses) {
      return attempt(ngspice, new Job(request, analyses, false), CellDeck.FOR_LEVELS);
    }

    static Optional<List<Recording>> attempt(Ngspice ngspice, Job job, String options) {
      try {
        return Optional.of(recordings(job, ngspice.run(List.of(CellDeck.of(job, options))).get(0)));
      } catch (EvaluationException e) {
        return Optional.empty();
      }
    }

    @Override
    public boolean runsAnalysesInTurn() {
      return true;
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
