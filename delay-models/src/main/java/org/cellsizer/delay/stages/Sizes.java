package org.cellsizer.delay.stages;

import org.cellsizer.core.Reading;

/** One set of widths, as a {@link LinearForm} reads it. */
public final class Sizes {
  private static final double[] NO_GRADIENT = {};

  final double[] features;
  private final boolean withGradients;

  /** Sizes whose capacitances are in proportion to the widths, until they are told otherwise. */
  public Sizes(double[] widths, boolean withGradients) {
    this.withGradients = withGradients;
    features = new double[widths.length * LinearForm.FEATURES];
    for (int group = 0; group < widths.length; group++) {
      features[group * LinearForm.FEATURES + LinearForm.EFFECTIVE_WIDTH] = widths[group];
      features[group * LinearForm.FEATURES + LinearForm.WIDTH] = widths[group];
      features[group * LinearForm.FEATURES + LinearForm.FOLDS] = 1;
    }
  }

  /** Corrects a group's capacitances for its folding and for the narrowing of its channel. */
  public void correct(int group, double effectiveFinger, int folds) {
    features[group * LinearForm.FEATURES + LinearForm.EFFECTIVE_WIDTH] = folds * effectiveFinger;
    features[group * LinearForm.FEATURES + LinearForm.FOLDS] = folds;
  }

  public double width(int group) {
    return features[group * LinearForm.FEATURES + LinearForm.WIDTH];
  }

  double[] newGradient() {
    return withGradients ? new double[features.length / LinearForm.FEATURES] : NO_GRADIENT;
  }

  public Reading constant(double value) {
    return new Reading(value, newGradient());
  }

  /** A value over a group's width. */
  public Reading over(double value, int group) {
    double[] gradient = newGradient();
    if (withGradients) {
      gradient[group] = -value / (width(group) * width(group));
    }
    return new Reading(value / width(group), gradient);
  }
}
