package org.cellsizer.core;

import java.util.List;

/**
 * A number, with its gradient where one was computed. An empty gradient means that there is none.
 * Gradient arrays are shared, not copied: nobody may write to one.
 */
public final class Reading {
  private static final double[] NO_GRADIENT = {};

  private final double value;
  private final double[] gradient;

  public Reading(double value, double[] gradient) {
    this.value = value;
    this.gradient = gradient;
  }

  public static Reading of(double value) {
    return new Reading(value, NO_GRADIENT);
  }

  public static Reading mean(List<Reading> readings) {
    double sum = 0;
    double[] gradient = new double[readings.get(0).gradient.length];
    for (Reading reading : readings) {
      sum += reading.value;
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] += reading.gradient[i] / readings.size();
      }
    }
    return new Reading(sum / readings.size(), gradient);
  }

  public static Reading max(List<Reading> readings) {
    Reading largest = readings.get(0);
    for (Reading reading : readings) {
      if (reading.value > largest.value) {
        largest = reading;
      }
    }
    return largest;
  }

  public double value() {
    return value;
  }

  public double[] gradient() {
    return gradient;
  }

  public Reading times(double factor) {
    double[] scaled = gradient.length == 0 ? gradient : new double[gradient.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = gradient[i] * factor;
    }
    return new Reading(value * factor, scaled);
  }

  public Reading plus(double offset) {
    return new Reading(value + offset, gradient);
  }

  public Reading plus(Reading other) {
    return combine(value + other.value, 1, other, 1);
  }

  public Reading times(Reading other) {
    return combine(value * other.value, other.value, other, value);
  }

  public Reading dividedBy(Reading other) {
    double ratio = value / other.value;
    return combine(ratio, 1 / other.value, other, -ratio / other.value);
  }

  private Reading combine(double result, double ownSlope, Reading other, double otherSlope) {
    double[] sum = new double[Math.min(gradient.length, other.gradient.length)];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = ownSlope * gradient[i] + otherSlope * other.gradient[i];
    }
    return new Reading(result, sum);
  }

  @Override
  public String toString() {
    return Double.toString(value);
  }
}
