package org.cellsizer.delay.ngspice;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.delay.external.BenchCircuit;

/** A whole block in ngspice. */
final class BlockDeck {
  /** The longest step, in input ramps. */
  private static final double LONGEST_STEP = 0.2;

  private final Scenario scenario;
  private final PartitionedBlock block;
  private final double vdd;

  BlockDeck(Scenario scenario) {
    this.scenario = scenario;
    block = scenario.block();
    vdd = scenario.bench().corner().vdd();
  }

  private String node(int net) {
    NetRole role = block.roles().get(net);
    return role == NetRole.GROUND ? "0" : role == NetRole.SUPPLY ? "supply" : "n" + net;
  }

  Deck deck() {
    Deck deck =
        new Deck(
            block.name(),
            scenario.bench().corner(),
            BenchCircuit.devices(
                block.types().stream()
                    .map(type -> Request.of(type, scenario.bench(), type.originalWidths()))
                    .toList()));
    deck.add("vdd supply 0 " + Deck.number(vdd));
    scenario
        .inputs()
        .forEach(
            (net, trace) -> deck.add("v" + net + " " + node(net) + " 0 pwl(" + wave(trace) + ")"));
    new TreeMap<>(scenario.loads())
        .forEach((net, load) -> deck.add("c" + net + " " + node(net) + " 0 " + Deck.number(load)));
    for (int index = 0; index < block.units().size(); index++) {
      Unit unit = block.units().get(index);
      for (Transistor own : unit.type().cell().transistors()) {
        Map<Diffusion, Double> diffusion = new EnumMap<>(Diffusion.class);
        own.diffusion().forEach((part, law) -> diffusion.put(part, law.at(own.width())));
        deck.addTransistor(
            own.kind(),
            terminal -> node(unit.nets().get(own.net(terminal))),
            own.width(),
            own.copies(),
            diffusion);
      }
      unit.type()
          .cell()
          .passives()
          .forEach(
              own ->
                  deck.add(
                      "cinner"
                          + unit.nets().get(own.first())
                          + " "
                          + node(unit.nets().get(own.first()))
                          + " 0 "
                          + Deck.number(own.value())));
      CellState start = scenario.start().get(index);
      Stream.concat(
              start.stored().stream(),
              unit.type().logic().outputs().stream().map(output -> output.pin().net()))
          .distinct()
          .forEach(
              net ->
                  deck.add(
                      (start.stored().contains(net) ? ".ic" : ".nodeset")
                          + " v("
                          + node(unit.nets().get(net))
                          + ")="
                          + Deck.number(start.level(net) == Level.HIGH ? vdd : 0)));
    }
    deck.add(".option chgtol=1e-16 itl1=1000");
    Workers.batches(scenario.drivenNets(), 50)
        .forEach(
            nets ->
                deck.command(
                    nets.stream()
                        .map(net -> "v(" + node(net) + ")")
                        .collect(Collectors.joining(" ", "save ", ""))));
    String step = Deck.number(LONGEST_STEP * scenario.bench().ramp());
    deck.analyse("tran " + step + " " + Deck.number(scenario.duration()) + " 0 " + step);
    return deck;
  }

  private String wave(Scenario.Trace trace) {
    StringBuilder text = new StringBuilder("0 " + Deck.number(trace.startsHigh() ? vdd : 0));
    double half = scenario.bench().ramp() / 2;
    for (int i = 0; i < trace.edges().size(); i++) {
      double to = trace.startsHigh() == (i % 2 == 1) ? vdd : 0;
      text.append(
          "\n+ "
              + Deck.number(trace.edges().get(i) - half)
              + " "
              + Deck.number(vdd - to)
              + " "
              + Deck.number(trace.edges().get(i) + half)
              + " "
              + Deck.number(to));
    }
    return text.toString();
  }

  Map<Integer, Scenario.Trace> traces(Plot plot) {
    double[] times = plot.vector("time");
    if (times[times.length - 1] < scenario.duration() * (1 - 1e-6)) {
      throw new EvaluationException("ngspice gave up the transient of " + block.name());
    }
    Map<Integer, Scenario.Trace> traces = new HashMap<>();
    for (int net : scenario.drivenNets()) {
      double[] volts = plot.vector("v(" + node(net) + ")");
      traces.put(
          net,
          new Scenario.Trace(
              volts[0] > vdd / 2,
              IntStream.range(1, times.length)
                  .filter(i -> (volts[i] > vdd / 2) != (volts[i - 1] > vdd / 2))
                  .mapToObj(
                      i ->
                          times[i - 1]
                              + (times[i] - times[i - 1])
                                  * (vdd / 2 - volts[i - 1])
                                  / (volts[i] - volts[i - 1]))
                  .toList()));
    }
    return traces;
  }
}
