package org.cellsizer.timing.sizing;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * The metrics of a block.
 *
 * @param delay the first clock's period, less the worst setup slack
 * @param energy that of one edge of every unit and of every net
 * @param inputCaps what the transistors put on each input
 */
public record BlockFigures(
    double delay,
    double area,
    double energy,
    double leakage,
    double switchingRate,
    List<Double> inputCaps) {

  /** The figures at a model's present widths. */
  static BlockFigures of(BlockModel model) {
    double energy = model.squareVolts() * Arrays.stream(model.loads).sum() / 4;
    double leakage = 0;
    double area = 0;
    for (UnitModel unit : model.units) {
      energy += unit.energy().at(unit.ratios);
      leakage += unit.leakage().at(unit.ratios);
      area += unit.area();
    }
    return new BlockFigures(
        model.delay(),
        area,
        energy,
        leakage,
        model.switchingRate(),
        model.graph.block().inputs().stream().map(port -> model.pinLoads.on(port.net())).toList());
  }

  /** The metrics that a block has. */
  public static final List<Metric> METRICS =
      List.of(
          Metric.DELAY, Metric.AREA, Metric.ENERGY, Metric.LEAKAGE, Metric.POWER, Metric.INPUT_CAP);

  private static final int UNITS_IN_A_BATCH = 12;

  /** Not a number for a metric that a block does not have. */
  public double value(Metric metric) {
    return switch (metric) {
      case DELAY -> delay;
      case AREA -> area;
      case ENERGY -> energy;
      case LEAKAGE -> leakage;
      case POWER -> energy * switchingRate + leakage;
      case INPUT_CAP -> inputCaps.stream().mapToDouble(Double::doubleValue).max().orElse(0);
      default -> Double.NaN;
    };
  }

  /**
   * Measures the critical path as one circuit, and each unit where it works; units that store, once
   * for each type.
   */
  public static BlockFigures measure(
      BlockTiming timing, EvaluationAlgorithm evaluator, int jobs, Progress progress) {
    TimingGraph graph = timing.graph();
    Delays delays = timing.analysis().delays();
    Bench usual = delays.tables().bench();
    List<Integer> working =
        IntStream.range(0, graph.block().units().size())
            .filter(unit -> graph.unit(unit).type().logic().arcCount() > 0)
            .boxed()
            .toList();
    IdentityHashMap<SizableCell, Request> ofTypes = new IdentityHashMap<>();
    List<Request> requests =
        working.stream()
            .map(graph::unit)
            .map(
                unit ->
                    unit.stores()
                        ? ofTypes.computeIfAbsent(unit.type(), type -> request(type, usual))
                        : request(unit.type(), bench(unit, delays)))
            .toList();
    Set<Request> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<List<Request>> batches =
        Workers.batches(requests.stream().filter(seen::add).toList(), UNITS_IN_A_BATCH);
    IdentityHashMap<Request, UnitFigures> measured = new IdentityHashMap<>();
    String title = "Measuring on " + evaluator.name();
    progress.update(title, 0, seen.size());
    Workers.forEach(
        batches,
        jobs,
        batch -> {
          List<Outcome> outcomes = evaluator.measureAll(batch);
          synchronized (measured) {
            IntStream.range(0, batch.size())
                .forEach(
                    i ->
                        measured.put(
                            batch.get(i), UnitFigures.of(batch.get(i), outcomes.get(i).orThrow())));
            progress.update(title, measured.size(), seen.size());
          }
        });
    double[] pins = new double[graph.block().netCount()];
    double energy = 0;
    double leakage = 0;
    for (int i = 0; i < working.size(); i++) {
      UnitFigures own = Objects.requireNonNull(measured.get(requests.get(i)));
      Unit unit = graph.unit(working.get(i));
      energy += own.energy().value();
      leakage += own.leakage().value();
      for (int k = 0; k < own.pins().size(); k++) {
        int net = unit.net(unit.type().logic().inputs().get(k / 2));
        pins[net] +=
            own.pins()
                    .get(k)
                    .map(Reading::value)
                    .orElse(delays.loads().pin(working.get(i), net, Edge.at(k)))
                / 2;
      }
    }
    for (int net = 0; net < pins.length; net++) {
      int own = net;
      double tabled =
          graph.sinks(net).stream()
                  .mapToDouble(
                      unit ->
                          delays.loads().pin(unit, own, Edge.RISE)
                              + delays.loads().pin(unit, own, Edge.FALL))
                  .sum()
              / 2;
      energy +=
          Math.pow(usual.corner().vdd(), 2) * (delays.loads().total(net) - tabled + pins[net]) / 2;
    }
    return new BlockFigures(
        delay(timing, evaluator),
        graph.block().area(),
        energy,
        leakage,
        usual.switchingRate(),
        graph.block().inputs().stream().map(port -> pins[port.net()]).toList());
  }

  private static double delay(BlockTiming timing, EvaluationAlgorithm evaluator) {
    TimingPath path = timing.critical().orElseThrow();
    double slack =
        path.slack()
            + timing
                .criticalCircuit()
                .map(circuit -> path.delay() - circuit.delayOn(evaluator))
                .orElse(0.0);
    return timing.graph().constraints().clocks().get(0).period() - slack;
  }

  private static Request request(SizableCell type, Bench bench) {
    return Request.of(UnitFigures.measurable(type), bench, type.originalWidths());
  }

  private static Bench bench(Unit unit, Delays delays) {
    Bench usual = delays.tables().bench();
    CellLogic logic = unit.type().logic();
    return new Bench(
        usual.corner(),
        Math.max(
            usual.load() / 50,
            logic.outputs().stream()
                .mapToDouble(output -> delays.loads().total(unit.net(output.pin())))
                .average()
                .orElse(0)),
        logic.inputs().stream()
            .flatMapToDouble(
                pin ->
                    Stream.of(Edge.values())
                        .mapToDouble(edge -> delays.side(EarlyLate.LATE).slew(unit.net(pin), edge)))
            .average()
            .orElse(usual.slew()),
        usual.switchingRate());
  }
}
