package org.cellsizer.delay.stages;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;

/**
 * A charge as a linear function of the widths. Each group has three features: its width as its
 * capacitances see it, its drawn width, and the number of fingers that it is folded into.
 */
public final class LinearForm {
  static final int FEATURES = 3;
  static final int EFFECTIVE_WIDTH = 0;
  static final int WIDTH = 1;
  static final int FOLDS = 2;

  private final double constant;
  private final int[] features;
  private final double[] slopes;

  /** The last entry is the constant. */
  LinearForm(double[] dense) {
    constant = dense[dense.length - 1];
    features = IntStream.range(0, dense.length - 1).filter(i -> dense[i] != 0).toArray();
    slopes = Arrays.stream(features).mapToDouble(i -> dense[i]).toArray();
  }

  public double at(Sizes sizes) {
    double sum = constant;
    for (int i = 0; i < features.length; i++) {
      sum += slopes[i] * sizes.features[features[i]];
    }
    return sum;
  }

  /** The value, with its gradient if the sizes ask for one. */
  public Reading reading(Sizes sizes) {
    double[] gradient = sizes.newGradient();
    for (int i = 0; i < features.length && gradient.length > 0; i++) {
      gradient[features[i] / FEATURES] += features[i] % FEATURES == FOLDS ? 0 : slopes[i];
    }
    return new Reading(at(sizes), gradient);
  }
}
