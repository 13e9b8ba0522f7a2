package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.Characterizer;
import org.cellsizer.timing.characterization.Deviation;
import org.cellsizer.timing.characterization.Point;
import org.cellsizer.timing.characterization.TableAxes;

/**
 * Whole tables on one evaluator and on a reference: their times on the same threads, and the
 * errors.
 */
public final class LibertyBenchmark {
  private static final double WARM_UP_SECONDS = 5;

  private final Table speed =
      new Table("cell", "points", "reference_s", "evaluator_s", "speed_ratio");
  private final List<Deviation> deviations = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private record Timed(Optional<CharacterizedCell> cell, double seconds) {}

  /** Measures the cells of a characterisation again, on both. */
  public LibertyBenchmark(
      List<CharacterizedCell> cells,
      EvaluationAlgorithm evaluator,
      EvaluationAlgorithm reference,
      EvaluationSettings settings) {
    long start = System.nanoTime();
    for (int i = 0; (System.nanoTime() - start) * 1e-9 < WARM_UP_SECONDS && !cells.isEmpty(); i++) {
      time(cells.get(i % cells.size()), evaluator);
    }
    List<Timed> own = Workers.map(cells, settings.jobs(), cell -> time(cell, evaluator));
    AtomicInteger done = new AtomicInteger();
    List<Timed> expected =
        Workers.map(
            cells,
            settings.jobs(),
            cell -> {
              Timed timed = time(cell, reference);
              settings
                  .progress()
                  .update(
                      "Characterising on " + reference.name(),
                      done.incrementAndGet(),
                      cells.size());
              return timed;
            });
    double ownSeconds = 0;
    double referenceSeconds = 0;
    for (int i = 0; i < cells.size(); i++) {
      if (expected.get(i).cell().isPresent()) {
        List<Point> points = cells.get(i).timedPoints();
        List<Point> references = expected.get(i).cell().get().timedPoints();
        IntStream.range(0, points.size())
            .forEach(
                k ->
                    deviations.addAll(
                        Deviation.of(points.get(k), references.get(k).measurement())));
        speed.add(
            cells.get(i).cell().name(),
            points.size(),
            expected.get(i).seconds(),
            own.get(i).seconds(),
            expected.get(i).seconds() / own.get(i).seconds());
        ownSeconds += own.get(i).seconds();
        referenceSeconds += expected.get(i).seconds();
      }
    }
    speed.add("all", "", referenceSeconds, ownSeconds, referenceSeconds / ownSeconds);
  }

  private Timed time(CharacterizedCell cell, EvaluationAlgorithm evaluator) {
    long start = System.nanoTime();
    try {
      CharacterizedCell repeated = new Characterizer(evaluator, TableAxes.Given.NONE).repeat(cell);
      return new Timed(Optional.of(repeated), (System.nanoTime() - start) * 1e-9);
    } catch (EvaluationException e) {
      synchronized (failures) {
        failures.add(cell.cell().name() + " fails on " + evaluator.name() + ": " + e.reason());
      }
      return new Timed(Optional.empty(), Double.NaN);
    }
  }

  /** A row for each cell, and one for all. */
  public Table speed() {
    return speed;
  }

  public List<Deviation> deviations() {
    return List.copyOf(deviations);
  }

  public List<String> failures() {
    return List.copyOf(failures);
  }
}
