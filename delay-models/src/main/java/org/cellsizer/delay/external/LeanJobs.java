package org.cellsizer.delay.external;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;

/** Cheaper ways to measure a cell's arcs, for a fair race against a simulator. */
public final class LeanJobs {
  /** How far a delay or the mean energy may be from the accurate one. */
  private static final double TOLERANCE = 0.005;

  /** The fewest steps in a window, for each job. */
  private static final List<Integer> STEPS = List.of(10, 20, 40, 80, 160);

  /** A coarse run's edges may end a little later. */
  private static final double ROOM = 1.05;

  private final Job accurate;
  private final Measurement truth;
  private final double window;

  /** From an accurate job and its recordings. */
  public LeanJobs(Job accurate, List<Recording> recordings) {
    this.accurate = accurate;
    CellRecordings read = new CellRecordings(accurate, recordings);
    truth = read.measurement();
    window = ROOM * Bench.CHARGE_WINDOW * read.slowest();
  }

  /** Jobs in the shortest window that holds the charges, from the coarsest steps to the finest. */
  public List<Job> candidates() {
    return STEPS.stream()
        .map(
            steps ->
                new Job(
                    accurate.request(),
                    accurate.analyses().stream()
                        .map(
                            each ->
                                each.isStatic()
                                    ? each
                                    : new Analysis(each.stimulus(), window, window / steps))
                        .toList(),
                    false))
        .toList();
  }

  /** A run so coarse that an edge does not end in its window is not. */
  public boolean isAccurate(Job job, List<Recording> recordings) {
    Measurement fastest;
    try {
      fastest = new CellRecordings(job, recordings).measurement();
    } catch (EvaluationException e) {
      return false;
    }
    return isNear(Reading.mean(fastest.energies()), Reading.mean(truth.energies()))
        && IntStream.range(0, truth.delays().size())
            .allMatch(arc -> isNear(fastest.delays().get(arc), truth.delays().get(arc)));
  }

  private static boolean isNear(Reading reading, Reading truth) {
    return Math.abs(reading.value() - truth.value()) <= TOLERANCE * Math.abs(truth.value());
  }
}
