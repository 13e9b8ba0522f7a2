package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.Interval;

/** Notes the diodes that stand between the pins of a subcircuit, as an antenna cell's does. */
final class PinDiodes {
  /** Netlists give an area in square metres, in square micrometres, or scaled twice by mistake. */
  private static final List<Double> UNITS = List.of(1.0, 1e-12, 1e-24);

  private static final Interval LIKELY_AREA = new Interval(1e-16, 1e-8);

  private final List<CellSource.Diode> byNetId = new ArrayList<>();

  void add(Card card, Instance instance) {
    List<Integer> ends =
        card.words().stream()
            .skip(1)
            .limit(2)
            .flatMap(net -> Stream.ofNullable(instance.ports().get(net.key())))
            .toList();
    if (ends.size() == 2) {
      double stated =
          value(card, instance, "area")
              .or(() -> value(card, instance, "a"))
              .orElseGet(
                  () ->
                      value(card, instance, "w").orElse(0.0)
                          * value(card, instance, "l").orElse(0.0));
      double area =
          UNITS.stream()
              .map(unit -> unit * stated)
              .filter(each -> each >= LIKELY_AREA.min() && each <= LIKELY_AREA.max())
              .findFirst()
              .orElse(0.0);
      byNetId.add(
          new CellSource.Diode(
              ends.get(0),
              ends.get(1),
              area * instance.copies() * value(card, instance, "m").orElse(1.0)));
    }
  }

  /** No other use of a cell needs a diode's size, so one that cannot be read is just unknown. */
  private static Optional<Double> value(Card card, Instance instance, String name) {
    try {
      return Optional.ofNullable(card.values().get(name))
          .map(token -> instance.scope().evaluate(token.text(), card.location()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The diodes, given the index in the cell of each net's id. */
  List<CellSource.Diode> between(int[] indices) {
    return byNetId.stream()
        .map(
            each ->
                new CellSource.Diode(indices[each.anode()], indices[each.cathode()], each.area()))
        .toList();
  }
}
