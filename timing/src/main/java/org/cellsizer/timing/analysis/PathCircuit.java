package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.RcTree;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * A path as a circuit of its own: its units with their side inputs tied to the rails, its wires,
 * and a capacitor for every other pin that hangs on them.
 */
public final class PathCircuit {
  private static final int SUPPLY = 0;
  private static final int GROUND = 1;

  private final Delays delays;
  private final List<List<String>> names = new ArrayList<>();
  private final List<NetRole> roles = new ArrayList<>();
  private final List<Level> before = new ArrayList<>();
  private final List<Level> after = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final List<Passive> passives = new ArrayList<>();
  private final List<WidthGroup> groups = new ArrayList<>();
  private final List<List<Integer>> stages = new ArrayList<>();
  private final List<Pin> inputs = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();

  /** The nets that are remembered, charged and ratioed, before and then after. */
  private final List<List<Integer>> special =
      Stream.<List<Integer>>generate(ArrayList::new).limit(6).toList();

  private final Request request;

  /**
   * Of a path with at least one step. Its arcs are to the driver of each net, and last to the
   * endpoint's pin.
   */
  public PathCircuit(Delays delays, TimingPath path) {
    this.delays = delays;
    TimingGraph graph = delays.graph();
    List<Link> links = path.links();
    addNet("vdd", NetRole.SUPPLY, Level.HIGH, Level.HIGH);
    addNet("vss", NetRole.GROUND, Level.LOW, Level.LOW);
    Link first = links.get(0);
    int driven = addSignal(graph.block().netName(first.from()), NetRole.INPUT, first.fromEdge());
    inputs.add(new Pin(graph.block().netName(first.from()), driven));
    // The clock's network is no part of the path, which starts at the pin.
    boolean atPin = path.first().tag().isClock();
    for (Link link : links) {
      int gate =
          atPin && link.equals(first)
              ? driven
              : addWire(
                  driven,
                  delays.loads().tree(link.from(), link.fromEdge(), link.unit()),
                  link.unit());
      driven = addUnit(link, gate);
      arcs.add(new Arc(new Pin(graph.block().netName(link.to()), driven), link.toEdge()));
    }
    Check check = path.endpoint().check();
    int end = addWire(driven, delays.loads().tree(check.net(), check.edge()), check.unit());
    arcs.add(new Arc(new Pin(check.name(), end), check.edge()));
    arcs.forEach(arc -> roles.set(arc.output().net(), NetRole.OUTPUT));
    Bench usual = delays.tables().bench();
    double slew =
        atPin
            ? delays.side(EarlyLate.LATE).slewAt(first.from(), first.fromEdge(), first.unit())
            : delays.side(EarlyLate.LATE).slew(first.from(), first.fromEdge());
    SizableCell cell = cell(graph.block().flat(), first.fromEdge());
    request =
        Request.of(
            cell, new Bench(usual.corner(), 0, slew, usual.switchingRate()), cell.originalWidths());
  }

  private int addNet(String name, NetRole role, Level first, Level last) {
    names.add(List.of(name));
    roles.add(role);
    before.add(first);
    after.add(last);
    return names.size() - 1;
  }

  private int addSignal(String name, NetRole role, Edge edge) {
    return addNet(
        name,
        role,
        edge == Edge.RISE ? Level.LOW : Level.HIGH,
        edge == Edge.RISE ? Level.HIGH : Level.LOW);
  }

  /** Returns the node at a unit. */
  private int addWire(int driver, RcTree tree, int unit) {
    List<Integer> nodes = new ArrayList<>();
    for (Wire.Node node : tree.wire().nodes()) {
      int parent = nodes.isEmpty() ? driver : nodes.get(node.parent());
      int own =
          node.resistance() > 0
              ? addSignal(
                  names.get(driver).get(0) + ":" + nodes.size(),
                  NetRole.INTERNAL,
                  Edge.to(after.get(driver)))
              : parent;
      if (own != parent) {
        passives.add(new Passive(Passive.Type.RESISTOR, parent, own, node.resistance()));
      }
      if (tree.capacitance(nodes.size()) > 0) {
        passives.add(
            new Passive(Passive.Type.CAPACITOR, own, GROUND, tree.capacitance(nodes.size())));
      }
      nodes.add(own);
    }
    return nodes.get(tree.wire().tap(unit));
  }

