package org.cellsizer.cli.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;

/** A metric as result files name it, in the unit that they show it in. */
public record MetricColumn(Metric metric) {
  static final List<MetricColumn> ALL =
      Arrays.stream(Metric.values()).map(MetricColumn::new).toList();

  /** The metrics that come first in a file, and the others. */
  static final List<MetricColumn> LEADING =
      Stream.of(Metric.DELAY, Metric.ENERGY, Metric.AREA).map(MetricColumn::new).toList();

  /** These follow every other column, so that scripts may count on the places of the others. */
  static final List<MetricColumn> LAST =
      Stream.of(Metric.DRIVE_RESISTANCE, Metric.FOOTPRINT, Metric.HYSTERESIS)
          .map(MetricColumn::new)
          .toList();

  static final List<MetricColumn> EARLY =
      ALL.stream().filter(column -> !LAST.contains(column)).toList();

  static final List<MetricColumn> TRAILING =
      EARLY.stream().filter(column -> !LEADING.contains(column)).toList();

  /** The worst over the corners, in the column's unit. */
  double worst(List<CellMetrics> corners) {
    return shown(CellMetrics.worst(corners, metric));
  }

  /** The column's name, like {@code delay_ps}, with an optional word before the unit. */
  String name(String qualifier) {
    return metric.label().replace('-', '_')
        + qualifier
        + metric.quantity().map(MetricColumn::suffix).orElse("");
  }

  /** A value in SI units, in the column's unit. */
  public double shown(double value) {
    return value * metric.quantity().map(MetricColumn::perSiUnit).orElse(1.0);
  }

  private static String suffix(Quantity quantity) {
    return switch (quantity) {
      case TIME -> "_ps";
      case CAPACITANCE -> "_ff";
      case LENGTH -> "_um";
      case AREA -> "_um2";
      case ENERGY -> "_fj";
      case POWER -> "_nw";
      case VOLTAGE -> "_v";
      case FREQUENCY -> "_hz";
      case RESISTANCE -> "_kohm";
    };
  }

  static double perSiUnit(Quantity quantity) {
    return switch (quantity) {
      case TIME, AREA -> 1e12;
      case CAPACITANCE, ENERGY -> 1e15;
      case LENGTH -> 1e6;
      case POWER -> 1e9;
      case RESISTANCE -> 1e-3;
      case VOLTAGE, FREQUENCY -> 1;
    };
  }
}
