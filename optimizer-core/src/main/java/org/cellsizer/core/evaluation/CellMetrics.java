package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.SchmittTrigger;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;

/** The metrics of one measurement. This is the one place that defines them. */
public final class CellMetrics {
  /** A ratio of delays means nothing once one of them nears zero, as it can on a slow input. */
  private static final double SHORTEST_DELAY_IN_A_RATIO = 1e-13;

  private final SizableCell cell;
  private final Bench bench;
  private final double[] widths;
  private final Measurement measurement;
  private final boolean relaxed;

  public CellMetrics(SizableCell cell, Bench bench, double[] widths, Measurement measurement) {
    this(cell, bench, widths, measurement, false);
  }

  private CellMetrics(
      SizableCell cell, Bench bench, double[] widths, Measurement measurement, boolean relaxed) {
    this.relaxed = relaxed;
    this.cell = cell;
    this.bench = bench;
    this.widths = widths.clone();
    this.measurement = measurement;
  }

  /** The worst value of a metric over several corners. */
  public static double worst(List<CellMetrics> corners, Metric metric) {
    return metric.sign()
        * corners.stream()
            .mapToDouble(corner -> metric.sign() * corner.value(metric))
            .max()
            .orElseThrow();
  }

  /** The same with the footprint's continuous relaxation in place of the footprint. */
  public CellMetrics relaxed() {
    return new CellMetrics(cell, bench, widths, measurement, true);
  }

  public Bench bench() {
    return bench;
  }

  public Measurement measurement() {
    return measurement;
  }

  /** Whether the metric applies to this cell and was measured. */
  public boolean has(Metric metric) {
    return !terms(metric).isEmpty();
  }

  /** Not a number if the cell does not have the metric. */
  public double value(Metric metric) {
    List<Reading> terms = terms(metric);
    return terms.isEmpty() ? Double.NaN : metric.sign() * Reading.max(terms).value();
  }

  /** The smooth terms of which the largest is the metric, times its {@link Metric#sign}. */
  public List<Reading> terms(Metric metric) {
    return switch (metric) {
      case DELAY -> delays();
      case MEAN_DELAY -> List.of(Reading.mean(measurement.delays()));
      case SLEW -> measurement.slews();
      case ENERGY -> List.of(energy());
      case LEAKAGE -> List.of(measurement.leakage());
      case POWER -> List.of(energy().times(bench.switchingRate()).plus(measurement.leakage()));
      case AREA -> List.of(area());
      case INPUT_CAP -> measurement.pinCapacitances();
      case IMBALANCE -> imbalances();
      case SETUP -> checks(TimingCheck.Type.SETUP);
      case HOLD -> checks(TimingCheck.Type.HOLD);
      case MIN_PULSE -> checks(TimingCheck.Type.MIN_PULSE);
      case CLOCK_ENERGY -> clockEnergy();
      case NOISE_MARGIN -> negatedNoiseMargins();
      case DROOP -> measurement.get(Measurement.Series.DROOPS);
      case DRIVE_RESISTANCE -> measurement.get(Measurement.Series.DRIVE_RESISTANCES);
      case FOOTPRINT -> footprint();
      case HYSTERESIS -> negatedHysteresis();
    };
  }

  /** A flip-flop's clock arcs each carry every setup time, so that one cannot buy the other. */
  private List<Reading> delays() {
    List<Reading> setups = checks(TimingCheck.Type.SETUP);
    if (cell.logic().kind() != CellKind.FLIP_FLOP || setups.isEmpty()) {
      return measurement.delays();
    }
    List<Reading> terms = new ArrayList<>();
    Iterator<Reading> next = measurement.delays().iterator();
    for (Transition transition : cell.logic().transitions()) {
      for (int arc = 0; arc < transition.arcs().size(); arc++) {
        Reading delay = next.next();
        terms.addAll(
            isClock(transition) ? setups.stream().map(delay::plus).toList() : List.of(delay));
      }
    }
    return terms;
  }

  private boolean isClock(Transition transition) {
    return cell.logic().sequencing().clock().filter(transition.pin()::equals).isPresent();
  }

  private List<Reading> checks(TimingCheck.Type type) {
    return select(
        cell.logic().sequencing().checks(),
        check -> check.type() == type,
        measurement.get(Measurement.Series.CHECKS));
  }

  private Reading energy() {
    return Reading.mean(
        select(cell.logic().transitions(), Transition::switchesOutput, measurement.energies()));
  }

  /** A rise and a fall of the clock that switch no output. */
  private List<Reading> clockEnergy() {
    List<List<Reading>> edges =
        Stream.of(Edge.values())
            .map(
                edge ->
                    select(
                        cell.logic().transitions(),
                        each -> isClock(each) && each.edge() == edge && !each.switchesOutput(),
                        measurement.energies()))
            .toList();
    return edges.stream().anyMatch(List::isEmpty)
        ? List.of()
        : List.of(Reading.mean(edges.get(0)).plus(Reading.mean(edges.get(1))));
  }

