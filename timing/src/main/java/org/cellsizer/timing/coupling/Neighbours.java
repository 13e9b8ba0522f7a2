package org.cellsizer.timing.coupling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.RcTree;

/** Finds the aggressors and the receivers of a block's nets. */
final class Neighbours {
  /** An aggressor's edge has no effect from further away than so many of the two nets' ramps. */
  private static final double REACH = 1.5;

  /**
   * A unit on a net, in a transition of that pin.
   *
   * @param arc that which a timed path takes through it, if any does
   */
  record Sink(int unit, Transition transition, Optional<Arc> arc) {}

  final Delays delays;
  private final Analysis analysis;
  private final Windows windows;
  private final Map<Integer, List<Link>> outOf;
  private final Map<Integer, List<Integer>> drivers = new HashMap<>();
  private final Map<Integer, Double> worstSlews = new HashMap<>();
  private final Map<Integer, Optional<Driver>> steepest = new HashMap<>();

  Neighbours(Analysis analysis) {
    this.analysis = analysis;
    delays = analysis.delays();
    windows = new Windows(analysis);
    List<Unit> units = delays.graph().block().units();
    IntStream.range(0, units.size())
        .forEach(
            unit ->
                units
                    .get(unit)
                    .type()
                    .logic()
                    .outputs()
                    .forEach(
                        output ->
                            drivers
                                .computeIfAbsent(
                                    units.get(unit).net(output.pin()), unused -> new ArrayList<>(1))
                                .add(unit)));
    outOf =
        delays.graph().order().stream()
            .flatMap(net -> delays.graph().into(net).stream())
            .collect(Collectors.groupingBy(Link::start));
  }

  /** The units with an output on a net. */
  List<Integer> driversOf(int net) {
    return drivers.getOrDefault(net, List.of());
  }

  /** By the other net. */
  Map<Integer, Double> capacitances(int net) {
    return delays.loads().tree(net, Edge.RISE).wire().couplings().stream()
        .collect(
            Collectors.toMap(
                Wire.Coupling::net, Wire.Coupling::capacitance, Double::sum, TreeMap::new));
  }

  /**
   * The driver with the steepest edge. A net whose driver is not timed, and that is not constant,
   * gets an ideal one.
   */
  private Optional<Driver> steepest(int net, Edge edge) {
    return steepest.computeIfAbsent(
        Link.vertex(net, edge),
        unused -> {
          double slew = delays.side(EarlyLate.EARLY).slew(net, edge);
          return delays.graph().isConstant(net) || delays.graph().block().roles().get(net).isRail()
              ? Optional.empty()
              : Driver.all(delays, net, edge, EarlyLate.EARLY).stream()
                  .min(Comparator.comparingDouble(Driver::netSlew))
                  .or(() -> Optional.of(new Driver(net, edge, Optional.empty(), slew, 0, slew)));
        });
  }

  private List<Aggressor> all(int net, Edge edge) {
    return capacitances(net).entrySet().stream()
        .flatMap(
            other ->
                steepest(other.getKey(), edge).stream()
                    .map(
                        driver ->
                            new Aggressor(
                                driver,
                                other.getValue(),
                                Double.NEGATIVE_INFINITY,
                                Double.POSITIVE_INFINITY)))
        .sorted(Comparator.comparingDouble(own -> -own.capacitance()))
        .toList();
  }

