package org.cellsizer.core.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.technology.SizableCell;

/**
 * Real cells around the one that is measured. Each has one input and one output.
 *
 * @param driver the cell that drives every input
 * @param load the cell of which {@code fanOut} copies load every output
 */
public record Surroundings(
    Optional<SizableCell> driver, Optional<SizableCell> load, double fanOut) {
  /** Ideal ramps and plain capacitors. */
  public static final Surroundings NONE = new Surroundings(Optional.empty(), Optional.empty(), 0);

  public List<SizableCell> cells() {
    return Stream.concat(driver.stream(), load.stream()).toList();
  }
}
