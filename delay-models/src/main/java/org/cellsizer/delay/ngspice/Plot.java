package org.cellsizer.delay.ngspice;

import java.util.Arrays;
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
    if (values == null || values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new EvaluationException("ngspice gave no usable " + name);
    }
    return values;
  }
}
