package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Reading;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.CircuitBuilder;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.RcTree;

/**
 * A path as a circuit of its own: its units with their side inputs tied to the rails, its wires,
 * and a capacitor for every other pin that hangs on them.
 */
public final class PathCircuit {
  private final Delays delays;
  private final CircuitBuilder circuit = new CircuitBuilder();
  private final Request request;

  /**
   * Of a path with at least one step. Its arcs are to the driver of each net, and last to the
   * endpoint's pin.
   */
  public PathCircuit(Delays delays, TimingPath path) {
    this.delays = delays;
    PartitionedBlock block = delays.graph().block();
    List<Arc> arcs = new ArrayList<>();
    Link first = path.links().get(0);
    int driven = circuit.addInput(block.netName(first.from()), first.fromEdge());
    // The clock's network is no part of the path, which starts at the pin.
    boolean atPin = path.first().tag().isClock();
    for (Link link : path.links()) {
      int gate =
          atPin && link.equals(first)
              ? driven
              : addWire(
                  driven,
                  delays.loads().tree(link.from(), link.fromEdge(), link.unit()),
                  link.unit());
      driven = addUnit(link, gate);
      arcs.add(new Arc(new Pin(block.netName(link.to()), driven), link.toEdge()));
    }
    Check check = path.endpoint().check();
    int end = addWire(driven, delays.loads().tree(check.net(), check.edge()), check.unit());
    arcs.add(new Arc(new Pin(check.name(), end), check.edge()));

    Bench usual = delays.tables().bench();
    double slew =
        atPin
            ? delays.side(EarlyLate.LATE).slewAt(first.from(), first.fromEdge(), first.unit())
            : delays.side(EarlyLate.LATE).slew(first.from(), first.fromEdge());
    SizableCell cell = circuit.cell(block.name() + "_path", block.flat().location(), arcs);
    request =
        Request.of(
            cell, new Bench(usual.corner(), 0, slew, usual.switchingRate()), cell.originalWidths());
  }

  /** Returns the node at a unit. */
  private int addWire(int driver, RcTree tree, int unit) {
    return circuit.addWire(driver, tree.wire(), tree::capacitance).get(tree.wire().tap(unit));
  }

  /** Returns the net of the link's output. */
  private int addUnit(Link link, int gate) {
    Unit unit = delays.graph().unit(link.unit());
    Map.Entry<Transition, Arc> arc =
        unit.type().logic().arcs().get(delays.side(EarlyLate.LATE).arc(link));
    int output = arc.getValue().output().net();
    return circuit
        .addUnit(
            unit.name(),
            unit.type(),
            arc.getKey(),
            gate,
            net -> delays.graph().block().netName(unit.nets().get(net)),
            net -> net == output ? 0 : delays.loads().total(unit.nets().get(net)))[output];
  }

  /** From its first net to its endpoint's pin. */
  public double delayOn(EvaluationAlgorithm evaluator) {
    List<Reading> all = evaluator.measureAll(List.of(request)).get(0).orThrow().delays();
    return all.get(all.size() - 1).value();
  }

  /** What an evaluator measures it by. */
  public Request request() {
    return request;
  }
}
