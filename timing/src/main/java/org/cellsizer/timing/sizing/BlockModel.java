package org.cellsizer.timing.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * A block on the models of its units, timed incrementally: a change reaches only as far as it moves
 * an arrival or a slew.
 */
final class BlockModel {
  /** A smaller change of a time goes no further. */
  private static final double NEGLIGIBLE = 1e-14;

  private static final double LEAST_SLEW = 2e-12;

  final Analysis analysis;
  final TimingGraph graph;
  final UnitModel[] units;

  /** By vertex. */
  final double[] loads;

  final double[] slews;

  /** The time that each second of slew costs the links behind it. */
  private final double[] slewCosts;

  /** By link: its greatest {@link #burden}, and the arc that has it. */
  final double[] burdens;

  final int[] slowest;

  /** By arrival. */
  final double[] times;

  final double[] limits;

  final PinLoads pinLoads;

  private final Delays tabled;
  private final EvaluationAlgorithm evaluator;
  private final Bench usual;
  private final int jobs;
  private final BitSet sized = new BitSet();
  private final double[] offsets;
  private final int[] places;
  private final List<List<Integer>> fanOut;
  private final int[] ends;
  private final BitSet stale = new BitSet();

  BlockModel(Analysis analysis, int jobs) {
    this.analysis = analysis;
    this.jobs = jobs;
    tabled = analysis.delays();
    graph = tabled.graph();
    evaluator = tabled.tables().evaluator();
    usual = tabled.tables().bench();
    int nets = graph.block().netCount();
    loads =
        IntStream.range(0, 2 * nets)
            .mapToDouble(vertex -> tabled.loads().tree(vertex / 2, Edge.at(vertex)).total())
            .toArray();
    slews =
        IntStream.range(0, 2 * nets)
            .mapToDouble(vertex -> tabled.side(EarlyLate.LATE).slew(vertex / 2, Edge.at(vertex)))
            .toArray();
    slewCosts =
        IntStream.range(0, 2 * nets)
            .mapToDouble(vertex -> graph.sinks(vertex / 2).isEmpty() ? 0 : Delays.SLEW_COST)
            .toArray();
    burdens = new double[graph.links().size()];
    slowest = new int[burdens.length];
    offsets =
        graph.links().stream()
            .mapToDouble(
                link ->
                    tabled
                        .side(EarlyLate.LATE)
                        .wireDelay(link.from(), link.fromEdge(), link.unit()))
            .toArray();
    times = new double[analysis.arrivals().size()];
    limits = analysis.limits();
    ends = IntStream.range(0, limits.length).filter(i -> Double.isFinite(limits[i])).toArray();
    places = new int[nets];
    IntStream.range(0, nets).forEach(place -> places[graph.order().get(place)] = place);
    fanOut =
        IntStream.range(0, nets)
            .mapToObj(
                net -> graph.sinks(net).stream().flatMap(unit -> outputs(unit).boxed()).toList())
            .toList();
    units = new UnitModel[graph.block().units().size()];
    IntStream.range(0, units.length)
        .filter(unit -> !FixedUnits.isFixed(this, unit))
        .forEach(sized::set);
    pinLoads = new PinLoads(this);
    FixedUnits.measure(this);
    measure(
        sized(), unit -> graph.unit(unit).type(), unit -> graph.unit(unit).type().originalWidths());
  }

  List<Integer> sized() {
    return sized.stream().boxed().toList();
  }

  boolean isSized(int unit) {
    return sized.get(unit);
  }

  IntStream inputs(int unit) {
    return graph.unit(unit).type().logic().inputs().stream().mapToInt(graph.unit(unit)::net);
  }

  IntStream outputs(int unit) {
    return graph.unit(unit).type().logic().outputs().stream()
        .mapToInt(output -> graph.unit(unit).net(output.pin()));
  }

  /** The mean load on a unit's outputs, and the mean slew at its inputs. */
  Bench bench(int unit) {
    ToDoubleFunction<Integer> load = net -> (loads[2 * net] + loads[2 * net + 1]) / 2;
    return new Bench(
        usual.corner(),
        Math.max(
            usual.load() / 50, outputs(unit).mapToDouble(load::applyAsDouble).average().orElse(0)),
        inputs(unit)
            .mapToDouble(net -> (slews[2 * net] + slews[2 * net + 1]) / 2)
            .average()
            .orElse(usual.slew()),
        usual.switchingRate());
  }

  Interval inputSlews(int unit) {
    DoubleSummaryStatistics all =
        inputs(unit)
            .mapToObj(net -> DoubleStream.of(slews[2 * net], slews[2 * net + 1]))
            .flatMapToDouble(both -> both)
            .summaryStatistics();
    return new Interval(all.getMin(), all.getMax());
  }

  /**
   * Measures units anew, each where it now works. One that does not work at its new widths keeps
   * its old ones.
   */
  void measure(List<Integer> chosen, IntFunction<SizableCell> types, IntFunction<double[]> widths) {
    List<UnitModel> models =
        Workers.map(
            chosen,
            chosen.size() < 2 * jobs ? 1 : jobs,
            unit -> {
              try {
                return UnitModel.of(
                    types.apply(unit),
                    widths.apply(unit),
                    bench(unit),
                    inputSlews(unit),
                    evaluator,
                    true,
                    usual.load());
              } catch (EvaluationException e) {
                UnitModel old = Optional.ofNullable(units[unit]).orElseThrow(() -> e);
                Arrays.fill(old.ratios, 1);
                return old;
              }
            });
    IntStream.range(0, chosen.size()).forEach(i -> units[chosen.get(i)] = models.get(i));
    if (chosen.size() == sized.cardinality()) {
      updateAll();
    } else {
      chosen.forEach(this::touch);
      update();
    }
  }

