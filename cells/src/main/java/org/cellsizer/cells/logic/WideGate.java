package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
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
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Variable;
import org.logicng.knowledgecompilation.bdds.BDD;
import org.logicng.knowledgecompilation.bdds.BDDFactory;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDKernel;

/**
 * Finds the arcs of a channel-connected component without enumerating its inputs. Decision diagrams
 * say when each net is joined to a rail; of the side inputs that let an input switch an output, one
 * choice has as few of the driving transistors on as it can, and one as many.
 */
public final class WideGate {
  private static final int NODES = 5_000;

  private final Cell cell;
  private final NetRole[] roles;
  private final List<Pin> inputs;
  private final FormulaFactory formulas = new FormulaFactory();
  private final List<Variable> variables;
  private final BDDKernel kernel;
  private final BDD[] high;
  private final BDD[] low;
  private final Map<List<Boolean>, Integer> vectors = new LinkedHashMap<>();

  private WideGate(Cell cell, NetRole[] roles, List<Pin> inputs) {
    this.cell = cell;
    this.roles = roles;
    this.inputs = inputs;
    // Transistors in series are written next to each other, which is the order that keeps diagrams
    // small.
    Map<Integer, Variable> byNet = new LinkedHashMap<>();
    Stream.concat(cell.transistors().stream().map(Transistor::gate), inputs.stream().map(Pin::net))
        .filter(net -> roles[net] == NetRole.INPUT)
        .forEach(net -> byNet.computeIfAbsent(net, unused -> formulas.variable("n" + net)));
    variables = inputs.stream().map(pin -> Objects.requireNonNull(byNet.get(pin.net()))).toList();
    kernel = new BDDKernel(formulas, List.copyOf(byNet.values()), NODES, NODES);
    high = reach(true);
    low = reach(false);
  }

  /** A net that only gates touch must be among the inputs. */
  public static CellLogic recognize(
      Cell cell, List<NetRole> rails, List<Pin> inputs, List<Pin> outputs) {
    NetRole[] roles = rails.toArray(NetRole[]::new);
    inputs.forEach(pin -> roles[pin.net()] = NetRole.INPUT);
    outputs.forEach(pin -> roles[pin.net()] = NetRole.OUTPUT);
    WideGate gate = new WideGate(cell, roles, inputs);
    List<Transition> transitions = new ArrayList<>();
    for (Pin output : outputs) {
      IntStream.range(0, inputs.size())
          .forEach(input -> transitions.addAll(gate.transitions(input, output)));
    }
    return new CellLogic(
        transitions.isEmpty() ? CellKind.UNKNOWN : CellKind.COMBINATIONAL,
        List.of(roles),
        inputs,
        outputs.stream().map(pin -> Output.of(pin, "", "")).toList(),
        List.of(IntStream.range(0, cell.transistors().size()).boxed().toList()),
        gate.vectors.keySet().stream().map(gate::state).toList(),
        transitions.stream().distinct().toList(),
        Sequencing.NONE,
        Map.of(),
        "");
  }

  private BDD constant(boolean value) {
    return BDDFactory.build(formulas.constant(value), kernel);
  }

  /**
   * When a rail or an input is at a level. An inner net that steers a transistor may be at either.
   */
  private BDD isAt(int net, boolean level) {
    return switch (roles[net]) {
      case SUPPLY, GROUND -> constant(level == (roles[net] == NetRole.SUPPLY));
      case INPUT -> BDDFactory.build(formulas.literal("n" + net, level), kernel);
      default -> constant(false);
    };
  }

  private boolean isSource(int net) {
    return roles[net].isRail() || roles[net] == NetRole.INPUT;
  }

  /** For each net, when closed switches join it to a source at a level. */
  private BDD[] reach(boolean level) {
    BDD[] joined =
        IntStream.range(0, roles.length).mapToObj(net -> isAt(net, level)).toArray(BDD[]::new);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Transistor each : cell.transistors()) {
        BDD closed = isAt(each.gate(), each.polarity() == Polarity.N);
        for (int net : List.of(each.drain(), each.source())) {
          BDD more =
              isSource(net)
                  ? joined[net]
                  : joined[net].or(closed.and(joined[each.drain() + each.source() - net]));
          changed |= more.index() != joined[net].index();
          joined[net] = more;
        }
      }
    }
    return joined;
  }

  private BDD drives(Pin output, boolean level, int input, boolean inputLevel) {
    BDD own = (level ? high : low)[output.net()].and((level ? low : high)[output.net()].negate());
    return own.restrict(formulas.literal(variables.get(input).name(), inputLevel));
  }

  private List<Transition> transitions(int input, Pin output) {
    List<Transition> found = new ArrayList<>();
    for (boolean rises : List.of(true, false)) {
      for (boolean outputRises : List.of(true, false)) {
        BDD sensitive =
            drives(output, !outputRises, input, !rises)
                .and(drives(output, outputRises, input, rises));
        for (boolean preferred :
            sensitive.isContradiction() ? List.<Boolean>of() : List.of(true, false)) {
          List<Boolean> side = choose(sensitive, preferred);
          String when =
              IntStream.range(0, inputs.size())
                  .filter(i -> i != input)
                  .mapToObj(i -> inputs.get(i).name() + "=" + (side.get(i) ? 1 : 0))
                  .collect(Collectors.joining(" "));
          found.add(
              new Transition(
                  inputs.get(input),
                  rises ? Edge.RISE : Edge.FALL,
                  vector(side, input, !rises),
                  vector(side, input, rises),
                  when,
                  List.of(new Arc(output, outputRises ? Edge.RISE : Edge.FALL)),
                  List.of()));
        }
      }
    }
    return found;
  }

  /** Inputs that make a function true, with as many at a level as taking them in turn allows. */
  private List<Boolean> choose(BDD function, boolean preferred) {
    List<Boolean> levels = new ArrayList<>();
    BDD rest = function;
    for (Variable variable : variables) {
      boolean level =
          preferred
              != rest.restrict(formulas.literal(variable.name(), preferred)).isContradiction();
      rest = rest.restrict(formulas.literal(variable.name(), level));
      levels.add(level);
    }
    return levels;
  }

  private int vector(List<Boolean> side, int input, boolean level) {
    List<Boolean> vector = new ArrayList<>(side);
    vector.set(input, level);
    return vectors.computeIfAbsent(vector, unused -> vectors.size());
  }

  private CellState state(List<Boolean> vector) {
    var literals =
        IntStream.range(0, vector.size())
            .mapToObj(i -> formulas.literal(variables.get(i).name(), vector.get(i)))
            .toList();
    return CellState.decided(
        IntStream.range(0, roles.length)
            .mapToObj(
                net ->
                    high[net].restrict(literals).isTautology()
                        ? Level.HIGH
                        : low[net].restrict(literals).isTautology() ? Level.LOW : Level.FLOATING)
            .toList());
  }
}
