package org.cellsizer.delay.ngspice;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;

/**
 * The deck that measures one cell: a transient for each transition, and then an operating point for
 * each state that no transition starts from.
 */
final class CellDeck {
  static final String SUPPLY_CURRENT = "i(vdd)";

  /**
   * The defaults let femtocoulombs pass as rounding. These hold delays to a few parts in 10^4, and
   * give Newton the rounds to settle floating nodes: the fallbacks leave them anywhere.
   */
  private static final String ACCURATE = ".option chgtol=1e-17 trtol=1 itl1=1000";

  /** For a circuit on which the trapezoidal rule ends in "timestep too small". */
  private static final String FORGIVING = ".option chgtol=1e-16 trtol=1 method=gear itl4=100";

  private final Request request;
  private final CellLogic logic;

  CellDeck(Request request) {
    this.request = request;
    this.logic = request.cell().logic();
  }

  static String voltageOf(Pin output) {
    return "v(n" + output.net() + ")";
  }

  static String currentOf(Pin input) {
    return "i(v" + input.net() + ")";
  }

  /** The state that each analysis starts from. */
  static List<Integer> startStates(CellLogic logic) {
    List<Integer> starts = logic.transitions().stream().map(Transition::from).toList();
    Set<Integer> covered = Set.copyOf(starts);
    return Stream.concat(
            starts.stream(),
            IntStream.range(0, logic.states().size())
                .boxed()
                .filter(state -> !covered.contains(state)))
        .toList();
  }

  /** The deck, with transients of the given length. */
  Deck build(double window, boolean forgiving) {
    Deck deck = circuit();
    deck.add(forgiving ? FORGIVING : ACCURATE);
    deck.command(
        "save "
            + SUPPLY_CURRENT
            + logic.inputs().stream().map(pin -> " " + currentOf(pin)).collect(Collectors.joining())
            + logic.outputs().stream()
                .map(output -> " " + voltageOf(output.pin()))
                .distinct()
                .collect(Collectors.joining()));
    List<Integer> starts = startStates(logic);
    Map<Pin, String> waves = new HashMap<>();
    for (int i = 0; i < starts.size(); i++) {
      boolean moving = i < logic.transitions().size();
      int end = moving ? logic.transitions().get(i).to() : starts.get(i);
      for (Pin pin : logic.inputs()) {
        String wave =
            "0 "
                + level(starts.get(i), pin)
                + " "
                + Deck.number(request.bench().ramp())
                + " "
                + level(end, pin);
        if (!wave.equals(waves.put(pin, wave))) {
          deck.command("alter @v" + pin.net() + "[pwl] = [ " + wave + " ]");
        }
      }
      deck.analyse(
          moving
              ? "tran "
                  + Deck.number(request.bench().ramp() / 100)
                  + " "
                  + Deck.number(window)
                  + " 0 "
                  + Deck.number(window / 20)
              : "op");
    }
    return deck;
  }

  private Deck circuit() {
    Cell cell = request.cell().cell();
    Bench bench = request.bench();
    double[] widths = request.cell().transistorWidths(request.widthVector());
    Map<DeviceKind, Interval> devices = new LinkedHashMap<>();
    for (int i = 0; i < widths.length; i++) {
      devices.merge(cell.transistors().get(i).kind(), Interval.of(widths[i]), Interval::hull);
    }
    Deck deck = new Deck(cell.name(), bench.corner(), devices);
    deck.add("vdd supply 0 " + Deck.number(bench.corner().vdd()));
    for (Pin pin : logic.inputs()) {
      deck.add("v" + pin.net() + " " + node(pin.net()) + " 0 pwl(0 0 1 0)");
    }
    logic.outputs().stream()
        .map(output -> output.pin().net())
        .distinct()
        .forEach(
            net -> deck.add("cload" + net + " " + node(net) + " 0 " + Deck.number(bench.load())));
    for (int i = 0; i < widths.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      double width = widths[i];
      Map<Diffusion, Double> diffusion = new EnumMap<>(Diffusion.class);
      transistor.diffusion().forEach((part, law) -> diffusion.put(part, law.at(width)));
      deck.addTransistor(
          transistor.kind(),
          terminal -> node(transistor.net(terminal)),
          width,
          transistor.copies(),
          diffusion);
    }
    for (int i = 0; i < cell.passives().size(); i++) {
      Passive passive = cell.passives().get(i);
      deck.add(
          (passive.type() == Passive.Type.RESISTOR ? "r" : "c")
              + i
              + " "
              + node(passive.first())
              + " "
              + node(passive.second())
              + " "
              + Deck.number(passive.value()));
    }
    return deck;
  }

  private String level(int state, Pin pin) {
    return logic.states().get(state).level(pin.net()) == Level.HIGH
        ? Deck.number(request.bench().corner().vdd())
        : "0";
  }

  private String node(int net) {
    return switch (logic.roles().get(net)) {
      case SUPPLY -> "supply";
      case GROUND -> "0";
      default -> "n" + net;
    };
  }
}
