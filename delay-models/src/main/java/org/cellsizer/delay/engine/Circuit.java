package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;

/** A cell on its bench as the solver sees it: nodes, matrices and elements. */
final class Circuit {
  /** A resistor or a capacitor, by its conductance or its capacitance. */
  private static final class Linear {
    final Branch branch;
    double value;

    /** The voltage across its known ends that is in the sums. */
    private double known;

    Linear(Branch branch, double value) {
      this.branch = branch;
      this.value = value;
    }

    void begin(double[] offsets, double[] matrix, double[] voltage) {
      known = branch.across(voltage) - branch.acrossUnknowns(voltage);
      branch.stamp(offsets, value * known, matrix, value);
    }

    void update(double[] offsets, double[] voltage) {
      double change = branch.across(voltage) - branch.acrossUnknowns(voltage) - known;
      known += change;
      offsets[branch.first] += value * change;
      offsets[branch.second] -= value * change;
    }
  }

  final Nodes nodes;
  final SparsePattern pattern;
  final Grid grid;
  final double vdd;
  final boolean hasFeedback;
  final List<Device> devices = new ArrayList<>();

  /**
   * The companion model of all elements together: each node's charge and current with the unknown
   * voltages at zero, and their slopes. Elements change their own parts of it.
   */
  final Frame sums;

  private final CellLogic logic;
  private final Linear[] inputCapacitors;
  private final Linear[] inputResistors;
  private double bend;

  /** A bit for each known node that does not rest on a point of the tables. */
  private final int offGrid;

  private final Clamps clamps;
  private final SwitchingDevice[] switching;
  private final Junction[] junctions;
  private final List<Linear> loads;
  private final Linear[] capacitors;
  private final Linear[] resistors;

  /** There is a calibration for each of the cell's groups. */
  Circuit(SizableCell sizable, Bench bench, List<DeviceCalibration> calibrations, boolean smooth) {
    Cell cell = sizable.cell();
    nodes = new Nodes(cell, sizable.logic());
    grid = Grid.of(bench.corner());
    vdd = bench.corner().vdd();
    logic = sizable.logic();
    hasFeedback = logic.states().stream().anyMatch(state -> !state.remembered().isEmpty());
    offGrid =
        logic.lowSwings().keySet().stream()
            .mapToInt(nodes::of)
            .filter(node -> node >= nodes.unknowns)
            .distinct()
            .map(node -> 1 << (node - nodes.unknowns))
            .sum();

    for (int group = 0; group < calibrations.size(); group++) {
      devices.add(device(sizable, group, calibrations.get(group)));
    }
    int[] outputs =
        sizable.logic().outputs().stream()
            .mapToInt(output -> nodes.of(output.pin().net()))
            .distinct()
            .toArray();
    List<int[]> elements = new ArrayList<>();
    devices.forEach(
        device ->
            elements.add(
                new int[] {device.gate(), device.drain(), device.source(), device.bulk()}));
    Nodes.connected(cell, logic)
        .forEach(
            passive ->
                elements.add(new int[] {nodes.of(passive.first()), nodes.of(passive.second())}));
    pattern = new SparsePattern(nodes, elements, !sizable.logic().sequencing().checks().isEmpty());
    switching =
        devices.stream()
            .map(device -> new SwitchingDevice(device, grid, nodes, pattern, vdd))
            .toArray(SwitchingDevice[]::new);
    List<Region> regions = Region.of(sizable, devices, nodes, smooth);
    junctions = junctions(regions);
    clamps = new Clamps(nodes, pattern, regions, grid, vdd);
    loads =
        Arrays.stream(outputs)
            .mapToObj(node -> new Linear(new Branch(node, nodes.ground, pattern), bench.load()))
            .toList();
    capacitors =
        Stream.concat(loads.stream(), linear(cell, Passive.Type.CAPACITOR)).toArray(Linear[]::new);
    resistors = linear(cell, Passive.Type.RESISTOR).toArray(Linear[]::new);
    inputCapacitors = onInputs(capacitors);
    inputResistors = onInputs(resistors);
    sums = newFrame();
  }

