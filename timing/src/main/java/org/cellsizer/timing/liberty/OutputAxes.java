package org.cellsizer.timing.liberty;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.PinCapacitance;

/**
 * The axes of an output's tables. A reader adds the capacitance of a three-state output to its net,
 * so the listed loads include it.
 */
record OutputAxes(CharacterizedCell cell, Pin output) {
  private double own() {
    return Optional.ofNullable(cell.floating().get(output)).map(PinCapacitance::mean).orElse(0.0);
  }

  List<Double> slews() {
    return cell.axes().slews();
  }

  List<Double> loads() {
    return cell.axes().givenLoads().isEmpty()
        ? cell.axes().loads().stream().map(load -> load + own()).toList()
        : cell.axes().givenLoads();
  }

  double maxLoad() {
    return cell.axes().maxLoad() + own();
  }

  /** Values by the measured loads, as those by the listed ones. */
  Tables.Values listed(Tables.Values measured) {
    List<Double> listed = loads();
    return own() == 0 && listed.equals(cell.axes().loads())
        ? measured
        : (slew, load) ->
            Lookup.along(
                cell.axes().loads(), listed.get(load) - own(), index -> measured.at(slew, index));
  }
}