  /** Returns the net of the link's output. */
  private int addUnit(Link link, int gate) {
    Unit unit = delays.graph().unit(link.unit());
    SizableCell type = unit.type();
    Map.Entry<Transition, Arc> arc = type.logic().arcs().get(delays.side(EarlyLate.LATE).arc(link));
    CellState from = type.logic().states().get(arc.getKey().from());
    CellState to = type.logic().states().get(arc.getKey().to());
    int[] place = new int[type.cell().netCount()];
    for (int net = 0; net < place.length; net++) {
      NetRole role = type.logic().roles().get(net);
      String name = delays.graph().block().netName(unit.nets().get(net));
      if (net == arc.getKey().pin().net()) {
        place[net] = gate;
      } else if (role.isRail() || (role == NetRole.INPUT && from.level(net) == to.level(net))) {
        place[net] =
            role == NetRole.SUPPLY || (role == NetRole.INPUT && from.level(net) == Level.HIGH)
                ? SUPPLY
                : GROUND;
      } else {
        // An input that is bound to the path's, as a complement is, moves at the start.
        place[net] =
            addNet(
                name,
                role == NetRole.INPUT ? role : NetRole.INTERNAL,
                from.level(net),
                to.level(net));
        if (role == NetRole.INPUT) {
          inputs.add(new Pin(name, place[net]));
        } else if (role == NetRole.OUTPUT && net != arc.getValue().output().net()) {
          passives.add(
              new Passive(
                  Passive.Type.CAPACITOR,
                  place[net],
                  GROUND,
                  delays.loads().total(unit.nets().get(net))));
        }
      }
    }
    List<List<Integer>> own =
        List.of(
            from.remembered(),
            from.charged(),
            from.ratioed(),
            to.remembered(),
            to.charged(),
            to.ratioed());
    IntStream.range(0, own.size())
        .forEach(i -> own.get(i).forEach(net -> special.get(i).add(place[net])));
    addDevices(unit, place);
    return place[arc.getValue().output().net()];
  }

  private void addDevices(Unit unit, int[] place) {
    SizableCell type = unit.type();
    int first = transistors.size();
    for (Transistor own : type.cell().transistors()) {
      transistors.add(
          new Transistor(
              unit.name() + "/" + own.name(),
              own.kind(),
              place[own.drain()],
              place[own.gate()],
              place[own.source()],
              place[own.bulk()],
              own.width(),
              own.copies(),
              own.diffusion()));
    }
    type.cell()
        .passives()
        .forEach(
            own ->
                passives.add(
                    new Passive(own.type(), place[own.first()], place[own.second()], own.value())));
    UnaryOperator<List<Integer>> shifted =
        indices -> indices.stream().map(index -> first + index).toList();
    type.groups()
        .forEach(
            own ->
                groups.add(
                    new WidthGroup(
                        shifted.apply(own.transistors()),
                        own.kind(),
                        own.original(),
                        own.reach(),
                        own.bounds(),
                        true,
                        Double.POSITIVE_INFINITY,
                        own.areaPerWidth())));
    type.logic().stages().forEach(stage -> stages.add(shifted.apply(stage)));
  }

  private SizableCell cell(Cell block, Edge edge) {
    List<Output> outputs =
        arcs.stream().map(Arc::output).map(pin -> Output.of(pin, "", "")).toList();
    CellLogic logic =
        new CellLogic(
            CellKind.COMBINATIONAL,
            roles,
            inputs,
            outputs,
            stages,
            List.of(
                new CellState(before, special.get(0), special.get(1), special.get(2)),
                new CellState(after, special.get(3), special.get(4), special.get(5))),
            List.of(new Transition(inputs.get(0), edge, 0, 1, "", arcs, List.of())),
            Sequencing.NONE,
            Map.of(),
            "");
    return new SizableCell(
        new Cell(
            block.name() + "_path",
            block.location(),
            names,
            inputs,
            Set.of(),
            Set.of(),
            transistors,
            passives,
            List.of()),
        logic,
        groups,
        List.of(),
        0);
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
