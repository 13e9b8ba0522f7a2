package org.cellsizer.delay.external;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.delay.Stimulus;

/**
 * One copy of a cell with its supplies and loads. A suffix keeps its names apart from another's.
 */
public record BenchCircuit(Request request, String suffix) {

  private static final String STRAY_RESISTANCE = "1e12";

  /** The finger widths that some requests need models for. */
  public static Map<DeviceKind, Interval> devices(List<Request> requests) {
    Map<DeviceKind, Interval> devices = new LinkedHashMap<>();
    for (Request request : requests) {
      double[] widths = request.cell().transistorWidths(request.widthVector());
      for (int i = 0; i < widths.length; i++) {
        devices.merge(
            request.cell().cell().transistors().get(i).kind(),
            Interval.of(widths[i]),
            Interval::hull);
      }
    }
    return devices;
  }

  /** The models that some requests need besides those of their transistors. */
  public static Set<String> otherModels(List<Request> requests) {
    return requests.stream()
        .flatMap(request -> request.cell().cell().source().stream())
        .flatMap(source -> source.otherModels().stream())
        .collect(Collectors.toSet());
  }

  /** The nets that hold state at some time. */
  public List<Integer> storedNets() {
    return request.cell().logic().states().stream()
        .flatMap(state -> state.stored().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public String node(int net) {
    CellLogic logic = request.cell().logic();
    return switch (logic.roles().get(net)) {
      case SUPPLY -> (logic.lowSwings().containsKey(net) ? "n" + net : "supply") + suffix;
      case GROUND -> "0";
      default -> "n" + net + suffix;
    };
  }

  /** The name of the source at an input, a second supply or {@link Recording#SUPPLY}. */
  public String source(int net) {
    return (net == Recording.SUPPLY ? "vdd" : "v" + net) + suffix;
  }

  /** An input's waveform, as times and voltages in turn. */
  public static List<String> wave(Stimulus stimulus, Pin pin) {
    DoubleStream corners =
        stimulus.pieces().stream()
            .filter(each -> stimulus.gain(each, pin) != 0)
            .flatMapToDouble(each -> DoubleStream.of(each.start(), each.end()));
    double[] times = DoubleStream.concat(DoubleStream.of(0), corners).sorted().distinct().toArray();
    return Arrays.stream(times.length > 1 ? times : new double[] {0, 1})
        .mapToObj(
            time ->
                CircuitText.number(time)
                    + " "
                    + CircuitText.number(Math.rint(stimulus.voltageAt(time, pin) * 1e9) / 1e9))
        .distinct()
        .toList();
  }

  /** Adds all of it, with the inputs at the given waveforms. */
  public void addTo(CircuitText circuit, Function<Pin, String> waves) {
    CellLogic logic = request.cell().logic();
    circuit.add(
        source(Recording.SUPPLY)
            + " supply"
            + suffix
            + " 0 "
            + CircuitText.number(request.bench().corner().vdd()));
    logic
        .secondSupplies()
        .forEach(
            net ->
                circuit.add(
                    source(net) + " " + node(net) + " 0 " + CircuitText.number(request.high(net))));
    logic
        .inputs()
        .forEach(
            pin ->
                circuit.add(
                    source(pin.net())
                        + " "
                        + node(pin.net())
                        + " 0 pwl("
                        + waves.apply(pin)
                        + ")"));
    logic.outputs().stream()
        .map(output -> output.pin().net())
        .distinct()
        .forEach(
            net ->
                circuit.add(
                    "cload"
                        + net
                        + suffix
                        + " "
                        + node(net)
                        + " 0 "
                        + CircuitText.number(request.bench().load())));
    addCell(circuit);
  }

  /** The simulator reads the netlist's own text. Only what was added to it is written anew. */
  private void addCell(CircuitText circuit) {
    Cell cell = request.cell().cell();
    double[] widths = request.cell().transistorWidths(request.widthVector());
    double[] folds = request.cell().transistorFolds(request.widthVector());
    Optional<CellSource> source = cell.source().filter(text -> text.describes(cell));
    Set<Integer> reached = watchedNets();
    for (int i = source.map(CellSource::transistorCount).orElse(0); i < widths.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      Stream.of(Terminal.values()).map(transistor::net).forEach(reached::add);
      circuit.addTransistor(
          transistor.kind(),
          terminal -> node(transistor.net(terminal)),
          widths[i],
          transistor.copies() * folds[i],
          transistor.diffusionAt(widths[i]));
    }
    for (int i = source.map(CellSource::passiveCount).orElse(0); i < cell.passives().size(); i++) {
      Passive passive = cell.passives().get(i);
      reached.addAll(List.of(passive.first(), passive.second()));
      circuit.add(
          (passive.type() == Passive.Type.RESISTOR ? "r" : "c")
              + i
              + suffix
              + " "
              + node(passive.first())
              + " "
              + node(passive.second())
              + " "
              + CircuitText.number(passive.value()));
    }
    for (int net : strayNets()) {
      reached.add(net);
      circuit.add("rstray" + net + suffix + " " + node(net) + " 0 " + STRAY_RESISTANCE);
    }
    source.ifPresent(
        text ->
            circuit.add(
                "xcell"
                    + suffix
                    + " "
                    + text.write(cell, widths, folds, reached, new Place(this, circuit))));
  }

  /** The nets that the bench drives, loads, holds or reads. */
  private Set<Integer> watchedNets() {
    CellLogic logic = request.cell().logic();
    Set<Integer> nets = new HashSet<>(storedNets());
    IntStream.range(0, logic.roles().size())
        .filter(net -> logic.roles().get(net) != NetRole.INTERNAL)
        .forEach(nets::add);
    logic.outputs().forEach(output -> nets.add(output.pin().net()));
    logic.states().forEach(state -> nets.addAll(state.ratioed()));
    return nets;
  }

  /** One net of each wire that only capacitors reach, and that so has no operating point. */
  private List<Integer> strayNets() {
    Cell cell = request.cell().cell();
    NetUnion wires = cell.wires();
    Set<Integer> held =
        Stream.concat(
                watchedNets().stream(),
                cell.transistors().stream()
                    .flatMap(each -> Stream.of(Terminal.values()).map(each::net)))
            .map(wires::root)
            .collect(Collectors.toSet());
    return cell.passives().stream()
        .flatMap(each -> Stream.of(each.first(), each.second()))
        .map(wires::root)
        .filter(wire -> !held.contains(wire))
        .distinct()
        .toList();
  }

  private record Place(BenchCircuit bench, CircuitText circuit) implements CellSource.Target {
    @Override
    public String node(int net) {
      return bench.node(net);
    }

    @Override
    public void addOnce(String line) {
      circuit.addOnce(line);
    }

    @Override
    public String define(String stem, String rest) {
      return circuit.define(stem, rest);
    }
  }
}
