package org.cellsizer.delay.hspice;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.external.Analysis;
import org.cellsizer.delay.external.BenchCircuit;
import org.cellsizer.delay.external.CircuitText;
import org.cellsizer.delay.external.Recording;

/** One analysis as a copy of its cell in a deck: the measures that it needs, and their reading. */
final class Instance {

  /** Charge is read at the window, and at half of each time before, down to the input ramp. */
  private final List<Double> checkpoints;

  private final Request request;
  private final CellLogic logic;
  private final BenchCircuit circuit;
  private final MeasuredDeck deck;
  private final double restTime;

  /** The name of each measure, by its definition. */
  private final Set<String> definitions = new LinkedHashSet<>();

  private final double window;

  /** An analysis at rest runs for the deck's window, and is read at its end. */
  Instance(MeasuredDeck deck, Request request, Analysis analysis, int number, double deckWindow) {
    this.deck = deck;
    this.request = request;
    logic = request.cell().logic();
    circuit = new BenchCircuit(request, "_" + number);
    window = analysis.isStatic() ? deckWindow : analysis.window();
    restTime = analysis.isStatic() ? window : 0;
    checkpoints =
        DoubleStream.iterate(window, time -> time >= request.bench().ramp(), time -> time / 2)
            .sorted()
            .boxed()
            .toList();
    circuit.addTo(deck, pin -> MeasuredDeck.continued(BenchCircuit.wave(analysis.stimulus(), pin)));
    CellState start = logic.states().get(analysis.stimulus().startState());
    start
        .stored()
        .forEach(
            net ->
                deck.add(
                    ".ic v("
                        + circuit.node(net)
                        + ")="
                        + CircuitText.number(
                            start.level(net) == Level.HIGH ? request.high(net) : 0)));
    start.ratioed().forEach(net -> ask(voltage(net, restTime)));
    List<Integer> sources =
        Stream.of(
                List.of(Recording.SUPPLY),
                logic.secondSupplies(),
                logic.inputs().stream().map(Pin::net).toList())
            .flatMap(List::stream)
            .toList();
    sources.forEach(source -> ask(restingCurrent(source)));
    if (!analysis.isStatic()) {
      askForTransient(analysis, sources);
    }
  }

  private void askForTransient(Analysis analysis, List<Integer> sources) {
    List<Integer> outputs = logic.outputs().stream().map(output -> output.pin().net()).toList();
    for (int net : outputs) {
      analysis.instants().forEach(instant -> ask(voltage(net, instant)));
      for (Edge edge : Edge.values()) {
        Convention.Side side = request.bench().convention().of(edge);
        Stream.of(side.slewStart(), side.delayEnd(), side.slewEnd())
            .forEach(share -> ask(crossing(net, edge, share)));
      }
    }
    for (int net : Stream.concat(outputs.stream(), circuit.storedNets().stream()).toList()) {
      ask(voltage(net, window));
      Stream.of(Level.LOW, Level.HIGH).forEach(level -> ask(extreme(net, level)));
    }
    if (analysis.stimulus().ramps().size() == 1) {
      sources.forEach(source -> checkpoints.forEach(time -> ask(integral(source, time))));
    }
  }

  private void ask(String definition) {
    definitions.add(definition);
    deck.measure(definition);
  }

  private String voltage(int net, double time) {
    return "find v(" + circuit.node(net) + ") at=" + CircuitText.number(time);
  }

  private String restingCurrent(int source) {
    return "find i(" + circuit.source(source) + ") at=" + CircuitText.number(restTime);
  }

  private double level(int net, Edge edge, double share) {
    return request.high(net) * (edge == Edge.RISE ? share : 1 - share);
  }

  private String crossing(int net, Edge edge, double share) {
    return "when v("
        + circuit.node(net)
        + ")="
        + CircuitText.number(level(net, edge, share))
        + " "
        + edge.label()
        + "=last";
  }

  private String extreme(int net, Level level) {
    return (level == Level.HIGH ? "min" : "max")
        + " v("
        + circuit.node(net)
        + ") from=0 to="
        + CircuitText.number(window);
  }

  private String integral(int source, double time) {
    return "integ i(" + circuit.source(source) + ") from=0 to=" + CircuitText.number(time);
  }

  /**
   * Its part of the results.
   *
   * @throws org.cellsizer.core.evaluation.EvaluationException if a measure has failed that only a
   *     failed simulation fails
   */
  Recording recording(MeasureFile measures) {
    definitions.forEach(
        definition -> {
          if (!definition.startsWith("when")) {
            measures.require(0, deck.nameOf(definition));
          }
        });
    return new Measures(measures);
  }

  private final class Measures implements Recording {
    private final MeasureFile file;

    Measures(MeasureFile file) {
      this.file = file;
    }

    private double value(String definition) {
      return file.require(0, deck.nameOf(definition));
    }

    @Override
    public double high(int net) {
      return request.high(net);
    }

    @Override
    public OptionalDouble timeAt(Arc arc, double share) {
      int net = arc.output().net();
      boolean stays =
          (lastVoltage(net) > level(net, arc.edge(), share)) == (arc.edge() == Edge.RISE);
      return stays
          ? file.find(0, deck.nameOf(crossing(net, arc.edge(), share)))
          : OptionalDouble.empty();
    }

    @Override
    public double excursion(int net, Level level) {
      return level == Level.HIGH
          ? high(net) - value(extreme(net, level))
          : value(extreme(net, level));
    }

    @Override
    public double lastVoltage(int net) {
      return value(voltage(net, window));
    }

    @Override
    public Recording until(double end) {
      return this;
    }

    @Override
    public double voltageAt(int net, double instant) {
      return value(voltage(net, instant));
    }

    /** Long after the edge the current is all but steady, so a straight line will do. */
    @Override
    public double charge(int source, double end) {
      double later =
          checkpoints.stream().skip(1).filter(time -> time >= end).findFirst().orElse(window);
      double first = value(integral(source, later / 2));
      return -first - (value(integral(source, later)) - first) * (2 * end / later - 1);
    }

    @Override
    public double restingCurrent(int source) {
      return -value(Instance.this.restingCurrent(source));
    }

    @Override
    public double restingVoltage(int net) {
      return value(voltage(net, restTime));
    }
  }
}
