package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;

/** Some designs, timed at each corner and modelled on one set of cell families. */
final class ModelledDesigns {
  /** How far the tables reach beyond the slews and the loads of the original. */
  private static final double REACH = 1.35;

  final List<Design> designs;
  final List<Family> families = new ArrayList<>();
  final List<Site> sites = new ArrayList<>();

  /** By design and then by corner. */
  final List<List<BlockTiming>> timings = new ArrayList<>();

  final List<List<DesignModel>> models = new ArrayList<>();
  private final DesignMethod method;
  private final double[] otherFootprints;

  ModelledDesigns(List<Design> designs, DesignMethod method, EvaluationAlgorithm evaluator) {
    this.designs = designs;
    this.method = method;
    List<TableStore> tables =
        method.benches().stream().map(bench -> new TableStore(evaluator, bench)).toList();
    for (Design design : designs) {
      timings.add(
          tables.stream()
              .map(
                  own ->
                      BlockTiming.forSignOff(
                          design.block(),
                          design.constraints(),
                          own,
                          method.usualPeriod(),
                          method.jobs()))
              .toList());
      requireAPath(timings.get(timings.size() - 1).get(0));
    }
    addFamilies();
    Sampler sampler = new Sampler(evaluator, method.benches());
    Workers.forEach(
        families,
        method.jobs(),
        family -> sampler.measure(family.variants.get(0), Sampler.Mode.VALUES, false));
    for (int design = 0; design < designs.size(); design++) {
      int index = design;
      List<Site> own = sites.stream().filter(site -> site.design == index).toList();
      Activity activity =
          new Activity(
              timings.get(design).get(0).graph(),
              designs.get(design).observed(),
              method.inputToggles());
      models.add(
          IntStream.range(0, tables.size())
              .mapToObj(
                  corner -> new DesignModel(timings.get(index).get(corner), corner, own, activity))
              .toList());
    }
    otherFootprints =
        designs.stream()
            .mapToDouble(
                design ->
                    design.block().units().stream()
                        .map(Unit::type)
                        .filter(type -> type.logic().arcCount() == 0)
                        .mapToDouble(type -> new Footprints(type).at(type.originalWidths()))
                        .sum())
            .toArray();
  }

  private static void requireAPath(BlockTiming timing) {
    if (!(timing.leastPeriod() > 0)) {
      throw new InputException(
          timing.graph().block().name()
              + " has no path that limits its period; give its inputs and outputs delays in its SDC"
              + " file");
    }
  }

  private void addFamilies() {
    Map<String, List<int[]>> users = new TreeMap<>();
    for (int design = 0; design < designs.size(); design++) {
      List<Unit> units = designs.get(design).block().units();
      for (int unit = 0; unit < units.size(); unit++) {
        if (units.get(unit).type().logic().arcCount() > 0) {
          users
              .computeIfAbsent(units.get(unit).type().name(), unused -> new ArrayList<>())
              .add(new int[] {design, unit});
        }
      }
    }
    List<Set<Integer>> named =
        designs.stream().map(design -> unitsWithNamedPins(design.constraints())).toList();
    for (List<int[]> own : users.values()) {
      SizableCell cell = designs.get(own.get(0)[0]).block().units().get(own.get(0)[1]).type();
      Family family =
          new Family(
              cell,
              method.benches(),
              IntStream.range(0, method.benches().size())
                  .mapToObj(corner -> axes(own, corner))
                  .toList(),
              method.swapsPins());
      family.variants.add(new Variant(family, family.originalLeaders(), true));
      own.stream()
          .collect(
              Collectors.groupingBy(
                  user -> List.of(user[0], designs.get(user[0]).sites().get(user[1])),
                  LinkedHashMap::new,
                  Collectors.mapping(user -> user[1], Collectors.toList())))
          .forEach(
              (key, units) ->
                  family.sites.add(
                      site(key.get(0), key.get(1), units, family, named.get(key.get(0)))));
      sites.addAll(family.sites);
      families.add(family);
    }
  }

