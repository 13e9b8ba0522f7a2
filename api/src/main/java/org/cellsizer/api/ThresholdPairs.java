package org.cellsizer.api;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.technology.Thresholds;

/** Reads which models may stand in for which. */
public final class ThresholdPairs {
  private ThresholdPairs() {}

  /** The names of each model and of the one with the higher threshold. */
  public static Thresholds of(Map<String, String> pairs, Technology technology) {
    DeviceCatalog catalog = technology.catalog();
    Function<String, DeviceModel> model =
        name ->
            catalog
                .transistor(name)
                .orElseThrow(
                    () ->
                        new InputException(
                            "--vt "
                                + name
                                + ": the models have no such transistor; "
                                + catalog.remedyFor(name)));
    Map<String, DeviceModel> higher = new TreeMap<>();
    pairs.forEach(
        (low, high) -> {
          DeviceModel from = model.apply(low);
          DeviceModel to = model.apply(high);
          if (from.polarity() != to.polarity()
              || from.wrapper() != to.wrapper()
              || from.unit() != to.unit()
              || !from.terminals().equals(to.terminals())
              || !sizedAlike(from, to)
              || from.name().equals(to.name())) {
            throw new InputException(
                "--vt "
                    + low
                    + "="
                    + high
                    + ": give two different models of one polarity that are called in the same"
                    + " way");
          }
          higher.put(from.name(), to);
        });
    return new Thresholds(higher);
  }

  /** Both by width, both by a number of fins, or both by the widths of the same fins. */
  private static boolean sizedAlike(DeviceModel from, DeviceModel to) {
    boolean counted = from.parameters().contains(Fins.PARAMETER);
    return counted == to.parameters().contains(Fins.PARAMETER)
        && (counted || from.form().fins().equals(to.form().fins()));
  }
}
