package org.cellsizer.cli.output;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.api.Evaluation;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/** The tables of {@code evaluate}, from evaluations that succeeded. */
public final class EvaluationTables {
  private static final double PICOSECONDS = MetricColumn.perSiUnit(Quantity.TIME);
  private static final double FEMTO = MetricColumn.perSiUnit(Quantity.ENERGY);

  private EvaluationTables() {}

  /** {@code arcs.csv}. Energy and pin charge belong to the input edge, so its arcs repeat them. */
  public static Table arcs(List<Evaluation> evaluations) {
    Table table =
        new Table(
            "cell",
            "corner",
            "pin",
            "edge",
            "when",
            "output",
            "output_edge",
            "delay_ps",
            "slew_ps",
            "energy_fj",
            "input_cap_ff",
            "switching_fj",
            "short_circuit_fj",
            "subthreshold_fj");
    for (Evaluation evaluation : evaluations) {
      Measurement measured = evaluation.outcome().orThrow();
      List<Transition> transitions = evaluation.cell().logic().transitions();
      int next = 0;
      for (int i = 0; i < transitions.size(); i++) {
        Transition transition = transitions.get(i);
        for (Arc arc : transition.arcs()) {
          table.add(
              evaluation.cell().name(),
              evaluation.bench().corner().name(),
              transition.pin().name(),
              transition.edge().label(),
              transition.when(),
              arc.output().name(),
              arc.edge().label(),
              PICOSECONDS * measured.delays().get(next).value(),
              PICOSECONDS * measured.slews().get(next).value(),
              FEMTO * measured.energies().get(i).value(),
              FEMTO * measured.pinCapacitances().get(i).value(),
              FEMTO
                  * (measured.energies().get(i).value()
                      - part(measured, Measurement.Series.SHORT_CIRCUIT_ENERGIES, i)),
              FEMTO * part(measured, Measurement.Series.SHORT_CIRCUIT_ENERGIES, i),
              FEMTO * part(measured, Measurement.Series.SUBTHRESHOLD_ENERGIES, i));
          next++;
        }
      }
    }
    return table;
  }

  /** Not a number if the evaluator does not tell the parts of an energy apart. */
  private static double part(Measurement measured, Measurement.Series series, int transition) {
    return measured.get(series).isEmpty()
        ? Double.NaN
        : measured.get(series).get(transition).value();
  }

  /** {@code checks.csv}. */
  public static Table checks(List<Evaluation> evaluations) {
    Table table =
        new Table("cell", "corner", "check", "pin", "edge", "when", "output_edge", "time_ps");
    for (Evaluation evaluation : evaluations) {
      Iterator<Reading> times =
          evaluation.outcome().orThrow().get(Measurement.Series.CHECKS).iterator();
      for (TimingCheck check : evaluation.cell().logic().sequencing().checks()) {
        Transition subject = check.subject();
        table.add(
            evaluation.cell().name(),
            evaluation.bench().corner().name(),
            check.type().label(),
            subject.pin().name(),
            subject.edge().label(),
            subject.when(),
            check.timed().map(timed -> timed.arcs().get(0).edge().label()).orElse(""),
            PICOSECONDS * times.next().value());
      }
    }
    return table;
  }

  /** {@code metrics.csv}. */
  public static Table metrics(List<Evaluation> evaluations) {
    return table(evaluations, MetricColumn.ALL);
  }

  /** The table for the terminal. */
  public static Table summary(List<Evaluation> evaluations) {
    return table(
        evaluations,
        Stream.of(
                Metric.DELAY,
                Metric.SLEW,
                Metric.ENERGY,
                Metric.LEAKAGE,
                Metric.AREA,
                Metric.INPUT_CAP)
            .map(MetricColumn::new)
            .toList());
  }

  private static Table table(List<Evaluation> evaluations, List<MetricColumn> columns) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("cell", "corner"), columns.stream().map(column -> column.name("")))
                .toList());
    for (Evaluation evaluation : evaluations) {
      CellMetrics metrics = evaluation.metrics();
      table.add(
          Stream.concat(
                  Stream.of(evaluation.cell().name(), evaluation.bench().corner().name()),
                  columns.stream().map(column -> column.shown(metrics.value(column.metric()))))
              .toArray());
    }
    return table;
  }
}
