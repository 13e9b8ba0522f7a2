package org.cellsizer.timing.characterization;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;

/**
 * The points of a cell's tables, in rising order.
 *
 * @param slews the slews of the input
 * @param loads the capacitors on the outputs
 * @param maxLoad the load at which the slowest output edge takes the longest of the slews
 * @param checkSlews the slews of the constraint tables
 * @param givenLoads the loads that the tables are to list, which include the capacitance of a
 *     three-state output itself; empty if they were not given
 */
public record TableAxes(
    List<Double> slews,
    List<Double> loads,
    double maxLoad,
    List<Double> checkSlews,
    List<Double> givenLoads) {
  private static final int POINTS = 7;
  private static final int DIGITS = 3;

  /** The ends of the axes, in the slew and the load of the technology. */
  private static final double LEAST_SLEW = 1.0 / 6;

  /** It is also Liberty's {@code max_transition}. */
  public static final double GREATEST_SLEW = 15;

  private static final double LEAST_LOAD = 0.1;

  /**
   * The axes that a user or a template gives; one that is empty is chosen for each cell.
   *
   * @param conventions how edges are applied and timed, by the slew of the input
   */
  public record Given(
      List<Double> slews,
      List<Double> loads,
      List<Double> checkSlews,
      DoubleFunction<Convention> conventions) {
    public static final Given NONE = new Given(List.of(), List.of());

    /** With the usual convention. */
    public Given(List<Double> slews, List<Double> loads) {
      this(slews, loads, List.of(), slew -> Convention.USUAL);
    }
  }

  /** With constraint tables over the first, the middle and the last of the slews. */
  public TableAxes(List<Double> slews, List<Double> loads, double maxLoad) {
    this(slews, loads, maxLoad, endsAndMiddle(slews), List.of());
  }

  /**
   * The axes of a cell.
   *
   * @param loadAtSlew the load at which the cell's slowest output edge takes a given time
   * @param own the capacitance of each output itself
   * @param retreats how often to pull in the slowest slew and the lightest load
   */
  static TableAxes choose(
      Given given, Bench usual, DoubleUnaryOperator loadAtSlew, List<Double> own, int retreats) {
    double shrink = Math.pow(2, retreats);
    List<Double> slews =
        given.slews().isEmpty()
            ? geometric(LEAST_SLEW * usual.slew(), GREATEST_SLEW * usual.slew() / shrink)
            : given.slews().subList(0, Math.max(1, given.slews().size() - retreats));
    double maxLoad =
        Decimals.rounded(loadAtSlew.applyAsDouble(slews.get(slews.size() - 1)), DIGITS);
    List<Double> loads =
        given.loads().isEmpty()
            ? geometric(Math.min(LEAST_LOAD * usual.load() * shrink, maxLoad / POINTS), maxLoad)
            : outside(given.loads(), own);
    List<Double> checkSlews =
        given.checkSlews().stream()
            .filter(slew -> retreats == 0 || slew <= Collections.max(slews))
            .toList();
    return new TableAxes(
        slews,
        loads,
        Math.min(maxLoad, loads.get(loads.size() - 1)),
        checkSlews.size() < 2 ? endsAndMiddle(slews) : checkSlews,
        given.loads());
  }

  /** What is left of some total loads beside the outputs' own. Two are needed to draw a line. */
  private static List<Double> outside(List<Double> totals, List<Double> own) {
    List<Double> loads =
        own.stream()
            .flatMap(pin -> totals.stream().map(total -> Math.max(0, total - pin)))
            .distinct()
            .sorted()
            .toList();
    return loads.size() < 2 ? totals : loads;
  }

  private static List<Double> geometric(double first, double last) {
    return IntStream.range(0, POINTS)
        .mapToObj(i -> Decimals.rounded(first * Math.pow(last / first, i / (POINTS - 1.0)), DIGITS))
        .toList();
  }

  private static List<Double> endsAndMiddle(List<Double> slews) {
    return Stream.of(0, slews.size() / 2, slews.size() - 1).distinct().map(slews::get).toList();
  }

  /** The load for what is measured at one load alone: the nearest to a usual one. */
  double loadNear(double usual) {
    return Collections.min(loads, Comparator.comparingDouble(load -> Math.abs(load - usual)));
  }
}
