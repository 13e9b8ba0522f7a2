package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.characterization.Experiments;

/**
 * The figures of a cell that a design depends on, laid out in one vector of entries: its tables,
 * its pins' capacitances and energies, its checks and its leakage. An entry is the greatest of its
 * terms, as a Liberty table holds the worst of an arc's conditions.
 */
final class CellEntries {
  /** An edge of an input, to an edge of an output, under any condition. */
  record TimingArc(Pin input, Edge inputEdge, Pin output, Edge outputEdge) {
    static TimingArc of(Map.Entry<Transition, Arc> arc) {
      return new TimingArc(
          arc.getKey().pin(), arc.getKey().edge(), arc.getValue().output(), arc.getValue().edge());
    }
  }

  /** The setup or the hold checks on an edge of an input. */
  record CheckKey(boolean isSetup, Pin input, Edge edge) {
    static CheckKey of(TimingCheck check) {
      return new CheckKey(
          check.type() == TimingCheck.Type.SETUP, check.subject().pin(), check.subject().edge());
    }
  }

  /**
   * What was measured of a cell.
   *
   * @param points the switching edges, by slew and then by load
   * @param quiet the quiet edges behind one that switches
   * @param checks each check at the least and at the greatest data slew
   */
  record Readings(List<Measurement> points, Measurement quiet, List<Reading> checks) {
    Measurement middle() {
      return points.get(Lookup.SIZE / 2);
    }
  }

  /** Late delay and slew, early delay and slew, and energy. */
  private static final int TABLES = 5;

  final SizableCell cell;
  final Experiments experiments;
  final List<TimingArc> arcs;
  final List<TimingCheck> checks;
  final List<CheckKey> checkKeys;

  /** The terms of entry i are those from {@code firstTerm[i]} on. */
  final int[] firstTerm;

  private final List<Map.Entry<Transition, Arc>> conditions;
  private final List<Function<Readings, Reading>> terms = new ArrayList<>();
  private final List<Integer> starts = new ArrayList<>();
  private final BitSet timeTerms = new BitSet();
  private final Bench bench;
  private final int pinsStart;
  private final int checksStart;

  /** Of a cell with every edge of its inputs. */
  CellEntries(SizableCell cell, Bench bench, Lookup.Axes axes) {
    this.cell = cell;
    this.bench = bench;
    experiments = Experiments.of(cell);
    conditions = cell.logic().arcs();
    arcs = arcsOf(cell);
    checks =
        cell.logic().sequencing().checks().stream()
            .filter(check -> check.type() != TimingCheck.Type.MIN_PULSE)
            .toList();
    checkKeys = checks.stream().map(CheckKey::of).distinct().toList();
    arcs.forEach(arc -> addTables(arc, axes));
    pinsStart = starts.size();
    cell.logic()
        .inputs()
        .forEach(pin -> Stream.of(Edge.values()).forEach(edge -> addPin(pin, edge)));
    checksStart = starts.size();
    checkKeys.forEach(this::addCheck);
    addEntry(Stream.of(readings -> readings.middle().leakage()));
    firstTerm =
        IntStream.concat(starts.stream().mapToInt(Integer::intValue), IntStream.of(terms.size()))
            .toArray();
  }

  static List<TimingArc> arcsOf(SizableCell cell) {
    return cell.logic().arcs().stream().map(TimingArc::of).distinct().toList();
  }

  private void addEntry(Stream<Function<Readings, Reading>> own) {
    starts.add(terms.size());
    own.forEach(terms::add);
  }

  private void addTables(TimingArc arc, Lookup.Axes axes) {
    List<Integer> own =
        IntStream.range(0, conditions.size())
            .filter(i -> TimingArc.of(conditions.get(i)).equals(arc))
            .boxed()
            .toList();
    int first = terms.size();
    List<Measurement.Series> times = List.of(Measurement.Series.DELAYS, Measurement.Series.SLEWS);
    for (Measurement.Series series : times) {
      IntStream.range(0, Lookup.SIZE)
          .forEach(
              point ->
                  addEntry(
                      own.stream()
                          .map(i -> readings -> readings.points().get(point).get(series).get(i))));
    }
    for (Measurement.Series series : times) {
      IntStream.range(0, Lookup.SIZE)
          .forEach(
              point ->
                  addEntry(
                      Stream.of(readings -> least(readings.points().get(point).get(series), own))));
    }
    timeTerms.set(first, terms.size());
    List<Integer> transitions =
        own.stream().map(i -> experiments.switching().indexOf(conditions.get(i).getKey())).toList();
    for (int point = 0; point < Lookup.SIZE; point++) {
      int place = point;
      addEntry(
          Stream.of(
              readings -> {
                Measurement measured = readings.points().get(place);
                // A probe gives one measurement for all points, and only its changes count.
                double load = axes.loads().point(place % Lookup.POINTS);
                return Reading.mean(
                    transitions.stream()
                        .map(i -> internalEnergy(measured, i, experiments.switching().get(i), load))
                        .toList());
              }));
    }
  }

