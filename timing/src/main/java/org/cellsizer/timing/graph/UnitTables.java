package org.cellsizer.timing.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.characterization.Experiments;

/**
 * The arcs and checks of one type of unit, on any evaluator. Points of a lattice of slews and loads
 * are measured when first needed, and shared by all units of the type.
 */
public final class UnitTables {
  private static final double SLEW_STEP = 1.6;
  private static final double LOAD_STEP = 2;
  private static final double CHECK_STEP = 2.5;

  /** Below this power of its step an axis goes on as a straight line. */
  private static final int LEAST_POWER = -4;

  private final EvaluationAlgorithm evaluator;
  private final Bench usual;
  private final Experiments experiments;
  private final SizableCell arcs;
  private final Map<Integer, Measurement> points = new HashMap<>();
  private final Map<List<Integer>, Double> checks = new HashMap<>();
  private final Map<List<Object>, Double> capacitances = new HashMap<>();

  /** A place between two points of an axis. */
  private record Place(int below, double share) {
    static Place of(double value, double unit, double step) {
      int below =
          (int) Math.max(LEAST_POWER, Math.floor(Math.log(value / unit) / Math.log(step) + 1e-9));
      return new Place(below, (value / (unit * Math.pow(step, below)) - 1) / (step - 1));
    }

    /** A point with no share is not asked for. */
    double read(IntToDoubleFunction at) {
      double near = at.applyAsDouble(below);
      return Math.abs(share) < 1e-6 ? near : near + share * (at.applyAsDouble(below + 1) - near);
    }
  }

  /** The type has every edge of its inputs, and at least one arc. */
  public UnitTables(SizableCell type, EvaluationAlgorithm evaluator, Bench usual) {
    this.evaluator = evaluator;
    this.usual = usual;
    experiments = Experiments.of(type);
    arcs = experiments.forArcs();
  }

  private Measurement measure(SizableCell cell, double slew, double load) {
    try {
      return evaluator
          .measureAll(
              List.of(
                  Request.of(
                      cell,
                      new Bench(usual.corner(), load, slew, usual.switchingRate()),
                      cell.originalWidths())))
          .get(0)
          .orThrow();
    } catch (EvaluationException e) {
      throw new EvaluationException(
          cell.name()
              + " cannot be timed at a slew of "
              + Quantity.TIME.format(slew)
              + " and a load of "
              + Quantity.CAPACITANCE.format(load)
              + ": "
              + e.reason(),
          e);
    }
  }

  private Measurement point(int slew, int load) {
    return points.computeIfAbsent(
        (slew << 16) + load,
        unused ->
            measure(
                arcs,
                usual.slew() * Math.pow(SLEW_STEP, slew),
                usual.load() * Math.pow(LOAD_STEP, load)));
  }

  /** The delay or the slew of each arc, by its index. */
  public IntToDoubleFunction at(Measurement.Series series, double slew, double load) {
    Place bySlew = Place.of(slew, usual.slew(), SLEW_STEP);
    Place byLoad = Place.of(load, usual.load(), LOAD_STEP);
    return arc -> bySlew.read(i -> byLoad.read(k -> point(i, k).get(series).get(arc).value()));
  }

  /**
   * The mean charge of a pin's edge over its swing, on the usual bench; of the switching edges if
   * it has any.
   */
  public double capacitance(Pin pin, Edge edge) {
    if (capacitances.isEmpty()) {
      addCapacitances(arcs, point(0, 0));
      if (capacitances.size() < 2 * arcs.logic().inputs().size()
          && !experiments.quiet().isEmpty()) {
        SizableCell quiet = experiments.forQuietEdges(experiments.switching().get(0));
        addCapacitances(quiet, measure(quiet, usual.slew(), usual.load()));
      }
    }
    return capacitances.getOrDefault(List.of(pin, edge), Double.NaN);
  }

  private void addCapacitances(SizableCell cell, Measurement measured) {
    List<Transition> transitions = cell.logic().transitions();
    IntStream.range(0, transitions.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> List.<Object>of(transitions.get(i).pin(), transitions.get(i).edge()),
                Collectors.averagingDouble(i -> measured.pinCapacitances().get(i).value())))
        .forEach(capacitances::putIfAbsent);
  }

  /** A check of the type, by its index, at the slews of its first and its second edge. */
  public double check(int index, double firstSlew, double secondSlew) {
    Place second = Place.of(secondSlew, usual.slew(), CHECK_STEP);
    return Place.of(firstSlew, usual.slew(), CHECK_STEP)
        .read(
            i ->
                second.read(
                    k ->
                        checks.computeIfAbsent(
                            List.of(index, i, k),
                            unused -> {
                              TimingCheck check =
                                  experiments.cell().logic().sequencing().checks().get(index);
                              int timed = check.stretchesFirst() ? k : i;
                              TimingCheck stretched =
                                  new TimingCheck(
                                      check.type(),
                                      check.first(),
                                      check.second(),
                                      Math.pow(CHECK_STEP, i + k - 2.0 * timed));
                              return measure(
                                      experiments.forChecks(List.of(stretched)),
                                      usual.slew() * Math.pow(CHECK_STEP, timed),
                                      usual.load())
                                  .get(Measurement.Series.CHECKS)
                                  .get(0)
                                  .value();
                            })));
  }
}
