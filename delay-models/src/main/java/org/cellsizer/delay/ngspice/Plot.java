package org.cellsizer.delay.ngspice;

import java.util.Map;
import org.cellsizer.core.evaluation.EvaluationException;

/** The vectors of one ngspice analysis, by their lower-case names. */
public record Plot(Map<String, double[]> vectors) {
  /**
   * One vector, like {@code time}, {@code v(out)} or {@code i(vdd)}.
   *
   * @throws EvaluationException if it is missing or holds anything but finite numbers
   */
  public double[] vector(String name) {
    double[] values = vectors.get(name);
    if (values == null || values.length == 0 || !isFinite(values)) {
      throw new EvaluationException("ngspice gave no usable " + name);
    }
    return values;
  }

  /** A loop, for a calibration's vectors are long and often read. */
  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