  private static Reading least(List<Reading> readings, List<Integer> among) {
    Reading least = readings.get(among.get(0));
    for (int i : among) {
      least = readings.get(i).value() < least.value() ? readings.get(i) : least;
    }
    return least;
  }

  /**
   * Less the charge of the pin and of the load, which count with their nets, and shared among the
   * outputs.
   */
  private Reading internalEnergy(
      Measurement measured, int index, Transition transition, double load) {
    double squareVolts = bench.corner().vdd() * bench.corner().vdd();
    Reading energy = measured.energies().get(index);
    if (transition.edge() == Edge.RISE) {
      energy = energy.plus(measured.pinCapacitances().get(index).times(-squareVolts));
    }
    for (Arc arc : transition.arcs()) {
      energy = arc.edge() == Edge.RISE ? energy.plus(-load * squareVolts) : energy;
    }
    return transition.arcs().size() > 1 ? energy.times(1.0 / transition.arcs().size()) : energy;
  }

  private static List<Integer> edgesOf(List<Transition> transitions, Pin pin, Edge edge) {
    return IntStream.range(0, transitions.size())
        .filter(i -> transitions.get(i).pin().equals(pin) && transitions.get(i).edge() == edge)
        .boxed()
        .toList();
  }

  private void addPin(Pin pin, Edge edge) {
    List<Integer> switching = edgesOf(experiments.switching(), pin, edge);
    List<Integer> quiet = edgesOf(experiments.quiet(), pin, edge);
    addEntry(
        Stream.of(
            readings ->
                switching.isEmpty()
                    ? mean(
                        quiet.stream().map(i -> readings.quiet().pinCapacitances().get(i + 1)),
                        readings)
                    : mean(
                        switching.stream().map(readings.middle().pinCapacitances()::get),
                        readings)));
    addEntry(
        Stream.of(
            readings ->
                mean(
                    quiet.stream()
                        .map(
                            i ->
                                internalEnergy(
                                    readings.quiet(), i + 1, experiments.quiet().get(i), 0)),
                    readings)));
  }

  /** The mean of none is a zero with a gradient like the others'. */
  private static Reading mean(Stream<Reading> values, Readings readings) {
    List<Reading> all = values.toList();
    return all.isEmpty() ? readings.middle().leakage().times(0) : Reading.mean(all);
  }

  private void addCheck(CheckKey key) {
    for (int end = 0; end < 2; end++) {
      int offset = end * checks.size();
      addEntry(
          IntStream.range(0, checks.size())
              .filter(i -> CheckKey.of(checks.get(i)).equals(key))
              .mapToObj(i -> readings -> readings.checks().get(offset + i)));
    }
  }

  int size() {
    return firstTerm.length - 1;
  }

  /** Whether a term is a delay or a slew in a table. */
  boolean isTime(int term) {
    return timeTerms.get(term);
  }

  int termCount() {
    return terms.size();
  }

  Reading term(int index, Readings readings) {
    return terms.get(index).apply(readings);
  }

  static int delay(int arc, EarlyLate earlyLate) {
    return (TABLES * arc + (earlyLate == EarlyLate.LATE ? 0 : 2)) * Lookup.SIZE;
  }

  static int slew(int arc, EarlyLate earlyLate) {
    return delay(arc, earlyLate) + Lookup.SIZE;
  }

  static int energy(int arc) {
    return (TABLES * arc + 4) * Lookup.SIZE;
  }

  /** Of an input by its index, and an edge by its own. */
  int capacitance(int input, int edge) {
    return pinsStart + 4 * input + 2 * edge;
  }

  /** The energy of an edge that switches no output. */
  int quietEnergy(int input, int edge) {
    return capacitance(input, edge) + 1;
  }

  /** At the least data slew; the next entry is at the greatest. */
  int check(int key) {
    return checksStart + 2 * key;
  }

  int leakage() {
    return size() - 1;
  }
}
