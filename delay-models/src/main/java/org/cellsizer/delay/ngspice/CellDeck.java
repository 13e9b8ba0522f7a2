package org.cellsizer.delay.ngspice;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.Stimulus;

/** A cell on its bench as an ngspice deck, to which analyses are added. */
final class CellDeck {
  static final String SUPPLY_CURRENT = "i(vdd)";

  /**
   * The defaults let femtocoulombs pass as rounding. These hold delays to a few parts in 10^4, and
   * give Newton the rounds to settle floating nodes: the fallbacks leave them anywhere.
   */
  private static final String ACCURATE = ".option chgtol=1e-17 trtol=1 itl1=1000";

  /** For a circuit on which the trapezoidal rule ends in "timestep too small". */
  private static final String FORGIVING =
      ".option chgtol=1e-16 trtol=1 method=gear itl1=1000 itl4=100";

  /** In siemens: far stronger than a cell's transistors. */
  private static final double HOLDING = 0.05;

  /**
   * A remembered net is pushed to within this share of its rail, and its feedback does the rest.
   */
  private static final double SLACK = 0.3;

  private static final double FREE = 1e3;

  final Deck deck;

  private final Request request;
  private final CellLogic logic;
  private final List<Integer> storedNets;
  private final Map<String, String> settings = new HashMap<>();

  CellDeck(Request request, boolean forgiving) {
    this.request = request;
    logic = request.cell().logic();
    storedNets =
        logic.states().stream()
            .flatMap(state -> state.stored().stream())
            .distinct()
            .sorted()
            .toList();
    deck = circuit();
    deck.add(forgiving ? FORGIVING : ACCURATE);
    for (int net : storedNets) {
      // Until time starts, this keeps the net between two voltages, which selects the stored state.
      deck.add("vlow" + net + " low" + net + " 0 0\nvhigh" + net + " high" + net + " 0 0");
      deck.add(
          "bhold"
              + net
              + " n"
              + net
              + " 0 i=time>0 ? 0 : "
              + HOLDING
              + "*(max(0,v(n"
              + net
              + ",high"
              + net
              + "))-max(0,v(low"
              + net
              + ",n"
              + net
              + ")))");
    }
    Stream<Integer> watched =
        Stream.of(
                logic.outputs().stream().map(output -> output.pin().net()),
                storedNets.stream(),
                logic.states().stream().flatMap(state -> state.ratioed().stream()))
            .flatMap(nets -> nets);
    deck.command(
        "save "
            + SUPPLY_CURRENT
            + Stream.concat(logic.inputs().stream().map(Pin::net), logic.secondSupplies().stream())
                .map(net -> " " + currentOf(net))
                .collect(Collectors.joining())
            + watched.distinct().map(net -> " " + voltageOf(net)).collect(Collectors.joining()));
  }

  static String voltageOf(int net) {
    return "v(n" + net + ")";
  }

  /** The current of the source at an input or a second supply. */
  static String currentOf(int net) {
    return "i(v" + net + ")";
  }

  void addTransient(Stimulus stimulus, double window, double longestStep) {
    apply(stimulus);
    deck.analyse(
        "tran "
            + Deck.number(request.bench().ramp() / 100)
            + " "
            + Deck.number(window)
            + " 0 "
            + Deck.number(longestStep));
  }

  void addOperatingPoint(int state) {
    apply(new Stimulus(logic, request.bench(), List.of(new Stimulus.Ramp(0, state, state))));
    deck.analyse("op");
  }

  private void apply(Stimulus stimulus) {
    double ramp = request.bench().ramp();
    for (Pin pin : logic.inputs()) {
      DoubleStream corners =
          stimulus.ramps().stream()
              .filter(each -> stimulus.swing(each, pin) != 0)
              .flatMapToDouble(each -> DoubleStream.of(each.start(), each.start() + ramp));
      double[] times =
          DoubleStream.concat(DoubleStream.of(0), corners).sorted().distinct().toArray();
      String wave =
          Arrays.stream(times.length > 1 ? times : new double[] {0, 1})
              .mapToObj(
                  time ->
                      Deck.number(time)
                          + " "
                          + Deck.number(Math.rint(stimulus.voltageAt(time, pin) * 1e9) / 1e9))
              .distinct()
              .collect(Collectors.joining(" "));
      set("@v" + pin.net() + "[pwl]", "[ " + wave + " ]");
    }
    CellState state = logic.states().get(stimulus.startState());
    for (int net : storedNets) {
      double vdd = request.high(net);
      double level = state.level(net) == Level.HIGH ? vdd : 0;
      // Bounds that cross pull from both sides, straight to the level.
      double room =
          state.charged().contains(net)
              ? -vdd
              : state.remembered().contains(net) ? SLACK * vdd : FREE;
      set("@vlow" + net + "[dc]", Deck.number(level - room));
      set("@vhigh" + net + "[dc]", Deck.number(level + room));
    }
  }

  private void set(String parameter, String value) {
    if (!value.equals(settings.put(parameter, value))) {
      deck.command("alter " + parameter + " = " + value);
    }
  }

  private Deck circuit() {
    Cell cell = request.cell().cell();
    Bench bench = request.bench();
    double[] widths = request.cell().transistorWidths(request.widthVector());
    double[] folds = request.cell().transistorFolds(request.widthVector());
    Map<DeviceKind, Interval> devices = new LinkedHashMap<>();
    for (int i = 0; i < widths.length; i++) {
      devices.merge(cell.transistors().get(i).kind(), Interval.of(widths[i]), Interval::hull);
    }
    Deck text = new Deck(cell.name(), bench.corner(), devices);
    text.add("vdd supply 0 " + Deck.number(bench.corner().vdd()));
    logic
        .secondSupplies()
        .forEach(
            net -> text.add("v" + net + " " + node(net) + " 0 " + Deck.number(request.high(net))));
    for (Pin pin : logic.inputs()) {
      text.add("v" + pin.net() + " " + node(pin.net()) + " 0 pwl(0 0 1 0)");
    }
    logic.outputs().stream()
        .map(output -> output.pin().net())
        .distinct()
        .forEach(
            net -> text.add("cload" + net + " " + node(net) + " 0 " + Deck.number(bench.load())));
    for (int i = 0; i < widths.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      double width = widths[i];
      Map<Diffusion, Double> diffusion = new EnumMap<>(Diffusion.class);
      transistor.diffusion().forEach((part, law) -> diffusion.put(part, law.at(width)));
      text.addTransistor(
          transistor.kind(),
          terminal -> node(transistor.net(terminal)),
          width,
          transistor.copies() * folds[i],
          diffusion);
    }
    for (int i = 0; i < cell.passives().size(); i++) {
      Passive passive = cell.passives().get(i);
      text.add(
          (passive.type() == Passive.Type.RESISTOR ? "r" : "c")
              + i
              + " "
              + node(passive.first())
              + " "
              + node(passive.second())
              + " "
              + Deck.number(passive.value()));
    }
    return text;
  }

  private String node(int net) {
    return switch (logic.roles().get(net)) {
      case SUPPLY -> logic.lowSwings().containsKey(net) ? "n" + net : "supply";
      case GROUND -> "0";
      default -> "n" + net;
    };
  }
}
