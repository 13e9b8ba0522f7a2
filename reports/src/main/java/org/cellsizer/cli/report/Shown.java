package org.cellsizer.cli.report;

import org.cellsizer.cli.output.MetricColumn;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.evaluation.Metric;

/** Numbers as the page has them: in the units of the result files, to the digits that it shows. */
final class Shown {
  private static final int DIGITS = 5;

  private Shown() {}

  /** What is not a number stays so, and is left blank. */
  static double number(double value) {
    return Double.isFinite(value) ? Decimals.rounded(value, DIGITS) : Double.NaN;
  }

  static double of(Metric metric, double value) {
    return number(new MetricColumn(metric).shown(value));
  }

  static double picoseconds(double time) {
    return of(Metric.DELAY, time);
  }

  static double micrometres(double width) {
    return number(width * 1e6);
  }

  static String unit(Metric metric) {
    return metric
        .quantity()
        .map(
            quantity ->
                switch (quantity) {
                  case TIME -> "ps";
                  case CAPACITANCE -> "fF";
                  case LENGTH -> "µm";
                  case AREA -> "µm²";
                  case ENERGY -> "fJ";
                  case POWER -> "nW";
                  case VOLTAGE -> "V";
                  case FREQUENCY -> "Hz";
                  case RESISTANCE -> "kΩ";
                })
        .orElse("");
  }
}
