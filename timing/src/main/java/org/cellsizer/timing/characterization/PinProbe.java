package org.cellsizer.timing.characterization;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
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
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;

/**
 * Measures the capacitance of a pin that no arc starts at. A new input swings the pin through a
 * resistor, which makes an arc like any other.
 */
public record PinProbe(EvaluationAlgorithm evaluator, Bench bench) {
  /** In ohms: the pin follows within picoseconds, and leakage drops nothing across it. */
  private static final double RESISTANCE = 1e3;

  /** Of each three-state output while it floats; none unless the evaluator is a simulator. */
  Map<Pin, PinCapacitance> floatingOutputs(Experiments experiments) {
    Map<Pin, PinCapacitance> found = new HashMap<>();
    List<CellState> states = experiments.cell().logic().states();
    for (Output output : experiments.cell().logic().outputs()) {
      // What hangs behind the pin depends on the other inputs, and the worst counts.
      IntStream.range(0, states.size())
          .filter(state -> evaluator.isSimulator() && experiments.floats(state, output.pin()))
          .mapToObj(states::get)
          .filter(state -> state.level(output.pin().net()) == Level.LOW)
          .map(state -> measure(experiments.cell(), state, output.pin()))
          .max(Comparator.comparingDouble(PinCapacitance::mean))
          .ifPresent(worst -> found.put(output.pin(), worst));
    }
    return found;
  }

  /**
   * Of the drain of a transistor that is off, when its junction grows by a square of some area.
   *
   * @param like gives the kind and the width of the transistor
   */
  public PinCapacitance junction(Transistor like, double area, WidthRules rules) {
    // The difference of two sizes is free of the gate's overlap.
    PinCapacitance small = drain(like, 0, rules);
    PinCapacitance large = drain(like, area, rules);
    return new PinCapacitance(large.rise() - small.rise(), large.fall() - small.fall());
  }

  private PinCapacitance drain(Transistor like, double moreArea, WidthRules rules) {
    double width = like.width();
    DeviceKind kind =
        new DeviceKind(
            like.kind().model(), like.kind().length(), 1, true, like.kind().parameters());
    int rail = like.polarity() == Polarity.N ? 1 : 2;
    Map<Diffusion, WidthLaw> sizes =
        Map.of(
            Diffusion.DRAIN_AREA, new WidthLaw(width * width + moreArea, 0, 0),
            Diffusion.DRAIN_PERIMETER, new WidthLaw(4 * (width + Math.sqrt(moreArea)), 0, 0),
            Diffusion.SOURCE_AREA, new WidthLaw(width * width, 0, 0),
            Diffusion.SOURCE_PERIMETER, new WidthLaw(4 * width, 0, 0));
    Pin pin = new Pin("drain", 0);
    Cell cell =
        new Cell(
            "junction",
            new SourceLocation("junction", 1),
            List.of(List.of(pin.name()), List.of("ground"), List.of("supply")),
            List.of(pin),
            Set.of(),
            Set.of(),
            List.of(new Transistor("junction", kind, 0, rail, rail, rail, width, 1, sizes)),
            List.of(),
            List.of());
    CellState state = CellState.decided(List.of(Level.LOW, Level.LOW, Level.HIGH));
    CellLogic logic =
        new CellLogic(
            CellKind.PASSIVE,
            List.of(NetRole.OUTPUT, NetRole.GROUND, NetRole.SUPPLY),
            List.of(),
            List.of(),
            List.of(List.of(0)),
            List.of(state),
            List.of(),
            Sequencing.NONE,
            Map.of(),
            "");
    return measure(SizableCell.of(cell, logic, rules, LayoutRules.NONE), state, pin);
  }

  private PinCapacitance measure(SizableCell cell, CellState state, Pin pin) {
    Cell bare = cell.cell();
    CellLogic logic = cell.logic();
    Pin probe = new Pin("probe", bare.netCount());
    Cell probed =
        new Cell(
            bare.name(),
            bare.location(),
            and(bare.netNames(), List.of(probe.name())),
            bare.pins(),
            bare.globals(),
            bare.declaredOutputs(),
            bare.transistors(),
            and(
                bare.passives(),
                new Passive(Passive.Type.RESISTOR, probe.net(), pin.net(), RESISTANCE)),
            bare.notes(),
            bare.source());
    CellLogic swung =
        new CellLogic(
            CellKind.COMBINATIONAL,
            and(logic.roles(), NetRole.INPUT),
            and(logic.inputs(), probe),
            List.of(Output.of(pin, probe.name(), "")),
            logic.stages(),
            List.of(holding(bare, state, pin, Level.LOW), holding(bare, state, pin, Level.HIGH)),
            Stream.of(Edge.RISE, Edge.FALL)
                .map(
                    edge ->
                        new Transition(
                            probe,
                            edge,
                            edge.index(),
                            edge.opposite().index(),
                            "",
                            List.of(new Arc(pin, edge)),
                            List.of()))
                .toList(),
            Sequencing.NONE,
            logic.lowSwings(),
            "");
    List<Reading> found =
        evaluator
            .prepare(
                new SizableCell(probed, swung, cell.groups(), cell.free(), cell.grid()),
                bench.withLoad(0))
            .measure(cell.originalWidths())
            .pinCapacitances();
    return new PinCapacitance(found.get(0).value(), found.get(1).value());
  }

  /**
   * The state with the probe and the pin at a level. Only charge on a gate still has to be kept.
   */
  private static CellState holding(Cell cell, CellState state, Pin pin, Level level) {
    NetUnion wires = cell.wires();
    int own = wires.root(pin.net());
    return new CellState(
        IntStream.rangeClosed(0, cell.netCount())
            .mapToObj(
                net -> net == cell.netCount() || wires.root(net) == own ? level : state.level(net))
            .toList(),
        state.remembered(),
        state.charged().stream()
            .filter(
                net ->
                    net != own
                        && cell.transistors().stream()
                            .anyMatch(each -> wires.root(each.gate()) == net))
            .toList(),
        state.ratioed());
  }

  private static <T> List<T> and(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
