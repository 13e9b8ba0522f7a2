package org.cellsizer.cli.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.timing.characterization.Deviation;

/** Table values against a reference simulator's. */
public final class DeviationTables {
  private DeviationTables() {}

  /** A row for each value. Times are in ps, and energies in fJ. */
  public static Table readings(List<Deviation> deviations) {
    Table table =
        new Table(
            "cell",
            "corner",
            "slew_ps",
            "load_ff",
            "table",
            "arc",
            "value",
            "reference",
            "unit",
            "error_percent");
    for (Deviation own : deviations) {
      boolean energy = own.table() == Deviation.Table.ENERGY;
      MetricColumn column = new MetricColumn(energy ? Metric.ENERGY : Metric.DELAY);
      table.add(
          own.cell(),
          own.bench().corner().name(),
          1e12 * own.bench().slew(),
          1e15 * own.bench().load(),
          label(own.table()),
          own.arc(),
          column.shown(own.value()),
          column.shown(own.reference()),
          energy ? "fJ" : "ps",
          100 * own.error());
    }
    return table;
  }

  /**
   * The mean error of each kind of table, and the worst among the values that are off by over 1 ps.
   */
  public static Table summary(List<Deviation> deviations) {
    Table table = new Table("table", "values", "mean/%", "p99/%", "worst over 1 ps/%", "where");
    deviations.stream()
        .collect(Collectors.groupingBy(Deviation::table, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, own) -> {
              Optional<Deviation> worst =
                  own.stream()
                      .filter(each -> !each.isNegligible())
                      .max(Comparator.comparingDouble(Deviation::error));
              double[] errors =
                  own.stream().mapToDouble(each -> 100 * each.error()).sorted().toArray();
              table.add(
                  label(kind),
                  own.size(),
                  Arrays.stream(errors).average().orElseThrow(),
                  errors[(int) Math.ceil(0.99 * errors.length) - 1],
                  worst.map(each -> 100 * each.error()).orElse(Double.NaN),
                  worst
                      .map(
                          each ->
                              each.cell()
                                  + " at "
                                  + Quantity.TIME.format(each.bench().slew())
                                  + ", "
                                  + Quantity.CAPACITANCE.format(each.bench().load()))
                      .orElse("all within 1 ps"));
            });
    return table;
  }

  private static String label(Deviation.Table table) {
    return table.name().toLowerCase(Locale.ROOT);
  }
}
