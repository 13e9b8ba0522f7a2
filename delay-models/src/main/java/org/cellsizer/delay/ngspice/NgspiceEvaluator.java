package org.cellsizer.delay.ngspice;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.jspecify.annotations.Nullable;

/** Measures cells in ngspice. */
public final class NgspiceEvaluator implements EvaluationAlgorithm {
  /** Steps double once a cell is at rest, so a generous window costs little. */
  private static final double SHORTEST_WINDOW = 6e-9;

  private static final double RAMPS_IN_A_WINDOW = 40;
  private static final double WINDOW_GROWTH = 10;
  private static final int LONGER_WINDOWS = 3;

  private record Attempt(Request request, double window, int longerWindows, boolean forgiving) {
    static Attempt first(Request request) {
      return new Attempt(
          request, Math.max(SHORTEST_WINDOW, RAMPS_IN_A_WINDOW * request.bench().ramp()), 0, false);
    }

    Deck deck() {
      return CellWaveforms.deck(request, window, forgiving);
    }

    CellWaveforms waveforms(DeckResult result) {
      return result.read(plots -> new CellWaveforms(request, plots, window));
    }
  }

  private final @Nullable Ngspice ngspice;

  /** The evaluator as the service loader makes it: it has to be {@link #configured} before use. */
  public NgspiceEvaluator() {
    this.ngspice = null;
  }

  NgspiceEvaluator(Ngspice ngspice) {
    this.ngspice = ngspice;
  }

  @Override
  public String name() {
    return "ngspice";
  }

  @Override
  public NgspiceEvaluator configured(EvaluationSettings settings) {
    return new NgspiceEvaluator(Ngspice.find(settings, "measure and verify cells"));
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new PreparedCell() {
      @Override
      public Measurement measure(double[] widths) {
        return measureAll(List.of(widths)).get(0).orThrow();
      }

      @Override
      public List<Outcome> measureAll(List<double[]> widths) {
        return NgspiceEvaluator.this.measureAll(
            widths.stream().map(each -> Request.of(cell, bench, each)).toList());
      }
    };
  }

  @Override
  public List<Outcome> measureAll(List<Request> requests) {
    List<Attempt> attempts = requests.stream().map(Attempt::first).toList();
    List<DeckResult> results = simulator().run(attempts.stream().map(Attempt::deck).toList());
    return IntStream.range(0, attempts.size())
        .mapToObj(i -> Outcome.of(() -> read(attempts.get(i), results.get(i))))
        .toList();
  }

  /** The mean time that ngspice itself reports for the analyses of one measurement. */
  public double analysisSeconds(Request request, int repeats) {
    Attempt attempt = Attempt.first(request);
    List<DeckResult> results = simulator().run(Collections.nCopies(repeats, attempt.deck()));
    results.forEach(attempt::waveforms);
    return results.stream().mapToDouble(DeckResult::analysisSeconds).average().orElseThrow();
  }

  private Measurement read(Attempt attempt, DeckResult result) {
    CellWaveforms waveforms;
    try {
      waveforms = attempt.waveforms(result);
    } catch (EvaluationException e) {
      if (attempt.forgiving()) {
        throw e;
      }
      return retry(new Attempt(attempt.request(), attempt.window(), attempt.longerWindows(), true));
    }
    Measurement measured;
    try {
      measured = waveforms.measurement();
    } catch (EvaluationException e) {
      if (attempt.longerWindows() == LONGER_WINDOWS) {
        throw e;
      }
      return retry(
          new Attempt(
              attempt.request(),
              attempt.window() * WINDOW_GROWTH,
              attempt.longerWindows() + 1,
              attempt.forgiving()));
    }
    SequenceRuns sequences = new SequenceRuns(simulator(), attempt.request(), waveforms.slowest());
    sequences.verifyFunction();
    return measured.with(Measurement.Series.CHECKS, sequences.checks(measured.delays()));
  }

  private Measurement retry(Attempt attempt) {
    return read(attempt, simulator().run(List.of(attempt.deck())).get(0));
  }

  private Ngspice simulator() {
    return Objects.requireNonNull(ngspice, "call configured first");
  }
}
