package org.cellsizer.timing.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.core.technology.SizableCell;

/** What the sizing of designs needs of their library. */
public interface DesignLibrary {
  /**
   * A cell under a name, which is its own or that of a copy, with a width for each of its groups.
   * The origin has the models and lengths that it is to get.
   */
  record Sizing(String name, SizableCell origin, List<Double> widths) {}

  /** A cell with the arcs, the checks and the functional test that it is verified by. */
  SizableCell forVerification(String cell);

  /** Why a cell is to keep its widths, if it is. */
  Optional<String> reasonToKeep(String cell);

  /** The name of a cell's variant, from the second on. */
  String variantName(String cell, int number);

  /**
   * Writes the netlist with these sizings, and gives its cells as read back, with every edge of
   * their inputs.
   */
  Function<String, SizableCell> export(List<Sizing> sizings);
}