  /**
   * Those that can delay the latest edge of a net, by moving against it, or hasten the earliest, by
   * moving with it. The strongest come first.
   *
   * @param bound the most that they can do. An edge that comes up to that much sooner can still end
   *     as the latest.
   */
  List<Aggressor> ofDelay(int net, Edge edge, EarlyLate earlyLate, double bound) {
    Edge theirs = earlyLate == EarlyLate.LATE ? edge.opposite() : edge;
    double ramp = Driver.ramp(worstSlew(net, edge));
    List<Aggressor> found = new ArrayList<>();
    for (Aggressor other : all(net, theirs)) {
      analysis.at(Link.vertex(net, edge)).stream()
          .filter(own -> Double.isFinite(own.time(earlyLate)))
          .flatMap(
              own -> {
                double time = own.time(earlyLate);
                double inner =
                    time
                        - earlyLate.sign()
                            * Math.min(bound, Math.abs(time - own.time(earlyLate.opposite())));
                return windows
                    .relative(
                        own.tag(),
                        new Windows.Span(Math.min(time, inner), Math.max(time, inner)),
                        Link.vertex(other.driver().net(), theirs),
                        REACH * (ramp + other.ramp()) + bound)
                    .stream();
              })
          .reduce(Windows.Span::hull)
          .ifPresent(
              span ->
                  found.add(
                      new Aggressor(
                          other.driver(), other.capacitance(), span.earliest(), span.latest())));
    }
    return found;
  }

  /** The strongest set of those that can make one edge at about one time. */
  List<Aggressor> ofGlitch(int net, Edge edge) {
    List<Aggressor> all = all(net, edge);
    double ramp = Driver.ramp(worstSlew(net, edge.opposite()));
    return all.stream()
        .map(
            anchor ->
                all.stream()
                    .filter(
                        other ->
                            other.equals(anchor)
                                || windows.overlap(
                                    Link.vertex(anchor.driver().net(), edge),
                                    Link.vertex(other.driver().net(), edge),
                                    REACH * (ramp + Math.max(anchor.ramp(), other.ramp()))))
                    .toList())
        .max(Comparator.comparingDouble(Neighbours::total))
        .orElse(List.of());
  }

  static double total(List<Aggressor> aggressors) {
    return aggressors.stream().mapToDouble(Aggressor::capacitance).sum();
  }

  /** At the far end of the net, behind its weakest driver. */
  double worstSlew(int net, Edge edge) {
    return worstSlews.computeIfAbsent(Link.vertex(net, edge), unused -> findWorstSlew(net, edge));
  }

  private double findWorstSlew(int net, Edge edge) {
    double slew =
        Driver.all(delays, net, edge, EarlyLate.LATE).stream()
            .mapToDouble(Driver::netSlew)
            .max()
            .orElse(delays.side(EarlyLate.LATE).slew(net, edge));
    RcTree tree = delays.loads().tree(net, edge);
    return Stream.concat(Stream.of(Wire.PORT), delays.graph().sinks(net).stream())
        .mapToDouble(unit -> tree.slew(unit, slew))
        .max()
        .orElse(slew);
  }

  /** The units on a net, those with the least slack first. */
  List<Sink> sinks(int net, Edge edge) {
    Map<Integer, Link> links =
        outOf.getOrDefault(Link.vertex(net, edge), List.of()).stream()
            .collect(
                Collectors.toMap(Link::unit, link -> link, (a, b) -> slack(a) <= slack(b) ? a : b));
    return delays.graph().sinks(net).stream()
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                unit ->
                    Optional.ofNullable(links.get(unit))
                        .map(this::slack)
                        .orElse(Double.NEGATIVE_INFINITY)))
        .flatMap(
            index -> {
              Unit unit = delays.graph().unit(index);
              Link link = links.get(index);
              if (link == null) {
                return unit.type().logic().transitions().stream()
                    .filter(own -> unit.net(own.pin()) == net && own.edge() == edge)
                    .limit(1)
                    .map(own -> new Sink(index, own, Optional.empty()));
              }
              Map.Entry<Transition, Arc> arc =
                  unit.type().logic().arcs().get(delays.side(EarlyLate.LATE).arc(link));
              return Stream.of(new Sink(index, arc.getKey(), Optional.of(arc.getValue())));
            })
        .toList();
  }

  private double slack(Link link) {
    return analysis.at(link.end()).stream()
        .mapToDouble(Arrival::slack)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
