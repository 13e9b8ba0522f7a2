package org.cellsizer.delay.external;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Waveforms;
import org.jspecify.annotations.Nullable;

/** Measures cells in a simulator that runs as another program. */
public abstract class ExternalEvaluator implements EvaluationAlgorithm {
  /** Steps double once a cell is at rest, so a generous window costs little. */
  private static final double SHORTEST_WINDOW = 6e-9;

  private static final double RAMPS_IN_A_WINDOW = 40;
  private static final double WINDOW_GROWTH = 10;
  private static final int LONGER_WINDOWS = 3;

  /** What is measured of a request. */
  protected enum Readings {
    ALL,
    DELAYS
  }

  private final @Nullable CellSimulator simulator;

  /** Without a simulator it is as the service loader makes it, and has to be configured. */
  protected ExternalEvaluator(@Nullable CellSimulator simulator) {
    this.simulator = simulator;
  }

  @Override
  public final boolean isSimulator() {
    return true;
  }

  @Override
  public final PreparedCell prepare(SizableCell cell, Bench bench) {
    return new PreparedCell() {
      @Override
      public Measurement measure(double[] widths) {
        return measureAll(List.of(widths)).get(0).orThrow();
      }

      @Override
      public List<Outcome> measureAll(List<double[]> widths) {
        return ExternalEvaluator.this.measureAll(
            widths.stream().map(each -> Request.of(cell, bench, each)).toList());
      }

      @Override
      public List<Double> leakageByState(double[] widths) {
        Job job = firstJob(Request.of(cell, WithoutGmin.on(bench), widths));
        CellRecordings recordings =
            new CellRecordings(job, simulator().runPatiently(job.request(), job.analyses()));
        return IntStream.range(0, cell.logic().states().size())
            .mapToObj(recordings::power)
            .toList();
      }

      @Override
      public Optional<Waveform> waveform(double[] widths, Transition transition, Arc arc) {
        Job whole = firstJob(Request.of(cell, bench, widths));
        Analysis own = whole.analyses().get(cell.logic().transitions().indexOf(transition));
        return simulator().givesWaveforms()
            ? Optional.of(
                ((Waveforms)
                        simulator()
                            .run(List.of(new Job(whole.request(), List.of(own), false)))
                            .get(0)
                            .get()
                            .get(0))
                    .waveform(arc))
            : Optional.empty();
      }
    };
  }

  @Override
  public final List<Outcome> measureAll(List<Request> requests) {
    return recall(Readings.ALL, requests, this::simulateAll);
  }

  @Override
  public final List<Outcome> measureDelays(List<Request> requests) {
    return simulator().runsAnalysesInTurn()
        ? recall(Readings.DELAYS, requests, this::simulateDelays)
        : measureAll(requests);
  }

  /**
   * The outcomes of some requests. An evaluator that keeps figures simulates only those it lacks.
   */
  protected List<Outcome> recall(
      Readings readings, List<Request> requests, Function<List<Request>, List<Outcome>> simulate) {
    return simulate.apply(requests);
  }

  private List<Outcome> simulateDelays(List<Request> requests) {
    List<Optional<Measurement>> quick = DelayRuns.measure(simulator(), requests, this::firstJob);
    return IntStream.range(0, requests.size())
        .mapToObj(
            i ->
                quick
                    .get(i)
                    .<Outcome>map(Outcome.Measured::new)
                    .orElseGet(() -> simulateAll(List.of(requests.get(i))).get(0)))
        .toList();
  }

  private List<Outcome> simulateAll(List<Request> requests) {
    List<Job> jobs = requests.stream().map(this::firstJob).toList();
    List<Supplier<List<Recording>>> results = simulator().run(jobs);
    return IntStream.range(0, jobs.size())
        .mapToObj(i -> Outcome.of(() -> read(jobs.get(i), results.get(i), 0)))
        .toList();
  }

  /** The analyses of a cell's transitions and states. */
  protected final Job firstJob(Request request) {
    return job(
        request, Math.max(SHORTEST_WINDOW, RAMPS_IN_A_WINDOW * request.bench().ramp()), false);
  }

  private Job job(Request request, double window, boolean forgiving) {
    return new Job(request, CellRecordings.analyses(request, window, simulator()), forgiving);
  }

  private Measurement read(Job job, Supplier<List<Recording>> result, int longerWindows) {
    Request request = job.request();
    double window = job.analyses().get(0).window();
    CellRecordings recordings;
    try {
      recordings = new CellRecordings(job, result.get());
    } catch (EvaluationException e) {
      if (job.forgiving()) {
        throw e;
      }
      return retry(job(request, window, true), longerWindows);
    }
    Measurement measured;
    try {
      measured = recordings.measurement();
    } catch (EvaluationException e) {
      if (longerWindows == LONGER_WINDOWS) {
        throw e;
      }
      return retry(job(request, window * WINDOW_GROWTH, job.forgiving()), longerWindows + 1);
    }
    SequenceRuns sequences = new SequenceRuns(simulator(), request, recordings.slowest());
    sequences.verifyFunction();
    return measured.with(Measurement.Series.CHECKS, sequences.checks(measured.delays()));
  }

  private Measurement retry(Job job, int longerWindows) {
    return read(job, simulator().run(List.of(job)).get(0), longerWindows);
  }

  private CellSimulator simulator() {
    return Objects.requireNonNull(simulator, "call configured first");
  }
}
