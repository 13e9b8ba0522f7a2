package org.cellsizer.delay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;

/** The points at which the tests compare evaluators. Random draws are uniform in the logarithm. */
public final class Requests {
  private static final long SEED = 1;
  private static final Interval LOAD_FACTORS = new Interval(0.2, 8);
  private static final Interval SLEW_FACTORS = new Interval(0.25, 5);

  private Requests() {}

  /** The cells that the globs match, one each, in the order of the netlist. */
  public static List<SizableCell> cells(TestLibrary library, String... globs) {
    List<Glob> wanted = Stream.of(globs).map(Glob::new).toList();
    List<String> names =
        library.netlist().cellNames().stream()
            .filter(name -> Glob.anyMatches(wanted, name))
            .toList();
    assertThat(names).hasSameSizeAs(wanted);
    return names.stream().map(library::cell).toList();
  }

  /** Every cell of a library. */
  public static List<SizableCell> allCells(TestLibrary library) {
    return library.netlist().cellNames().stream().map(library::cell).toList();
  }

  /** Each cell at its original widths. */
  public static List<Request> asGiven(List<SizableCell> cells, Bench bench) {
    return cells.stream().map(cell -> Request.of(cell, bench, cell.originalWidths())).toList();
  }

  /** One cell at random widths. */
  public static List<Request> randomWidths(SizableCell cell, Bench bench, int samples) {
    SplittableRandom random = new SplittableRandom(SEED);
    return Stream.generate(() -> Request.of(cell, bench, widths(cell, random)))
        .limit(samples)
        .toList();
  }

  /** Each cell at random widths, with a random load and slew about the usual ones. */
  public static List<Request> randomWidthsLoadsAndSlews(
      List<SizableCell> cells, Bench usual, int samples) {
    SplittableRandom random = new SplittableRandom(SEED);
    List<Request> requests = new ArrayList<>();
    for (SizableCell cell : cells) {
      for (int sample = 0; sample < samples; sample++) {
        double[] widths = widths(cell, random);
        double load = usual.load() * draw(LOAD_FACTORS, random);
        double slew = usual.slew() * draw(SLEW_FACTORS, random);
        requests.add(
            Request.of(cell, new Bench(usual.corner(), load, slew, usual.switchingRate()), widths));
      }
    }
    return requests;
  }

  private static double[] widths(SizableCell cell, SplittableRandom random) {
    return cell.groups().stream()
        .mapToDouble(group -> nearest(group.levels(cell.grid()), draw(group.bounds(), random)))
        .toArray();
  }

  private static double draw(Interval range, SplittableRandom random) {
    return range.min() * Math.pow(range.max() / range.min(), random.nextDouble());
  }

  private static double nearest(double[] levels, double width) {
    double nearest = levels[0];
    for (double level : levels) {
      nearest = Math.abs(level - width) < Math.abs(nearest - width) ? level : nearest;
    }
    return nearest;
  }
}
