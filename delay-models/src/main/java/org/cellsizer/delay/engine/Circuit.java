package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;

/**
 * A cell at one corner as the solver sees it: its nodes, its elements and the shape of its
 * matrices.
 */
final class Circuit {
  /** A resistor or a capacitor between two nodes, by its conductance or its capacitance. */
  record Linear(int first, int second, double value) {}

  final CellLogic logic;
  final Nodes nodes;
  final SparsePattern pattern;
  final Grid grid;
  final double vdd;
  final boolean hasFeedback;
  final List<Device> devices;
  final List<Region> regions;
  final List<Junction> junctions;
  final List<Linear> capacitors;
  final List<Linear> resistors;

  /** The nodes that carry the bench's load. */
  final int[] outputs;

  /** The nodes that drive a gate or an output: the cell is at rest once they have arrived. */
  final int[] watched;

  /** There is a calibration for each of the cell's groups. */
  Circuit(
      SizableCell sizable, Corner corner, List<DeviceCalibration> calibrations, boolean smooth) {
    logic = sizable.logic();
    nodes = new Nodes(sizable.cell(), logic);
    grid = Grid.of(corner);
    vdd = corner.vdd();
    hasFeedback = logic.states().stream().anyMatch(state -> !state.remembered().isEmpty());
    devices =
        IntStream.range(0, calibrations.size())
            .mapToObj(group -> device(sizable, group, calibrations.get(group)))
            .toList();
    regions = Region.of(sizable, devices, nodes, smooth);
    junctions = Junction.of(regions, grid.channel());
    List<Passive> passives = Nodes.connected(sizable.cell(), logic);
    capacitors = linear(passives, Passive.Type.CAPACITOR);
    resistors = linear(passives, Passive.Type.RESISTOR);
    outputs =
        logic.outputs().stream()
            .mapToInt(output -> nodes.of(output.pin().net()))
            .distinct()
            .toArray();
    watched =
        IntStream.concat(Arrays.stream(outputs), devices.stream().mapToInt(Device::gate))
            .filter(node -> node < nodes.unknowns)
            .distinct()
            .toArray();
    List<int[]> elements = new ArrayList<>();
    devices.forEach(
        device ->
            elements.add(
                new int[] {device.gate(), device.drain(), device.source(), device.bulk()}));
    passives.forEach(
        passive -> elements.add(new int[] {nodes.of(passive.first()), nodes.of(passive.second())}));
    pattern = new SparsePattern(nodes, elements, !logic.sequencing().checks().isEmpty());
  }

  private Device device(SizableCell sizable, int index, DeviceCalibration calibration) {
    WidthGroup group = sizable.groups().get(index);
    List<Transistor> fingers =
        group.transistors().stream().map(sizable.cell().transistors()::get).toList();
    Transistor first = fingers.get(0);
    if (nodes.of(first.bulk()) == (first.polarity() == Polarity.N ? nodes.supply : nodes.ground)) {
      throw new EvaluationException(
          "the bulk of "
              + first.name()
              + " is on the wrong rail, which turns its junctions on; correct the netlist, or use"
              + " --evaluator ngspice");
    }
    double copies = fingers.stream().mapToDouble(Transistor::copies).sum();
    double turned =
        fingers.stream()
            .filter(finger -> finger.drain() != first.drain())
            .mapToDouble(Transistor::copies)
            .sum();
    return new Device(
        index,
        nodes.of(first.gate()),
        nodes.of(first.drain()),
        nodes.of(first.source()),
        nodes.of(first.bulk()),
        first.polarity().sign(),
        copies,
        turned / copies,
        calibration,
        group);
  }

  private List<Linear> linear(List<Passive> passives, Passive.Type type) {
    return passives.stream()
        .filter(passive -> passive.type() == type)
        .map(
            passive ->
                new Linear(
                    nodes.of(passive.first()),
                    nodes.of(passive.second()),
                    type == Passive.Type.RESISTOR ? 1 / passive.value() : passive.value()))
        .toList();
  }

  /** The voltage of a net when it is high. */
  double high(int net) {
    return logic.high(net, vdd);
  }
}
