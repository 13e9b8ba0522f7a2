package org.cellsizer.timing.design;

import java.util.Arrays;
import org.cellsizer.core.Reading;

/**
 * The terms of a cell's entries around the widths at which they were measured. With r the ratio of
 * a width to that one, a term that grows with the width does so like r, as a capacitance does, and
 * one that falls does so like 1/r, as a resistance does. So each is convex in ln r.
 */
final class Response {
  /** Conditions within about this share of the worst one share its price. */
  private static final double SOFTNESS = 0.015;

  final double[] values;
  private final CellEntries cell;
  private final int widths;

  /**
   * By term and then by width: the derivative by ln r, where it is positive and where it is
   * negative.
   */
  private final float[] growing;

  private final float[] falling;

  /** The gradients of the readings are by the logarithm of each free width, or empty for none. */
  Response(CellEntries cell, CellEntries.Readings readings) {
    this.cell = cell;
    widths = readings.middle().leakage().gradient().length;
    values = new double[cell.termCount()];
    growing = new float[values.length * widths];
    falling = new float[growing.length];
    for (int term = 0; term < values.length; term++) {
      Reading reading = cell.term(term, readings);
      values[term] = reading.value();
      for (int i = 0; i < reading.gradient().length; i++) {
        growing[term * widths + i] = (float) Math.max(0, reading.gradient()[i]);
        falling[term * widths + i] = (float) Math.min(0, reading.gradient()[i]);
      }
    }
  }

  /** Fills in the terms at these ratios. */
  void predict(double[] ratios, double[] terms) {
    double[] inverses = Arrays.stream(ratios).map(ratio -> 1 - 1 / ratio).toArray();
    for (int term = 0; term < values.length; term++) {
      double sum = values[term];
      for (int i = 0; i < widths; i++) {
        sum +=
            growing[term * widths + i] * (ratios[i] - 1) + falling[term * widths + i] * inverses[i];
      }
      terms[term] = sum;
    }
  }

  /** What a term gains when one width takes a ratio. */
  double change(int term, int width, double ratio) {
    return growing[term * widths + width] * (ratio - 1)
        + falling[term * widths + width] * (1 - 1 / ratio);
  }

  /** Fills in each entry as the greatest of its terms. */
  void merge(double[] terms, double[] entries) {
    for (int entry = 0; entry < entries.length; entry++) {
      double greatest = terms[cell.firstTerm[entry]];
      for (int term = cell.firstTerm[entry] + 1; term < cell.firstTerm[entry + 1]; term++) {
        greatest = terms[term] > greatest ? terms[term] : greatest;
      }
      entries[entry] = greatest;
    }
  }

  /** The price of each term, from those of the entries. */
  double[] termPrices(double[] terms, double[] entries, double[] prices) {
    double[] result = new double[terms.length];
    for (int entry = 0; entry < entries.length; entry++) {
      int first = cell.firstTerm[entry];
      int end = cell.firstTerm[entry + 1];
      if (end - first == 1) {
        result[first] = prices[entry];
      } else if (prices[entry] != 0) {
        double scale = 1 / (SOFTNESS * Math.abs(entries[entry]) + Double.MIN_NORMAL);
        double sum = 0;
        for (int term = first; term < end; term++) {
          result[term] = SoftMax.weight((terms[term] - entries[entry]) * scale);
          sum += result[term];
        }
        for (int term = first; term < end; term++) {
          result[term] *= prices[entry] / sum;
        }
      }
    }
    return result;
  }

  /** Adds what these prices of the terms come to for each width, at these ratios. */
  void addSlopes(double[] termPrices, double[] ratios, WidthCosts costs) {
    double[] up = new double[widths];
    double[] down = new double[widths];
    for (int term = 0; term < values.length; term++) {
      double price = termPrices[term];
      for (int i = 0; price != 0 && i < widths; i++) {
        up[i] += price * growing[term * widths + i];
        down[i] -= price * falling[term * widths + i];
      }
    }
    for (int i = 0; i < widths; i++) {
      costs.add(i, up[i] * ratios[i], down[i] / ratios[i]);
    }
  }
}