  private Linear[] onInputs(Linear[] all) {
    return Arrays.stream(all)
        .filter(each -> nodes.isInput(each.branch.first) || nodes.isInput(each.branch.second))
        .toArray(Linear[]::new);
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
        new WidthBlend(calibration, group));
  }

  private Junction[] junctions(List<Region> regions) {
    record Place(int node, int bulk, double sign) {}
    return regions.stream()
        .filter(Region::addsCharge)
        .collect(
            Collectors.groupingBy(
                region -> new Place(region.node(), region.device().bulk(), region.device().sign()),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            entry ->
                new Junction(
                    new Branch(entry.getKey().node(), entry.getKey().bulk(), pattern),
                    entry.getKey().sign(),
                    grid.channel(),
                    entry.getValue(),
                    nodes))
        .toArray(Junction[]::new);
  }

  private Stream<Linear> linear(Cell cell, Passive.Type type) {
    return Nodes.connected(cell, logic).stream()
        .filter(passive -> passive.type() == type)
        .map(
            passive ->
                new Linear(
                    new Branch(nodes.of(passive.first()), nodes.of(passive.second()), pattern),
                    type == Passive.Type.RESISTOR ? 1 / passive.value() : passive.value()));
  }

  /** The voltage of a net when it is high. */
  double high(int net) {
    return logic.high(net, vdd);
  }

  /** The power from all supplies, over Vdd. */
  double supplyCurrent(Frame frame) {
    double sum = 0;
    for (int node = nodes.firstSupply; node <= nodes.supply; node++) {
      sum += frame.current[node] * frame.voltage[node] / vdd;
    }
    return sum;
  }

  void load(double capacitance) {
    loads.forEach(load -> load.value = capacitance);
  }

  Frame newFrame() {
    return new Frame(nodes, pattern);
  }

  void resize(double[] widths, boolean withGradients) {
    for (int group = 0; group < widths.length; group++) {
      devices.get(group).blend().resize(widths[group]);
      switching[group].resize();
    }
    for (Junction junction : junctions) {
      junction.resize(withGradients);
    }
    clamps.resize();
  }

  /** From now on only the inputs with a bit in the mask leave the rail that they are at. */
  void rest(double[] voltage, int movingInputs) {
    for (SwitchingDevice device : switching) {
      device.rest(voltage, movingInputs | offGrid);
    }
  }

  /** Takes the first companion model of a run; see {@link SwitchingDevice#update} for the bend. */
  void begin(double[] voltage, double newBend) {
    bend = newBend;
    Arrays.fill(sums.charge, 0);
    Arrays.fill(sums.current, 0);
    Arrays.fill(sums.capacitance, 0);
    Arrays.fill(sums.conductance, 0);
    for (SwitchingDevice device : switching) {
      device.clear();
    }
    for (Junction junction : junctions) {
      junction.clear();
    }
    clamps.clear();
    for (Linear capacitor : capacitors) {
      capacitor.begin(sums.charge, sums.capacitance, voltage);
    }
    for (Linear resistor : resistors) {
      resistor.begin(sums.current, sums.conductance, voltage);
    }
    linearise(voltage);
  }

  /** Has every transistor take a new companion model, however little its nodes have moved. */
  void expireCompanionModels() {
    for (SwitchingDevice device : switching) {
      device.expire();
    }
  }

  /** Makes the sums the companion model at these voltages. */
  void linearise(double[] voltage) {
    for (SwitchingDevice device : switching) {
      device.update(sums, voltage, bend);
    }
    for (Junction junction : junctions) {
      junction.update(sums, voltage);
    }
    for (Linear capacitor : inputCapacitors) {
      capacitor.update(sums.charge, voltage);
    }
    for (Linear resistor : inputResistors) {
      resistor.update(sums.current, voltage);
    }
    clamps.update(sums, voltage);
  }

  /** Adds the resistors' currents at a frame's voltages, and their conductances. */
  void stampResistors(Frame frame) {
    for (Linear resistor : resistors) {
      resistor.branch.stamp(
          frame.current,
          resistor.value * resistor.branch.across(frame.voltage),
          frame.conductance,
          resistor.value);
    }
  }

  /** Adds onCharge . dq/dW + onCurrent . di/dW at these voltages, for every width and lane. */
  void addSensitivities(
      double[] voltage, double[] onCharge, double[] onCurrent, double[] gradient) {
    for (SwitchingDevice device : switching) {
      device.addSensitivity(voltage, onCharge, onCurrent, gradient);
    }
    for (Junction junction : junctions) {
      junction.addSensitivity(voltage, onCharge, gradient);
    }
  }
}
