package org.cellsizer.core.evaluation;

import java.util.List;
import org.cellsizer.core.InputException;

/**
 * How the regionwise quadratic model is fitted.
 *
 * @param measured points that stand in for the calibrated currents of the models that they name
 */
public record FitSettings(int regions, Search search, List<MeasuredCurrent> measured) {
  public static final FitSettings USUAL = new FitSettings(3, Search.GUIDED, List.of());

  /** How the lines between the regions are chosen. */
  public enum Search {
    RANDOM,
    GUIDED,
    ANNEALING
  }

  /**
   * One point of a transistor's curves. Voltages and the current are magnitudes.
   *
   * @param squares its width over its length
   */
  public record MeasuredCurrent(
      String model, double squares, double vgs, double vds, double vsb, double current) {}

  public FitSettings {
    if (regions < 2 || regions > 4) {
      throw new InputException("--rwq-regions " + regions + ": give 2, 3 or 4");
    }
    measured = List.copyOf(measured);
  }
}
