package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;

/**
 * A circuit as single fingers, with sizes in nanometres.
 *
 * @param pins the net of each name that is known, in lower case
 */
public record Fingers(List<Finger> all, Map<String, Integer> pins) {
  /**
   * No drawn cell has more in one transistor, so a netlist with more need not be spelled out to
   * differ.
   */
  private static final int MOST_FINGERS = 10_000;

  /**
   * One finger.
   *
   * @param owner the transistor that it belongs to
   */
  public record Finger(
      int owner, Polarity polarity, int gate, int drain, int source, long length, long width) {}

  /**
   * Those of a netlist's cell, with a finger width for each transistor. Nets that resistors join
   * are one.
   */
  public static Fingers of(Cell cell, double[] widths) {
    NetUnion wires = cell.wires();
    List<Finger> all = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      Transistor own = cell.transistors().get(i);
      all.addAll(
          Collections.nCopies(
              (int) Math.min(MOST_FINGERS, Math.round(own.fingerCount())),
              new Finger(
                  i,
                  own.polarity(),
                  wires.root(own.gate()),
                  wires.root(own.drain()),
                  wires.root(own.source()),
                  nanometres(own.kind().length()),
                  nanometres(widths[i]))));
    }
    return new Fingers(
        all,
        cell.pins().stream()
            .collect(
                Collectors.toMap(
                    pin -> pin.name().toLowerCase(Locale.ROOT),
                    pin -> wires.root(pin.net()),
                    (first, same) -> first)));
  }

  /** The same at its own widths. */
  public static Fingers of(Cell cell) {
    return of(cell, cell.transistors().stream().mapToDouble(Transistor::width).toArray());
  }

  static long nanometres(double length) {
    return Math.round(length * 1e9);
  }

  Fingers withoutSizes() {
    return new Fingers(
        all.stream()
            .map(
                own ->
                    new Finger(
                        own.owner(), own.polarity(), own.gate(), own.drain(), own.source(), 0, 0))
            .toList(),
        pins);
  }

  IntStream nets() {
    return all.stream()
        .flatMapToInt(own -> IntStream.of(own.gate(), own.drain(), own.source()))
        .distinct();
  }
}
