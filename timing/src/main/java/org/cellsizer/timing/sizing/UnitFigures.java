package org.cellsizer.timing.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * What one measurement says of a unit, each with its gradient if there is one.
 *
 * @param energy the mean for an edge that switches an output, less the charge of the load and the
 *     pin
 * @param pins the mean capacitance of each input's rise and then its fall, if that edge switches an
 *     output
 */
record UnitFigures(
    List<Reading> delays,
    List<Reading> slews,
    Reading energy,
    Reading leakage,
    List<Optional<Reading>> pins) {
  /** The type as it is measured: with all its states, for the leakage, and no check. */
  static SizableCell measurable(SizableCell type) {
    return type.with(
        type.logic()
            .withOnly(
                type.logic().transitions().stream().filter(Transition::switchesOutput).toList()));
  }

  static UnitFigures of(Request request, Measurement measured) {
    CellLogic logic = request.cell().logic();
    List<Transition> transitions = logic.transitions();
    double squareVolts = Math.pow(request.bench().corner().vdd(), 2);
    List<Reading> energies = new ArrayList<>();
    for (int i = 0; i < transitions.size(); i++) {
      long rising =
          transitions.get(i).arcs().stream().filter(arc -> arc.edge() == Edge.RISE).count();
      energies.add(
          measured
              .energies()
              .get(i)
              .plus((double) -rising * request.bench().load() * squareVolts)
              .plus(
                  measured
                      .pinCapacitances()
                      .get(i)
                      .times(transitions.get(i).edge() == Edge.RISE ? -squareVolts : 0)));
    }
    List<Optional<Reading>> pins =
        logic.inputs().stream()
            .flatMap(
                pin ->
                    Stream.of(Edge.values())
                        .map(
                            edge ->
                                Optional.of(
                                        IntStream.range(0, transitions.size())
                                            .filter(
                                                i ->
                                                    transitions.get(i).pin().equals(pin)
                                                        && transitions.get(i).edge() == edge)
                                            .mapToObj(measured.pinCapacitances()::get)
                                            .toList())
                                    .filter(own -> !own.isEmpty())
                                    .map(Reading::mean)))
            .toList();
    return new UnitFigures(
        measured.delays(), measured.slews(), Reading.mean(energies), measured.leakage(), pins);
  }

  /** The same figures in one list, of the same shape at any widths. */
  List<Reading> all() {
    return Stream.of(
            delays.stream(),
            slews.stream(),
            Stream.of(energy, leakage),
            pins.stream().map(pin -> pin.orElse(leakage.times(0))))
        .flatMap(some -> some)
        .toList();
  }
}
