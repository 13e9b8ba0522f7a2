package org.cellsizer.timing.coupling;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.Delays;

/**
 * How far an input may leave its rail: until, at rest, some stage behind it has moved by a tenth of
 * the supply. That is about where the stage's gain passes one. A short pulse does less, so this
 * errs on the safe side.
 */
final class NoiseMargins {
  private static final double TOLERATED = 0.1;

  /** The input's ramp takes so many of the bench's, which is as good as at rest. */
  private static final double SLOWNESS = 1000;

  private static final int MOST_STATES = 16;

  private final Delays delays;
  private final EvaluationAlgorithm engine;
  private final IdentityHashMap<SizableCell, Map<List<Object>, Double>> known =
      new IdentityHashMap<>();

  NoiseMargins(Delays delays, EvaluationAlgorithm engine) {
    this.delays = delays;
    this.engine = engine;
  }

  /** Of all units on a net; not a number if none has a margin. */
  double least(int net, Edge edge) {
    return delays.graph().sinks(net).stream()
        .mapToDouble(unit -> of(unit, net, edge))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /**
   * In volts, for a pulse in one direction at a unit's pin; not a number if nothing follows that
   * pin.
   */
  double of(int index, int net, Edge edge) {
    Unit unit = delays.graph().unit(index);
    return unit.type().logic().inputs().stream()
        .filter(pin -> unit.net(pin) == net)
        .mapToDouble(
            pin ->
                known
                    .computeIfAbsent(unit.type(), unused -> new HashMap<>())
                    .computeIfAbsent(List.of(pin, edge), unused -> measure(unit.type(), pin, edge)))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  private double measure(SizableCell type, Pin pin, Edge edge) {
    List<Transition> own =
        type.logic().transitions().stream()
            .filter(each -> each.pin().equals(pin) && each.edge() == edge)
            .sorted(Comparator.comparing(each -> !each.switchesOutput()))
            .limit(MOST_STATES)
            .toList();
    if (own.isEmpty()) {
      return Double.NaN;
    }
    SizableCell cell = type.with(type.logic().excerpt(own, List.of()));
    Bench bench = delays.tables().bench().withLoad(0);
    PreparedCell prepared = engine.prepare(cell, bench);
    double vdd = bench.corner().vdd();
    double duration = SLOWNESS * bench.ramp();
    double least = Double.POSITIVE_INFINITY;
    for (Transition transition : cell.logic().transitions()) {
      CellState from = cell.logic().states().get(transition.from());
      CellState to = cell.logic().states().get(transition.to());
      // A net behind a pass gate only follows the input, and the stage behind it decides.
      List<Integer> nets =
          Stream.concat(
                  cell.cell().transistors().stream().map(Transistor::gate),
                  cell.logic().outputs().stream().map(output -> output.pin().net()))
              .distinct()
              .filter(
                  net ->
                      cell.logic().roles().get(net) != NetRole.INPUT
                          && from.level(net) == to.level(pin.net())
                          && to.level(net) == from.level(pin.net()))
              .toList();
      for (Waveform wave :
          prepared
              .response(
                  cell.originalWidths(),
                  List.of(new InputRamp(0, duration, transition.from(), transition.to())),
                  nets,
                  duration)
              .orElse(List.of())) {
        double level = wave.voltages().get(0) + (edge == Edge.RISE ? -TOLERATED : TOLERATED) * vdd;
        least =
            Math.min(
                least,
                wave.lastCrossing(level, edge.opposite()).orElse(Double.POSITIVE_INFINITY)
                    / duration
                    * vdd);
      }
    }
    return Double.isFinite(least) ? least : Double.NaN;
  }
}
