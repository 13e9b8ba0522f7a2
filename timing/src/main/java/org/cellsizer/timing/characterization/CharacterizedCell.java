package org.cellsizer.timing.characterization;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.technology.SizableCell;

/**
 * All that was measured of a cell at one corner.
 *
 * @param arcs the switching edges, by slew and then by load
 * @param quiet the quiet edges behind one switching edge, by slew; none if the cell has none
 * @param releases the gates of the three-state drivers, by slew; none if the cell has none
 * @param checks by the slew of the timed edge; each has every check at every slew of the other edge
 * @param leakage the static power in each state, or only their mean
 * @param note what was done otherwise than asked; may be empty
 * @param floating the capacitance of each three-state output, if the evaluator can measure that
 */
public record CharacterizedCell(
    Experiments experiments,
    Bench bench,
    TableAxes axes,
    List<Point> arcs,
    List<Point> quiet,
    List<Point> releases,
    List<Point> checks,
    List<Double> leakage,
    String note,
    Map<Pin, PinCapacitance> floating) {

  /** A cell whose outputs have no capacitance of their own. */
  public CharacterizedCell(
      Experiments experiments,
      Bench bench,
      TableAxes axes,
      List<Point> arcs,
      List<Point> quiet,
      List<Point> releases,
      List<Point> checks,
      List<Double> leakage,
      String note) {
    this(experiments, bench, axes, arcs, quiet, releases, checks, leakage, note, Map.of());
  }

  public SizableCell cell() {
    return experiments.cell();
  }

  public Point arcsAt(int slew, int load) {
    return arcs.get(slew * axes.loads().size() + load);
  }

  /** A check of the cell, by its index and the indices of its two edges' slews. */
  public double check(int index, int firstSlew, int secondSlew) {
    List<TimingCheck> all = cell().logic().sequencing().checks();
    TimingCheck check = all.get(index);
    int offset =
        all.subList(0, index).stream().mapToInt(earlier -> stretchCount(earlier, axes)).sum();
    int stretched =
        stretchCount(check, axes) == 1 ? 0 : check.stretchesFirst() ? firstSlew : secondSlew;
    return checks
        .get(check.stretchesFirst() ? secondSlew : firstSlew)
        .value(Measurement.Series.CHECKS, offset + stretched);
  }

  /** The two edges of a pulse have one slew. */
  static int stretchCount(TimingCheck check, TableAxes axes) {
    return check.type() == TimingCheck.Type.MIN_PULSE ? 1 : axes.checkSlews().size();
  }

  /** The points whose times end in tables. */
  public List<Point> timedPoints() {
    return Stream.of(arcs, releases, checks).flatMap(List::stream).toList();
  }
}
