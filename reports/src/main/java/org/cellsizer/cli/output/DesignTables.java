package org.cellsizer.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.design.DesignFigures;
import org.cellsizer.timing.design.DesignMetric;
import org.cellsizer.timing.design.DesignResult;

/** The tables of a library that was sized for designs. */
public final class DesignTables {
  private static final double PICOSECONDS = 1e12;

  private DesignTables() {}

  /** A metric in the unit of its columns. */
  public static double shown(DesignMetric metric, double value) {
    return value * (metric == DesignMetric.POWER ? 1e6 : 1e12);
  }

  private static String column(DesignMetric metric, String suffix) {
    return metric.label()
        + suffix
        + switch (metric) {
          case PERIOD -> "_ps";
          case POWER -> "_uw";
          case FOOTPRINT -> "_um2";
        };
  }

  /** {@code designs.csv}. */
  public static Table designs(DesignResult result, Optional<String> verifier) {
    List<String> header = new ArrayList<>(List.of("design"));
    Stream.of(DesignMetric.values())
        .forEach(metric -> header.addAll(List.of(column(metric, "_before"), column(metric, ""))));
    header.addAll(
        List.of(
            "path_period_before_ps",
            "path_period_ps",
            "hold_slack_before_ps",
            "hold_slack_ps",
            "swapped_instances",
            "status",
            "verified_by",
            "note"));
    Table table = new Table(header);
    for (DesignResult.SizedDesign design : result.designs()) {
      List<Object> row = new ArrayList<>(List.of(design.name()));
      Stream.of(DesignMetric.values())
          .forEach(
              metric ->
                  row.addAll(
                      List.of(
                          shown(metric, design.before().value(metric)),
                          shown(metric, design.after().value(metric)))));
      row.addAll(
          List.of(
              PICOSECONDS * design.simulatedBefore(),
              PICOSECONDS * design.simulatedAfter(),
              holdSlack(design.before()),
              holdSlack(design.after()),
              design.choices().values().stream().filter(choice -> !choice.pins().isEmpty()).count(),
              result.status().label(),
              verifier.orElse(""),
              result.note()));
      table.add(row.toArray());
    }
    return table;
  }

  private static double holdSlack(DesignFigures figures) {
    return PICOSECONDS
        * figures
            .timing()
            .analysis()
            .worst(EarlyLate.EARLY)
            .map(Endpoint::slack)
            .orElse(Double.NaN);
  }

  /** {@code variants.csv}: what each sizing of each used cell earns. */
  public static Table variants(DesignResult result) {
    Table table = new Table("cell", "origin", "status", "instances", "period_ratio", "power_ratio");
    result
        .cells()
        .forEach(
            cell ->
                table.add(
                    cell.result().cell(),
                    cell.origin(),
                    cell.result().status().label(),
                    cell.instances(),
                    cell.periodRatio(),
                    cell.powerRatio()));
    return table;
  }

  /** The table for the terminal. */
  public static Table summary(DesignResult result) {
    Table table = new Table("design", "period/ps", "sized/ps", "period", "power", "footprint");
    for (DesignResult.SizedDesign design : result.designs()) {
      ToDoubleFunction<DesignMetric> ratio =
          metric -> design.after().value(metric) / design.before().value(metric);
      table.add(
          design.name(),
          PICOSECONDS * design.before().period(),
          PICOSECONDS * design.after().period(),
          ratio.applyAsDouble(DesignMetric.PERIOD),
          ratio.applyAsDouble(DesignMetric.POWER),
          ratio.applyAsDouble(DesignMetric.FOOTPRINT));
    }
    return table;
  }

  /**
   * {@code front.csv}, given the netlist of each point and the Verilog file of each of its designs.
   */
  public static Table front(
      List<DesignResult> points,
      IntFunction<String> netlist,
      BiFunction<Integer, String, String> verilog) {
    List<String> header = new ArrayList<>(List.of("design", "point"));
    Stream.of("", "_original")
        .forEach(
            suffix ->
                Stream.of(DesignMetric.values())
                    .forEach(metric -> header.add(column(metric, suffix))));
    header.addAll(List.of("netlist", "verilog"));
    Table table = new Table(header);
    for (int point = 0; point < points.size(); point++) {
      for (DesignResult.SizedDesign design : points.get(point).designs()) {
        List<Object> row = new ArrayList<>(List.of(design.name(), point + 1));
        Stream.of(design.after(), design.before())
            .forEach(
                figures ->
                    Stream.of(DesignMetric.values())
                        .forEach(metric -> row.add(shown(metric, figures.value(metric)))));
        row.addAll(List.of(netlist.apply(point), verilog.apply(point, design.name())));
        table.add(row.toArray());
      }
    }
    return table;
  }
}
