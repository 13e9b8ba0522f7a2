package org.cellsizer.timing.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.RcTree;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * Simulates a block edge by edge, for an evaluator that cannot do so itself. Each unit steps
 * through its states, with the delay of the very arc that it takes. An edge that would come before
 * the one that it undoes cancels it.
 */
public final class EventSimulator {
  /** A net that moves more often than this for each edge at the inputs oscillates. */
  private static final int MOST_EDGES = 1000;

  private record Event(double time, long order, int net, boolean high, double slew) {}

  private final Scenario scenario;
  private final TimingGraph graph;
  private final Delays delays;
  private final int[] states;
  private final Map<Integer, Deque<Event>> pending = new HashMap<>();
  private final Map<Integer, Scenario.Trace> traces = new HashMap<>();
  private final PriorityQueue<Event> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
  private final IdentityHashMap<SizableCell, Map<List<Integer>, Transition>> steps =
      new IdentityHashMap<>();
  private long count;

  private EventSimulator(Scenario scenario, Delays delays) {
    this.scenario = scenario;
    this.delays = delays;
    graph = delays.graph();
    states =
        IntStream.range(0, scenario.start().size())
            .map(
                unit ->
                    graph.unit(unit).type().logic().states().indexOf(scenario.start().get(unit)))
            .toArray();
  }

  /** The trace of each net that a unit drives. */
  public static Map<Integer, Scenario.Trace> run(Scenario scenario, Delays delays) {
    return new EventSimulator(scenario, delays).run();
  }

  private Map<Integer, Scenario.Trace> run() {
    for (int index = 0; index < states.length; index++) {
      Unit unit = graph.unit(index);
      for (Output output : unit.type().logic().outputs()) {
        traces.put(
            unit.net(output.pin()),
            new Scenario.Trace(
                scenario.start().get(index).level(output.pin().net()) == Level.HIGH,
                new ArrayList<>()));
      }
    }
    scenario
        .inputs()
        .forEach(
            (net, trace) ->
                IntStream.range(0, trace.edges().size())
                    .forEach(
                        i ->
                            queue.add(
                                new Event(
                                    trace.edges().get(i),
                                    count++,
                                    net,
                                    trace.startsHigh() == (i % 2 == 1),
                                    scenario.bench().slew()))));
    long most = MOST_EDGES * Math.max(1, count);
    while (!queue.isEmpty() && queue.peek().time() < scenario.duration()) {
      Event event = queue.remove();
      Scenario.Trace trace = traces.get(event.net());
      if (trace == null || pending.getOrDefault(event.net(), new ArrayDeque<>()).remove(event)) {
        if (trace != null && trace.edges().add(event.time()) && trace.edges().size() > most) {
          throw new EvaluationException(
              "net "
                  + graph.block().netName(event.net())
                  + " oscillates; use --evaluator transient");
        }
        graph.sinks(event.net()).forEach(unit -> step(unit, event));
      }
    }
    return traces;
  }

  private void step(int index, Event event) {
    Unit unit = graph.unit(index);
    CellLogic logic = unit.type().logic();
    Pin pin =
        logic.inputs().stream()
            .filter(each -> unit.net(each) == event.net())
            .findFirst()
            .orElseThrow();
    // An input that is bound to another has moved with it.
    if (states[index] < 0
        || (logic.states().get(states[index]).level(pin.net()) == Level.HIGH) == event.high()) {
      return;
    }
    Transition step =
        steps
            .computeIfAbsent(
                unit.type(),
                type ->
                    logic.transitions().stream()
                        .collect(
                            Collectors.toMap(
                                each -> List.of(each.from(), each.pin().net()),
                                each -> each,
                                (a, b) -> a)))
            .get(List.of(states[index], pin.net()));
    if (step == null) {
      throw new EvaluationException(
          unit.name() + " comes to a state that is not known of it; use --evaluator transient");
    }
    states[index] = step.to();
    for (Output output : logic.outputs()) {
      Level level = logic.states().get(step.to()).level(output.pin().net());
      if (level != logic.states().get(step.from()).level(output.pin().net())) {
        schedule(index, event, step, new Arc(output.pin(), Edge.to(level)));
      }
    }
  }

  /** A storage cell has one arc for all the states in which an edge does the same. */
  private void schedule(int index, Event cause, Transition step, Arc arc) {
    Unit unit = graph.unit(index);
    List<Map.Entry<Transition, Arc>> arcs = unit.type().logic().arcs();
    int own =
        IntStream.range(0, arcs.size())
            .filter(
                i ->
                    arcs.get(i).getValue().equals(arc)
                        && (step.switchesOutput()
                            ? arcs.get(i).getKey().equals(step)
                            : arcs.get(i).getKey().pin().equals(step.pin())
                                && arcs.get(i).getKey().edge() == step.edge()))
            .findFirst()
            .orElseThrow();
    int net = unit.net(arc.output());
    RcTree wire = delays.loads().tree(cause.net(), step.edge());
    ToDoubleFunction<Measurement.Series> read =
        series ->
            delays
                .tables()
                .of(unit.type())
                .at(
                    series,
                    wire.slew(index, cause.slew()),
                    delays.loads().tree(net, arc.edge()).total())
                .applyAsDouble(own);
    double time =
        cause.time()
            + Math.max(
                0, wire.delay(index, cause.slew()) + read.applyAsDouble(Measurement.Series.DELAYS));
    Deque<Event> waiting = pending.computeIfAbsent(net, unused -> new ArrayDeque<>());
    // An edge that has not passed half the supply when its cause is undone never does.
    if (!waiting.isEmpty()
        && waiting.getLast().time() >= Math.min(time, cause.time() + (time - cause.time()) / 2)) {
      waiting.removeLast();
    } else {
      waiting.add(
          new Event(
              time,
              count++,
              net,
              arc.edge() == Edge.RISE,
              read.applyAsDouble(Measurement.Series.SLEWS)));
      queue.add(waiting.getLast());
    }
  }
}
