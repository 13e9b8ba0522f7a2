package org.cellsizer.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.sizing.SizingResult;

/** Counts the sized cells that may not fit the row that their originals were drawn in. */
final class WideFingers {
  private final Map<Polarity, Double> widestInInput = new EnumMap<>(Polarity.class);
  private final CellLibrary library;

  WideFingers(CellLibrary library) {
    this.library = library;
  }

  /** A line for the summary; empty if no finger has outgrown the input's. */
  Optional<String> summary(List<SizingResult> results) {
    long count =
        results.stream().flatMap(result -> result.figures().stream()).filter(this::hasOne).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Console.count(count, "cell")
                + (count == 1 ? " now has" : " now have")
                + " a finger wider than any of its polarity in the input, and may not fit the row;"
                + " --lef or --keep-footprint prevents that.");
  }

  private boolean hasOne(SizingResult.Figures figures) {
    double[] widths = figures.transistorWidths();
    List<Transistor> transistors = figures.cell().cell().transistors();
    return IntStream.range(0, widths.length)
        .anyMatch(
            i ->
                widths[i]
                    > Interval.TOLERANCE
                        + widestInInput.computeIfAbsent(
                            transistors.get(i).polarity(), library.layout()::widestFinger));
  }
}