  /**
   * From each trip point to the rail on either side, less what a ratioed net stays off its rail.
   */
  private List<Reading> negatedNoiseMargins() {
    List<Reading> offsets = measurement.get(Measurement.Series.OFFSETS);
    List<Reading> trips = measurement.get(Measurement.Series.TRIP_POINTS);
    if (trips.isEmpty()) {
      return trips;
    }
    List<Pin> inputs =
        cell.logic().transitions().stream()
            .flatMap(transition -> transition.arcs().stream().map(arc -> transition.pin()))
            .toList();
    return IntStream.range(0, trips.size())
        .boxed()
        .flatMap(
            i ->
                Stream.of(
                    trips.get(i).times(-1),
                    trips
                        .get(i)
                        .plus(-cell.logic().high(inputs.get(i).net(), bench.corner().vdd()))))
        .map(margin -> offsets.isEmpty() ? margin : margin.plus(Reading.max(offsets)))
        .toList();
  }

  /** Of a Schmitt trigger: each falling input's trip point, less that of the way back. */
  private List<Reading> negatedHysteresis() {
    List<Reading> trips = measurement.get(Measurement.Series.TRIP_POINTS);
    Set<Pin> pins = trips.isEmpty() ? Set.of() : SchmittTrigger.inputs(cell.cell(), cell.logic());
    if (pins.isEmpty()) {
      return List.of();
    }
    List<Map.Entry<Transition, Arc>> arcs = cell.logic().arcs();
    List<Reading> terms = new ArrayList<>();
    for (int fall = 0; fall < arcs.size(); fall++) {
      for (int rise = 0; rise < arcs.size(); rise++) {
        Transition there = arcs.get(fall).getKey();
        Transition back = arcs.get(rise).getKey();
        if (pins.contains(there.pin())
            && there.edge() == Edge.FALL
            && back.from() == there.to()
            && back.to() == there.from()
            && back.edge() == Edge.RISE
            && arcs.get(fall).getValue().output().equals(arcs.get(rise).getValue().output())) {
          terms.add(trips.get(fall).plus(trips.get(rise).times(-1)));
        }
      }
    }
    return terms;
  }

  private static <T> List<Reading> select(
      List<T> subjects, Predicate<T> wanted, List<Reading> readings) {
    return IntStream.range(0, readings.size())
        .filter(i -> wanted.test(subjects.get(i)))
        .mapToObj(readings::get)
        .toList();
  }

  /**
   * The terms, split into the parts that a relative limit compares one by one: a part for each pin
   * for {@code input-cap}, for each output for {@code drive-resistance}, and a single part
   * otherwise.
   */
  public List<List<Reading>> parts(Metric metric) {
    List<Reading> terms = terms(metric);
    List<Transition> transitions = cell.logic().transitions();
    return switch (metric) {
      case INPUT_CAP -> byPin(transitions.stream().map(Transition::pin).toList(), terms);
      case DRIVE_RESISTANCE ->
          byPin(
              transitions.stream().flatMap(each -> each.arcs().stream()).map(Arc::output).toList(),
              terms);
      default -> List.of(terms);
    };
  }

  private static List<List<Reading>> byPin(List<Pin> pins, List<Reading> terms) {
    Map<Pin, List<Reading>> byPin = new LinkedHashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      byPin.computeIfAbsent(pins.get(i), pin -> new ArrayList<>()).add(terms.get(i));
    }
    return List.copyOf(byPin.values());
  }

  private List<Reading> footprint() {
    Footprints footprints = new Footprints(cell);
    List<Reading> terms =
        relaxed
            ? footprints.relaxed(widths)
            : List.of(new Reading(footprints.at(widths), new double[widths.length]));
    return hasGradients() ? terms : terms.stream().map(term -> Reading.of(term.value())).toList();
  }

  private boolean hasGradients() {
    return measurement.leakage().gradient().length > 0;
  }

  private Reading area() {
    double[] slopes = new double[widths.length];
    double area = 0;
    for (int i = 0; i < widths.length; i++) {
      slopes[i] = cell.groups().get(i).areaPerWidth();
      area += slopes[i] * widths[i];
    }
    return hasGradients() ? new Reading(area, slopes) : Reading.of(area);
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
          Edge opposite = route.edge().opposite();
          Reading other =
              Reading.max(
                  delays.getOrDefault(new Route(route.input(), route.output(), opposite), own));
          own.forEach(delay -> ratios.add(delay.dividedBy(other)));
        });
    return ratios;
  }

  /** The cell that was measured, with its models and lengths. */
  public SizableCell cell() {
    return cell;
  }
}
