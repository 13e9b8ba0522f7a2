package org.cellsizer.timing.characterization;

import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;

/** One simulation of a characterisation, and what it found. */
public record Point(Request request, Measurement measurement) {
  /** One reading of a series. */
  public double value(Measurement.Series series, int index) {
    return measurement.get(series).get(index).value();
  }
}