  /** Puts units on the grid, and measures them there. */
  void settle(List<Integer> chosen) {
    measure(chosen, unit -> units[unit].type, unit -> units[unit].snapped());
  }

  /** Notes that a unit has changed. */
  void touch(int unit) {
    outputs(unit).forEach(net -> stale.set(places[net]));
    inputs(unit)
        .forEach(
            net -> {
              pinLoads.update(net);
              stale.set(places[net]);
            });
  }

  int inputIndex(int unit, int net) {
    List<Pin> inputs = graph.unit(unit).type().logic().inputs();
    int index = 0;
    while (graph.unit(unit).net(inputs.get(index)) != net) {
      index++;
    }
    return index;
  }

  void updateAll() {
    IntStream.range(0, places.length)
        .filter(net -> !graph.sinks(net).isEmpty())
        .forEach(pinLoads::update);
    stale.set(0, places.length);
    update();
  }

  void update() {
    for (int place = stale.nextSetBit(0); place >= 0; place = stale.nextSetBit(place + 1)) {
      int net = graph.order().get(place);
      for (Link link : graph.into(net)) {
        time(link);
      }
      boolean rose = arrive(2 * net);
      if (arrive(2 * net + 1) || rose) {
        for (int next : fanOut.get(net)) {
          stale.set(places[next]);
        }
      }
    }
    stale.clear();
  }

  private void time(Link link) {
    double heaviest = Double.NEGATIVE_INFINITY;
    for (int arc : link.arcs()) {
      double burden = burden(link, arc);
      if (burden > heaviest) {
        heaviest = burden;
        slowest[link.index()] = arc;
      }
    }
    burdens[link.index()] = heaviest + offsets[link.index()];
  }

  /** One of the terms of a link's unit, at the link's load and slew. */
  double at(Link link, Term term) {
    UnitModel model = units[link.unit()];
    return term.at(model.ratios)
        + term.byLoad * (loads[link.end()] - model.load)
        + bySlew(link, term) * (slews[link.start()] - model.slew);
  }

  double bySlew(Link link, Term term) {
    return term.bySlew(slews[link.start()] - units[link.unit()].slew);
  }

  /** An arc's delay, with what its slew costs further on. */
  double burden(Link link, int arc) {
    UnitModel unit = units[link.unit()];
    return at(link, unit.delay(arc)) + slewCosts[link.end()] * at(link, unit.slew(arc));
  }

  /**
   * A clock arrives as the analysis says, for its network is not sized. Any other step is charged
   * for a slew above that of its end.
   */
  double delay(Arrival.Step step) {
    Link link = step.link();
    return graph.isClock(link.to())
        ? analysis.delay(step, EarlyLate.LATE)
        : burdens[link.index()] - slewCosts[link.end()] * slews[link.end()];
  }

  /** Says whether anything moved. */
  private boolean arrive(int vertex) {
    boolean moved = !graph.isClock(vertex / 2) && takeSlew(vertex);
    for (Arrival arrival : analysis.at(vertex)) {
      double time =
          arrival.origin().isPresent() ? arrival.origin().get().time() : Double.NEGATIVE_INFINITY;
      for (Arrival.Step step : arrival.steps()) {
        time = Math.max(time, times[step.from().index()] + delay(step));
      }
      moved |= Math.abs(time - times[arrival.index()]) > NEGLIGIBLE;
      times[arrival.index()] = time;
    }
    return moved;
  }

  /** A vertex has the slew of the link that is worst for what follows. Says whether it moved. */
  private boolean takeSlew(int vertex) {
    double latest = Double.NEGATIVE_INFINITY;
    double old = slews[vertex];
    for (Arrival arrival : analysis.at(vertex)) {
      for (Arrival.Step step : arrival.steps()) {
        Link link = step.link();
        double own = times[step.from().index()] + burdens[link.index()];
        if (own > latest) {
          latest = own;
          slews[vertex] =
              Math.max(LEAST_SLEW, at(link, units[link.unit()].slew(slowest[link.index()])));
        }
      }
    }
    return Math.abs(old - slews[vertex]) > NEGLIGIBLE;
  }

  /** The arrivals that a check limits. */
  int[] ends() {
    return ends;
  }

  int worstEnd() {
    int worst = ends[0];
    for (int end : ends) {
      worst = times[end] - limits[end] > times[worst] - limits[worst] ? end : worst;
    }
    return worst;
  }

  /** The steps of the critical path, from its end. */
  List<Link> criticalPath() {
    List<Link> path = new ArrayList<>();
    for (Arrival at = analysis.arrivals().get(worstEnd());
        !at.steps().isEmpty() && !at.tag().isClock(); ) {
      Arrival.Step step =
          Collections.max(
              at.steps(),
              Comparator.comparingDouble(each -> times[each.from().index()] + delay(each)));
      path.add(step.link());
      at = step.from();
    }
    return path;
  }

  double squareVolts() {
    return Math.pow(usual.corner().vdd(), 2);
  }

  double switchingRate() {
    return usual.switchingRate();
  }

  /** The first clock's period, less the worst slack. */
  double delay() {
    int worst = worstEnd();
    return graph.constraints().clocks().get(0).period() + times[worst] - limits[worst];
  }

  EvaluationAlgorithm evaluator() {
    return evaluator;
  }

  Bench usual() {
    return usual;
  }

  int jobs() {
    return jobs;
  }
}
