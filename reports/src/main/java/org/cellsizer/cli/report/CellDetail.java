package org.cellsizer.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.batch.CellResult;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.sizing.CriticalArc;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.LimitUse;
import org.cellsizer.core.sizing.SearchRecord;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;

/**
 * All that the page of one cell shows. The names of the components are those that its script reads.
 */
record CellDetail(
    String goal,
    String method,
    List<String> functions,
    List<Figure> metrics,
    List<Bound> limits,
    List<String> nets,
    List<Integer> rails,
    List<Device> devices,
    List<Schematic.Column> columns,
    List<StickDiagram> sticks,
    List<ArcRow> arcs,
    List<Waves> waves,
    List<List<Double>> trajectory,
    List<FrontView> front) {
  private static final int MOST_STEPS = 80;
  private static final int MOST_DEVICES_TO_DRAW = 600;

  record Figure(String name, String unit, double before, double after, int sign) {}

  record Bound(String name, String reached, String bound, double room, boolean binds) {}

  /**
   * The sizes are those of one finger, in its unit; folding makes more fingers.
   *
   * @param change its new length or model, if it has one
   */
  record Device(
      String name,
      boolean pmos,
      int gate,
      double before,
      double after,
      double fingersBefore,
      double fingers,
      String unit,
      String change) {}

  record ArcRow(String name, String when, String corner, double before, double after) {}

  record Waves(
      String arc,
      String evaluator,
      double vdd,
      List<List<Double>> input,
      List<List<Double>> before,
      List<List<Double>> after) {}

  /** Each point has a value for each axis. */
  record FrontView(List<String> axes, List<List<Double>> points, int knee, List<Double> original) {}

  /** The metrics of the front are none for a cell that was sized. */
  static CellDetail of(CellResult result, Goal goal, String goalWords, List<Metric> frontMetrics) {
    SizingResult.Figures figures = result.points().get(result.chosen());
    SizableCell cell = figures.cell();
    SearchRecord search = result.search();
    return new CellDetail(
        goalWords,
        search.algorithm().isEmpty()
            ? ""
            : search.algorithm()
                + " on "
                + search.evaluator()
                + ", "
                + search.evaluations()
                + " evaluations",
        cell.logic().outputs().stream()
            .map(output -> output.pin().name() + " = " + output.function())
            .toList(),
        Arrays.stream(Metric.values())
            .filter(figures.before().get(0)::has)
            .map(
                metric ->
                    new Figure(
                        metric.label(),
                        Shown.unit(metric),
                        worst(figures.before(), metric),
                        worst(figures.after(), metric),
                        metric.sign()))
            .toList(),
        (frontMetrics.isEmpty() ? LimitUse.of(goal, figures) : LimitUse.of(goal.limits(), figures))
            .stream()
                .map(
                    use ->
                        new Bound(
                            use.name(),
                            use.unit().format(use.reached()),
                            use.unit().format(use.bound()),
                            Shown.number(use.room()),
                            use.binds()))
                .toList(),
        netNames(cell),
        cell.logic().roles().stream()
            .map(role -> role == NetRole.SUPPLY ? 1 : role == NetRole.GROUND ? -1 : 0)
            .toList(),
        IntStream.range(0, cell.groups().size()).mapToObj(group -> device(figures, group)).toList(),
        cell.groups().size() > MOST_DEVICES_TO_DRAW ? List.of() : Schematic.of(cell),
        sticks(figures),
        arcs(figures),
        figures.criticalArc().stream().map(arc -> waves(figures, arc)).toList(),
        trajectory(search.trajectory()),
        frontMetrics.isEmpty() ? List.of() : List.of(front(result, frontMetrics)));
  }

  static double worst(List<CellMetrics> corners, Metric metric) {
    return Shown.of(metric, CellMetrics.worst(corners, metric));
  }

  /** Before and after; none if either is too large to draw. */
  private static List<StickDiagram> sticks(SizingResult.Figures figures) {
    List<StickDiagram> both =
        Stream.concat(
                StickDiagram.of(figures.before().get(0).cell(), figures.cell().originalWidths())
                    .stream(),
                StickDiagram.of(
                    figures.cell(),
                    figures.widths().stream().mapToDouble(Double::doubleValue).toArray())
                    .stream())
            .toList();
    return both.size() == 2 ? both : List.of();
  }

  /** A wire of several nets goes by the name of its pin. */
  private static List<String> netNames(SizableCell cell) {
    String[] names =
        IntStream.range(0, cell.cell().netCount())
            .mapToObj(cell.cell()::netName)
            .toArray(String[]::new);
    NetUnion wires = cell.cell().wires();
    cell.cell().pins().forEach(pin -> names[wires.root(pin.net())] = pin.name());
    return IntStream.range(0, names.length).mapToObj(net -> names[wires.root(net)]).toList();
  }

  private static Device device(SizingResult.Figures figures, int index) {
    WidthGroup group = figures.cell().groups().get(index);
    List<Transistor> members =
        group.transistors().stream().map(figures.cell().cell().transistors()::get).toList();
    double fingers = members.stream().mapToDouble(Transistor::fingerCount).sum();
    double width = figures.widths().get(index);
    DeviceKind was = figures.before().get(0).cell().groups().get(index).kind();
    DeviceKind now = group.kind();
    DoubleUnaryOperator shown =
        size -> now.fins().map(fins -> fins.count(size)).orElse(Shown.micrometres(size));
    return new Device(
        members.stream().map(Transistor::name).collect(Collectors.joining(" ")),
        group.kind().polarity().sign() < 0,
        members.get(0).gate(),
        shown.applyAsDouble(group.original()),
        shown.applyAsDouble(width / group.folds(width)),
        fingers,
        fingers * group.folds(width),
        now.fins().isPresent() ? "fins" : "µm",
        ((now.length() == was.length() ? "" : "L " + Shown.micrometres(now.length()))
                + (now.model().name().equals(was.model().name()) ? "" : " " + now.model().name()))
            .strip());
  }

  private static List<ArcRow> arcs(SizingResult.Figures figures) {
    List<Map.Entry<Transition, Arc>> arcs = figures.cell().logic().arcs();
    List<TimingCheck> checks = figures.cell().logic().sequencing().checks();
    List<ArcRow> rows = new ArrayList<>();
    for (int i = 0; i < figures.before().size(); i++) {
      Measurement before = figures.before().get(i).measurement();
      Measurement after = figures.after().get(i).measurement();
      String corner =
          figures.before().size() == 1 ? "" : figures.before().get(i).bench().corner().name();
      for (int k = 0; k < arcs.size(); k++) {
        rows.add(
            new ArcRow(
                name(arcs.get(k)),
                arcs.get(k).getKey().when(),
                corner,
                Shown.picoseconds(before.delays().get(k).value()),
                Shown.picoseconds(after.delays().get(k).value())));
      }
      for (int k = 0; k < before.get(Measurement.Series.CHECKS).size(); k++) {
        Transition subject = checks.get(k).subject();
        rows.add(
            new ArcRow(
                checks.get(k).type().label() + " " + name(subject.pin(), subject.edge()),
                subject.when(),
                corner,
                Shown.picoseconds(before.get(Measurement.Series.CHECKS).get(k).value()),
                Shown.picoseconds(after.get(Measurement.Series.CHECKS).get(k).value())));
      }
    }
    return rows;
  }

  private static String name(Map.Entry<Transition, Arc> arc) {
    return name(arc.getKey().pin(), arc.getKey().edge())
        + " → "
        + name(arc.getValue().output(), arc.getValue().edge());
  }

  private static String name(Pin pin, Edge edge) {
    return pin.name() + (edge == Edge.RISE ? "↑" : "↓");
  }

  private static Waves waves(SizingResult.Figures figures, CriticalArc critical) {
    Map.Entry<Transition, Arc> arc = figures.cell().logic().arcs().get(critical.arc());
    Bench bench = figures.before().get(critical.corner()).bench();
    double high = figures.cell().logic().high(arc.getKey().pin().net(), bench.corner().vdd());
    Waveform input =
        new Waveform(
            List.of(0.0, bench.ramp()),
            arc.getKey().edge() == Edge.RISE ? List.of(0.0, high) : List.of(high, 0.0));
    return new Waves(
        name(arc) + (arc.getKey().when().isEmpty() ? "" : " with " + arc.getKey().when()),
        critical.evaluator(),
        bench.corner().vdd(),
        points(input),
        points(critical.before()),
        points(critical.after()));
  }

  private static List<List<Double>> points(Waveform waveform) {
    return IntStream.range(0, waveform.times().size())
        .mapToObj(
            i ->
                List.of(
                    Shown.picoseconds(waveform.times().get(i)),
                    Math.rint(waveform.voltages().get(i) * 1e3) / 1e3))
        .toList();
  }

  /** Delay, energy and the violation of the limits, at evenly chosen steps and the last. */
  private static List<List<Double>> trajectory(List<SearchRecord.Step> steps) {
    int stride = 1 + steps.size() / MOST_STEPS;
    return IntStream.range(0, steps.size())
        .filter(i -> i % stride == 0 || i == steps.size() - 1)
        .mapToObj(steps::get)
        .filter(step -> !step.figures().isEmpty())
        .map(
            step ->
                List.of(
                    Shown.picoseconds(step.figures().get(0)),
                    Shown.of(Metric.ENERGY, step.figures().get(1)),
                    step.violation() > 0 ? 1.0 : 0.0))
        .toList();
  }

  private static FrontView front(CellResult result, List<Metric> metrics) {
    Function<List<CellMetrics>, List<Double>> place =
        corners -> metrics.stream().map(metric -> worst(corners, metric)).toList();
    return new FrontView(
        metrics.stream()
            .map(metric -> (metric.label() + " / " + Shown.unit(metric)).replaceFirst(" / $", ""))
            .toList(),
        result.points().stream().map(point -> place.apply(point.after())).toList(),
        result.chosen(),
        place.apply(result.points().get(0).before()));
  }
}