  private Site site(
      int design, int number, List<Integer> units, Family family, Set<Integer> named) {
    TimingGraph graph = timings.get(design).get(0).graph();
    Site site =
        new Site(
            design,
            number,
            units.stream().mapToInt(Integer::intValue).toArray(),
            family.variants.get(0));
    CellLogic logic = family.cell.logic();
    site.isPinned =
        units.stream()
            .map(graph::unit)
            .anyMatch(
                unit ->
                    logic.outputs().stream()
                        .anyMatch(output -> graph.isClock(unit.net(output.pin()))));
    site.maySwap =
        !site.isPinned
            && designs.get(design).rewirable().contains(number)
            && units.stream().noneMatch(named::contains)
            && units.stream()
                .map(graph::unit)
                .allMatch(
                    unit ->
                        logic.inputs().stream()
                                .map(unit::net)
                                .filter(net -> !graph.isConstant(net))
                                .distinct()
                                .count()
                            == logic.inputs().size());
    return site;
  }

  /** A constraint that names a pin would mean another signal after a swap. */
  private static Set<Integer> unitsWithNamedPins(Constraints constraints) {
    Stream<Constraints.Point> inRules =
        constraints.rules().stream()
            .flatMap(
                rule -> Stream.concat(Stream.of(rule.from(), rule.to()), rule.through().stream()))
            .flatMap(points -> points.points().stream());
    Stream<Constraints.Point> disabled =
        constraints.disabled().stream()
            .map(arc -> new Constraints.Point(arc.unit(), Math.max(arc.from(), arc.to())));
    return Stream.of(inRules, disabled, constraints.constants().keySet().stream())
        .flatMap(points -> points)
        .filter(point -> point.net() >= 0)
        .map(Constraints.Point::unit)
        .collect(Collectors.toSet());
  }

  /**
   * Axes that span the slews and the loads of a cell's instances, each given as its design and its
   * unit.
   */
  private Lookup.Axes axes(List<int[]> users, int corner) {
    DoubleSummaryStatistics slews = new DoubleSummaryStatistics();
    DoubleSummaryStatistics loads = new DoubleSummaryStatistics();
    DoubleSummaryStatistics dataSlews = new DoubleSummaryStatistics();
    DoubleSummaryStatistics clockSlews = new DoubleSummaryStatistics();
    for (int[] user : users) {
      Delays delays = timings.get(user[0]).get(corner).analysis().delays();
      Unit unit = delays.graph().unit(user[1]);
      CellLogic logic = unit.type().logic();
      for (Edge edge : Edge.values()) {
        logic
            .outputs()
            .forEach(
                output -> loads.accept(delays.loads().tree(unit.net(output.pin()), edge).total()));
        for (Pin pin : logic.inputs()) {
          boolean isClock = logic.sequencing().clock().filter(pin::equals).isPresent();
          for (EarlyLate earlyLate : EarlyLate.values()) {
            double slew = delays.side(earlyLate).slewAt(unit.net(pin), edge, user[1]);
            (isClock ? clockSlews : dataSlews).accept(slew);
            if (isClock || logic.kind() != CellKind.FLIP_FLOP) {
              slews.accept(slew);
            }
          }
        }
      }
    }
    Bench usual = method.benches().get(corner);
    return new Lookup.Axes(
        axis(slews, usual.slew() / 8),
        axis(loads, Math.max(usual.load(), 1e-15) / 8),
        axis(dataSlews, usual.slew() / 4),
        clockSlews.getCount() == 0 ? usual.slew() : clockSlews.getAverage());
  }

  private static Lookup.Axis axis(DoubleSummaryStatistics values, double floor) {
    double least = values.getCount() == 0 ? floor : Math.max(floor, values.getMin() / REACH);
    return new Lookup.Axis(least, Math.max(REACH * REACH * least, REACH * values.getMax()));
  }

  Stream<Variant> variants() {
    return families.stream().flatMap(family -> family.variants.stream());
  }

  /** Of each design, with the variants that its sites now have. */
  double[] footprints() {
    double[] sums = otherFootprints.clone();
    for (Site site : sites) {
      sums[site.design] += site.units.length * site.variant.footprint;
    }
    return sums;
  }
}
