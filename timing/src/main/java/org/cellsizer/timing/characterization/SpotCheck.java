package org.cellsizer.timing.characterization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;

/**
 * Some points of the tables, measured again in a reference simulator.
 *
 * @param failures the points that it could not measure, with the reason
 */
public record SpotCheck(List<Deviation> deviations, List<String> failures) {
  private static final String TITLE = "Spot check";

  /** Draws so many points. Half are corners of their grids, where errors are largest. */
  public static SpotCheck of(
      List<CharacterizedCell> cells,
      EvaluationAlgorithm reference,
      int count,
      long seed,
      int jobs,
      Progress progress) {
    Random random = new Random(seed);
    List<Point> corners = new ArrayList<>();
    List<Point> others = new ArrayList<>();
    for (CharacterizedCell cell : cells) {
      int lastSlew = cell.axes().slews().size() - 1;
      int lastLoad = cell.axes().loads().size() - 1;
      Set<Point> own = Collections.newSetFromMap(new IdentityHashMap<>());
      own.addAll(
          List.of(
              cell.arcsAt(0, 0),
              cell.arcsAt(0, lastLoad),
              cell.arcsAt(lastSlew, 0),
              cell.arcsAt(lastSlew, lastLoad)));
      cell.timedPoints().forEach(point -> (own.contains(point) ? corners : others).add(point));
    }
    Collections.shuffle(corners, random);
    Collections.shuffle(others, random);

    List<Point> sample =
        Stream.concat(corners.stream().limit((count + 1L) / 2), others.stream())
            .limit(count)
            .toList();
    AtomicInteger done = new AtomicInteger();
    progress.update(TITLE, 0, sample.size());
    List<Outcome> outcomes =
        Workers.map(
            sample,
            jobs,
            point -> {
              Outcome outcome =
                  reference
                      .measureAll(List.of(point.request().expecting(point.measurement())))
                      .get(0);
              progress.update(TITLE, done.incrementAndGet(), sample.size());
              return outcome;
            });
    List<Deviation> deviations = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < sample.size(); i++) {
      Request request = sample.get(i).request();
      if (outcomes.get(i) instanceof Outcome.Failed failed) {
        failures.add(
            request.cell().name()
                + " at "
                + Quantity.TIME.format(request.bench().slew())
                + " and "
                + Quantity.CAPACITANCE.format(request.bench().load())
                + ": "
                + failed.reason());
      } else {
        deviations.addAll(Deviation.of(sample.get(i), outcomes.get(i).orThrow()));
      }
    }
    return new SpotCheck(deviations, failures);
  }
}
