package org.cellsizer.timing.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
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

/**
 * Puts units and wires of a block together as one circuit, with the units' side inputs tied to the
 * rails. Its nets come in groups, and each group can switch by itself.
 */
public final class CircuitBuilder {
  public static final int GROUND = 1;
  private static final int SUPPLY = 0;

  /**
   * The states of the circuit: that before any group has switched, that after all, and then that
   * after each alone.
   */
  public static final int BEFORE = 0;

  private static final int AFTER_ALL = 1;

  private record Net(String name, NetRole role, Level before, Level after, int group) {}

  private final List<Net> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final List<Passive> passives = new ArrayList<>();
  private final List<WidthGroup> widthGroups = new ArrayList<>();
  private final List<List<Integer>> stages = new ArrayList<>();

  /** The nets that are remembered, charged and ratioed, before and then after. */
  private final List<List<Integer>> special =
      Stream.<List<Integer>>generate(ArrayList::new).limit(6).toList();

  private int group;

  public CircuitBuilder() {
    nets.add(new Net("vdd", NetRole.SUPPLY, Level.HIGH, Level.HIGH, 0));
    nets.add(new Net("vss", NetRole.GROUND, Level.LOW, Level.LOW, 0));
  }

  /** The nets that are added from now on are in a group of their own. */
  public void nextGroup() {
    group++;
  }

  /** The state in which one group alone has switched. */
  public static int after(int group) {
    return AFTER_ALL + 1 + group;
  }

  private int addNet(String name, NetRole role, Level before, Level after) {
    nets.add(new Net(name, role, before, after, group));
    return nets.size() - 1;
  }

  /** An ideal source with one edge. */
  public int addInput(String name, Edge edge) {
    return addNet(
        name,
        NetRole.INPUT,
        edge == Edge.RISE ? Level.LOW : Level.HIGH,
        edge == Edge.RISE ? Level.HIGH : Level.LOW);
  }

  /** Returns the net for each node of the wire, which has the given capacitances. */
  public List<Integer> addWire(int driver, Wire wire, IntToDoubleFunction capacitances) {
    Net root = nets.get(driver);
    List<Integer> nodes = new ArrayList<>();
    for (Wire.Node node : wire.nodes()) {
      int parent = nodes.isEmpty() ? driver : nodes.get(node.parent());
      int own =
          node.resistance() > 0
              ? addNet(
                  root.name() + ":" + nodes.size(), NetRole.INTERNAL, root.before(), root.after())
              : parent;
      if (own != parent) {
        passives.add(new Passive(Passive.Type.RESISTOR, parent, own, node.resistance()));
      }
      addCapacitor(own, GROUND, capacitances.applyAsDouble(nodes.size()));
      nodes.add(own);
    }
    return nodes;
  }

  public void addCapacitor(int first, int second, double capacitance) {
    if (capacitance > 0) {
      passives.add(new Passive(Passive.Type.CAPACITOR, first, second, capacitance));
    }
  }

  /**
   * Adds a unit that goes through one transition.
   *
   * @param gate the net on the pin that moves
   * @param names of the type's nets
   * @param loads on the type's outputs
   * @return the circuit's net for each net of the type
   */
  public int[] addUnit(
      String name,
      SizableCell type,
      Transition transition,
      int gate,
      IntFunction<String> names,
      IntToDoubleFunction loads) {
    CellState from = type.logic().states().get(transition.from());
    CellState to = type.logic().states().get(transition.to());
    int[] place = new int[type.cell().netCount()];
    for (int net = 0; net < place.length; net++) {
      NetRole role = type.logic().roles().get(net);
      if (net == transition.pin().net()) {
        place[net] = gate;
      } else if (role.isRail() || (role == NetRole.INPUT && from.level(net) == to.level(net))) {
        place[net] =
            role == NetRole.SUPPLY || (role == NetRole.INPUT && from.level(net) == Level.HIGH)
                ? SUPPLY
                : GROUND;
      } else {
        // An input that is bound to the moving one, as a complement is, moves at the start.
        place[net] =
            addNet(
                names.apply(net),
                role == NetRole.INPUT ? role : NetRole.INTERNAL,
                from.level(net),
                to.level(net));
        addCapacitor(place[net], GROUND, role == NetRole.OUTPUT ? loads.applyAsDouble(net) : 0);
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
    addDevices(name, type, place);
    return place;
  }

  private void addDevices(String name, SizableCell type, int[] place) {
    int first = transistors.size();
    for (Transistor own : type.cell().transistors()) {
      transistors.add(
          new Transistor(
              name + "/" + own.name(),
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
                widthGroups.add(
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

  /** Whether no source holds a net. */
  public boolean isFree(int net) {
    return nets.get(net).role() == NetRole.INTERNAL;
  }

  private CellState state(IntPredicate hasSwitched) {
    IntFunction<List<Integer>> chosen =
        kind ->
            Stream.concat(
                    special.get(kind).stream()
                        .filter(net -> !hasSwitched.test(nets.get(net).group())),
                    special.get(kind + 3).stream()
                        .filter(net -> hasSwitched.test(nets.get(net).group())))
                .toList();
    return new CellState(
        nets.stream()
            .map(net -> hasSwitched.test(net.group()) ? net.after() : net.before())
            .toList(),
        chosen.apply(0),
        chosen.apply(1),
        chosen.apply(2));
  }

  /** The circuit, with one transition in which all of it switches and which has these arcs. */
  public SizableCell cell(String name, SourceLocation location, List<Arc> arcs) {
    List<NetRole> roles = new ArrayList<>(nets.stream().map(Net::role).toList());
    arcs.forEach(arc -> roles.set(arc.output().net(), NetRole.OUTPUT));
    List<Pin> inputs =
        IntStream.range(0, nets.size())
            .filter(net -> roles.get(net) == NetRole.INPUT)
            .mapToObj(net -> new Pin(nets.get(net).name(), net))
            .toList();
    List<CellState> states = new ArrayList<>(List.of(state(own -> false), state(own -> true)));
    IntStream.rangeClosed(0, group)
        .filter(unused -> group > 0)
        .forEach(alone -> states.add(state(own -> own == alone)));
    CellLogic logic =
        new CellLogic(
            CellKind.COMBINATIONAL,
            roles,
            inputs,
            arcs.stream().map(Arc::output).map(pin -> Output.of(pin, "", "")).toList(),
            stages,
            states,
            List.of(
                new Transition(
                    inputs.get(0),
                    Edge.to(nets.get(inputs.get(0).net()).after()),
                    BEFORE,
                    AFTER_ALL,
                    "",
                    arcs,
                    List.of())),
            Sequencing.NONE,
            Map.of(),
            "");
    return new SizableCell(
        new Cell(
            name,
            location,
            nets.stream().map(net -> List.of(net.name())).toList(),
            inputs,
            Set.of(),
            Set.of(),
            transistors,
            passives,
            List.of()),
        logic,
        widthGroups,
        List.of(),
        0);
  }
}
