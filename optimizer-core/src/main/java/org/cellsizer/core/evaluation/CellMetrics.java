package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/** The metrics of one measurement. This is the one place that defines them. */
public final class CellMetrics {
  /** A ratio of delays means nothing once one of them nears zero, as it can on a slow input. */
  private static final double SHORTEST_DELAY_IN_A_RATIO = 1e-13;

  private final SizableCell cell;
  private final Bench bench;
  private final double[] widths;
  private final Measurement measurement;

  public CellMetrics(SizableCell cell, Bench bench, double[] widths, Measurement measurement) {
    this.cell = cell;
    this.bench = bench;
    this.widths = widths.clone();
    this.measurement = measurement;
  }

  /** The worst value of a metric over several corners. */
  public static double worst(List<CellMetrics> corners, Metric metric) {
    return corners.stream().mapToDouble(corner -> corner.value(metric)).max().orElseThrow();
  }

  public Bench bench() {
    return bench;
  }

  public Measurement measurement() {
    return measurement;
  }

  public double value(Metric metric) {
    return Reading.max(terms(metric)).value();
  }

  /** The smooth terms of which the metric is the largest. */
  public List<Reading> terms(Metric metric) {
    return switch (metric) {
      case DELAY -> measurement.delays();
      case MEAN_DELAY -> List.of(Reading.mean(measurement.delays()));
      case SLEW -> measurement.slews();
      case ENERGY -> List.of(Reading.mean(measurement.energies()));
      case LEAKAGE -> List.of(measurement.leakage());
      case POWER ->
          List.of(
              Reading.mean(measurement.energies())
                  .times(bench.switchingRate())
                  .plus(measurement.leakage()));
      case AREA -> List.of(area());
      case INPUT_CAP -> measurement.pinCapacitances();
      case IMBALANCE -> imbalances();
    };
  }

  /**
   * The terms, split into the parts that a relative limit compares one by one: a part for each pin
   * for {@code input-cap}, and a single part otherwise.
   */
  public List<List<Reading>> parts(Metric metric) {
    if (metric != Metric.INPUT_CAP) {
      return List.of(terms(metric));
    }
    Map<Pin, List<Reading>> byPin = new LinkedHashMap<>();
    List<Transition> transitions = cell.logic().transitions();
    for (int i = 0; i < transitions.size(); i++) {
      byPin
          .computeIfAbsent(transitions.get(i).pin(), pin -> new ArrayList<>())
          .add(measurement.pinCapacitances().get(i));
    }
    return List.copyOf(byPin.values());
  }

  private Reading area() {
    double[] slopes = new double[widths.length];
    double area = 0;
    for (int i = 0; i < widths.length; i++) {
      slopes[i] = cell.groups().get(i).areaPerWidth();
      area += slopes[i] * widths[i];
    }
    return measurement.leakage().gradient().length == 0
        ? Reading.of(area)
        : new Reading(area, slopes);
  }

  /** Each arc's delay over the worst of the opposite output edge between the same two pins. */
  private List<Reading> imbalances() {
    record Route(Pin input, Pin output, Edge edge) {}
    Map<Route, List<Reading>> delays = new LinkedHashMap<>();
    Iterator<Reading> next = measurement.delays().iterator();
    for (Transition transition : cell.logic().transitions()) {
      for (Arc arc : transition.arcs()) {
        Reading delay = next.next();
        delays
            .computeIfAbsent(
                new Route(transition.pin(), arc.output(), arc.edge()), route -> new ArrayList<>())
            .add(
                delay.value() > SHORTEST_DELAY_IN_A_RATIO
                    ? delay
                    : delay.times(0).plus(SHORTEST_DELAY_IN_A_RATIO));
      }
    }
    List<Reading> ratios = new ArrayList<>();
    delays.forEach(
        (route, own) -> {
          Edge opposite = route.edge() == Edge.RISE ? Edge.FALL : Edge.RISE;
          Reading other =
              Reading.max(
                  delays.getOrDefault(new Route(route.input(), route.output(), opposite), own));
          own.forEach(delay -> ratios.add(delay.dividedBy(other)));
        });
    return ratios;
  }
}
