package org.cellsizer.delay.external;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.delay.Stimulus;

/**
 * One copy of a cell with its supplies and loads. A suffix keeps its names apart from another's.
 */
public record BenchCircuit(Request request, String suffix) {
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
        stimulus.ramps().stream()
            .filter(each -> stimulus.swing(each, pin) != 0)
            .flatMapToDouble(
                each -> DoubleStream.of(each.start(), each.start() + stimulus.duration(each)));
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
    Cell cell = request.cell().cell();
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
    double[] widths = request.cell().transistorWidths(request.widthVector());
    double[] folds = request.cell().transistorFolds(request.widthVector());
    for (int i = 0; i < widths.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      double width = widths[i];
      Map<Diffusion, Double> diffusion = new EnumMap<>(Diffusion.class);
      transistor.diffusion().forEach((part, law) -> diffusion.put(part, law.at(width)));
      circuit.addTransistor(
          transistor.kind(),
          terminal -> node(transistor.net(terminal)),
          width,
          transistor.copies() * folds[i],
          diffusion);
    }
    for (int i = 0; i < cell.passives().size(); i++) {
      Passive passive = cell.passives().get(i);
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
  }
}
