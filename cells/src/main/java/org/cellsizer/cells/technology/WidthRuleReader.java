package org.cellsizer.cells.technology;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.technology.FinRules;
import org.cellsizer.core.technology.WidthRules;

/** Works out the rules for widths and fins, from what is given and else from the library. */
final class WidthRuleReader {
  private static final int MOST_WIDTHS = 200_000;

  private WidthRuleReader() {}

  static WidthRules read(
      ProcessSettings merged, List<Glob> fixedModels, Supplier<List<Transistor>> library) {
    Optional<Double> givenMin = merged.get(ProcessSettings.Key.MIN_WIDTH);
    Optional<Double> givenMax = merged.get(ProcessSettings.Key.MAX_WIDTH);
    Optional<Double> givenGrid = merged.get(ProcessSettings.Key.GRID);
    List<Transistor> all =
        givenMin.isPresent() && givenMax.isPresent() && givenGrid.isPresent()
            ? List.of()
            : library.get();
    double narrowest = all.stream().mapToDouble(Transistor::width).min().orElse(1e-6);
    double widest = all.stream().mapToDouble(Transistor::width).max().orElse(1e-6);
    double min = givenMin.orElse(Math.min(narrowest, givenMax.orElse(narrowest)));
    double max = givenMax.orElse(2 * Math.max(widest, min));
    double grid = givenGrid.orElse(min < 0.2e-6 ? 5e-9 : 10e-9);
    if (min > max) {
      throw new InputException(
          "the least width, "
              + Quantity.LENGTH.format(min)
              + ", is above the greatest, "
              + Quantity.LENGTH.format(max)
              + "; change --min-width or --max-width");
    }
    if (min < max && Math.floor(max / grid + 1e-9) < Math.ceil(min / grid - 1e-9)) {
      throw new InputException(
          "no multiple of the grid, "
              + Quantity.LENGTH.format(grid)
              + ", lies in "
              + new Interval(min, max)
              + "; change --grid");
    }
    if ((max - min) / grid > MOST_WIDTHS) {
      throw new InputException(
          "steps of "
              + Quantity.LENGTH.format(grid)
              + " make too many widths in "
              + new Interval(min, max)
              + "; raise --grid or lower --max-width");
    }
    double maxFinger = merged.get(ProcessSettings.Key.MAX_FINGER).orElse(Double.POSITIVE_INFINITY);
    if (maxFinger < min) {
      throw new InputException(
          "--max-finger is below the least width, " + Quantity.LENGTH.format(min) + "; raise it");
    }
    return new WidthRules(new Interval(min, max), grid, maxFinger, fixedModels, fins(merged, all));
  }

  /** A bound that is given as a width alone leaves the number of fins to that. */
  private static FinRules fins(ProcessSettings given, List<Transistor> library) {
    Optional<Double> minWidth = given.get(ProcessSettings.Key.MIN_WIDTH);
    Optional<Double> maxWidth = given.get(ProcessSettings.Key.MAX_WIDTH);
    Optional<Integer> givenMost = given.get(ProcessSettings.Key.MAX_FINS).map(Double::intValue);
    Interval widths = new Interval(minWidth.orElse(0.0), maxWidth.orElse(Double.POSITIVE_INFINITY));
    IntSummaryStatistics counts =
        library.stream()
            .flatMap(
                each ->
                    each
                        .kind()
                        .fins()
                        .map(
                            fins ->
                                fins.count(
                                    Math.max(widths.min(), Math.min(widths.max(), each.width()))))
                        .stream())
            .mapToInt(Double::intValue)
            .summaryStatistics();
    int fewest =
        given
            .get(ProcessSettings.Key.MIN_FINS)
            .map(Double::intValue)
            .orElse(
                minWidth.isPresent() || counts.getCount() == 0
                    ? 1
                    : Math.max(1, Math.min(counts.getMin(), givenMost.orElse(counts.getMin()))));
    int most =
        givenMost.orElse(
            maxWidth.isPresent()
                ? FinRules.MOST_FINS
                : Math.min(FinRules.MOST_FINS, 2 * Math.max(fewest, counts.getMax())));
    if (fewest > most) {
      throw new InputException(
          "--min-fins " + fewest + " is above --max-fins " + most + "; change one");
    }
    return new FinRules(fewest, most, widths);
  }
}
