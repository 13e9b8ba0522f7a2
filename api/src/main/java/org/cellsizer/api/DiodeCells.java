package org.cellsizer.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.timing.characterization.PinCapacitance;
import org.cellsizer.timing.characterization.PinProbe;

/**
 * The pin capacitances of cells without transistors, such as antenna diodes. A diode from a pin to
 * a rail is the same junction as a transistor's drain, whose model is at hand where the diode's is
 * not.
 */
record DiodeCells(CellLibrary library, EvaluationAlgorithm evaluator, Consumer<String> warnings) {
  /** By the cell's name. */
  Map<String, Map<Pin, PinCapacitance>> measure(Bench bench) {
    Map<String, Map<Pin, PinCapacitance>> found = new HashMap<>();
    for (LibraryCell.Recognized each :
        library.recognized().filter(cell -> cell.flat().cell().transistors().isEmpty()).toList()) {
      Cell cell = each.flat().cell();
      for (Pin pin :
          cell.pins().stream()
              .filter(own -> !each.logic().roles().get(own.net()).isRail())
              .toList()) {
        double wires =
            cell.passives().stream()
                .filter(
                    own ->
                        own.type() == Passive.Type.CAPACITOR
                            && (own.first() == pin.net() || own.second() == pin.net()))
                .mapToDouble(Passive::value)
                .sum();
        List<PinCapacitance> junctions =
            cell.source().stream()
                .flatMap(source -> source.diodes().stream())
                .filter(diode -> diode.anode() == pin.net() || diode.cathode() == pin.net())
                .flatMap(diode -> junction(cell, pin, diode, bench).stream())
                .toList();
        if (wires > 0 || !junctions.isEmpty()) {
          found
              .computeIfAbsent(cell.name(), unused -> new HashMap<>())
              .put(
                  pin,
                  new PinCapacitance(
                      wires + junctions.stream().mapToDouble(PinCapacitance::rise).sum(),
                      wires + junctions.stream().mapToDouble(PinCapacitance::fall).sum()));
        }
      }
    }
    return found;
  }

  private Optional<PinCapacitance> junction(
      Cell cell, Pin pin, CellSource.Diode diode, Bench bench) {
    String subject = cell.name() + ": the diode at " + pin.name();
    Optional<Transistor> like =
        library.layout().usualTransistor(diode.cathode() == pin.net() ? Polarity.N : Polarity.P);
    String obstacle =
        diode.area() == 0
            ? "its line has no area="
            : like.isEmpty()
                ? "the netlist has no transistor with its kind of junction"
                : evaluator.isSimulator() ? "" : evaluator.name() + " cannot measure one";
    try {
      if (obstacle.isEmpty()) {
        PinCapacitance found =
            new PinProbe(evaluator, bench)
                .junction(like.orElseThrow(), diode.area(), library.widthRules());
        warnings.accept(
            subject
                + " is taken for "
                + Quantity.AREA.format(diode.area())
                + " of the drain junction of "
                + like.get().kind().model().name());
        return Optional.of(found);
      }
    } catch (EvaluationException e) {
      obstacle = e.reason();
    }
    warnings.accept(subject + " adds no capacitance, for " + obstacle);
    return Optional.empty();
  }
}
