package org.cellsizer.timing.characterization;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/**
 * One table value against a reference simulator's.
 *
 * @param scale what the difference is a share of: the reference itself or, for a constraint, clock
 *     to Q
 */
public record Deviation(
    String cell,
    Bench bench,
    Table table,
    String arc,
    double value,
    double reference,
    double scale) {
  /** A difference of at most this much time counts as within any share. */
  public static final double NEGLIGIBLE = 1e-12;

  /** Near zero a share says nothing, so no time is judged against less than this. */
  private static final double LEAST_SCALE = 10e-12;

  /** The kinds of table that are compared. */
  public enum Table {
    DELAY,
    SLEW,
    ENERGY,
    CONSTRAINT
  }

  /** Every reading of a point against the reference's measurement of the same request. */
  public static List<Deviation> of(Point point, Measurement reference) {
    CellLogic logic = point.request().cell().logic();
    List<Deviation> all = new ArrayList<>();
    List<Map.Entry<Transition, Arc>> arcs = logic.arcs();
    List<TimingCheck> checks = logic.sequencing().checks();
    for (int i = 0; i < arcs.size() && checks.isEmpty(); i++) {
      String arc =
          arcs.get(i).getKey().describe() + " to " + arcs.get(i).getValue().output().name();
      all.add(of(point, reference, Table.DELAY, arc, i, LEAST_SCALE));
      all.add(of(point, reference, Table.SLEW, arc, i, LEAST_SCALE));
    }
    double meanEnergy =
        reference.energies().stream()
            .mapToDouble(energy -> Math.abs(energy.value()))
            .average()
            .orElseThrow();
    for (int i = 0; i < logic.transitions().size() && checks.isEmpty(); i++) {
      all.add(
          of(point, reference, Table.ENERGY, logic.transitions().get(i).describe(), i, meanEnergy));
    }
    double toOutput = Math.max(LEAST_SCALE, Reading.max(reference.delays()).value());
    for (int i = 0; i < checks.size(); i++) {
      TimingCheck check = checks.get(i);
      String name =
          check.type().label()
              + " of "
              + check.subject().describe()
              + ", other slew "
              + Quantity.TIME.format(check.stretch() * point.request().bench().slew());
      Deviation own = of(point, reference, Table.CONSTRAINT, name, i, 0);
      all.add(
          new Deviation(own.cell, own.bench, own.table, name, own.value, own.reference, toOutput));
    }
    return all;
  }

  private static Deviation of(
      Point point, Measurement reference, Table table, String arc, int index, double leastScale) {
    Measurement.Series series =
        switch (table) {
          case DELAY -> Measurement.Series.DELAYS;
          case SLEW -> Measurement.Series.SLEWS;
          case ENERGY -> Measurement.Series.ENERGIES;
          case CONSTRAINT -> Measurement.Series.CHECKS;
        };
    double expected = reference.get(series).get(index).value();
    return new Deviation(
        point.request().cell().name(),
        point.request().bench(),
        table,
        arc,
        point.value(series, index),
        expected,
        Math.max(leastScale, Math.abs(expected)));
  }

  /** The difference as a share of the scale. */
  public double error() {
    return Math.abs(value - reference) / scale;
  }

  /** Whether it is a time that is off by next to nothing. */
  public boolean isNegligible() {
    return table != Table.ENERGY && Math.abs(value - reference) <= NEGLIGIBLE;
  }
}
