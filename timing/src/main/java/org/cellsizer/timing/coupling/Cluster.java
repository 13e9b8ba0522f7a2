package org.cellsizer.timing.coupling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.CircuitBuilder;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.RcTree;

/**
 * A victim with its aggressors as one circuit: their drivers, their wires with the capacitors
 * between them, and their first receivers. The minor aggressors become one ideal source with the
 * steepest of their edges.
 */
final class Cluster {
  private static final int DRIVEN_AGGRESSORS = 12;

  private static final int VICTIM_RECEIVERS = 5;
  private static final int AGGRESSOR_RECEIVERS = 2;

  /** A pin's mean capacitance has its Miller effect in it, which a quiet pin lacks. */
  private static final double QUIET_PIN_SHARE = 0.5;

  /**
   * A place that hears the victim.
   *
   * @param unit or {@link Wire#PORT}
   * @param pin the circuit's net there
   * @param arc to the receiver's output in the circuit; to the pin itself if no output follows
   */
  record Receiver(int unit, int pin, Arc arc) {}

  /** What moves with each ramp; the first is the victim. */
  final List<Aggressor> sources = new ArrayList<>();

  final List<Receiver> receivers = new ArrayList<>();
  final Request request;

  /** The nets at the receivers' pins, and then those of their arcs. */
  final List<Integer> probes;

  private final Delays delays;
  private final CircuitBuilder circuit = new CircuitBuilder();
  private final Map<Integer, List<Integer>> nodes = new LinkedHashMap<>();
  private final Set<Integer> coupled;

  /**
   * Puts the circuit together.
   *
   * @param aggressors the strongest first
   * @param minorShare an aggressor with less of the coupling gets no driver of its own
   * @param isQuiet whether the victim stays at the level from which its driver's edge would start
   */
  Cluster(
      Neighbours neighbours,
      Driver victim,
      List<Aggressor> aggressors,
      double minorShare,
      boolean isQuiet) {
    delays = neighbours.delays;
    double least = minorShare * Neighbours.total(aggressors);
    long driven =
        aggressors.stream()
            .limit(DRIVEN_AGGRESSORS)
            .filter(own -> own.capacitance() >= least)
            .count();
    coupled =
        Stream.concat(Stream.of(victim), aggressors.stream().limit(driven).map(Aggressor::driver))
            .map(Driver::net)
            .collect(Collectors.toSet());
    List<Aggressor> minor = aggressors.stream().skip(driven).toList();
    Set<Integer> lumped = minor.stream().map(own -> own.driver().net()).collect(Collectors.toSet());
    sources.add(new Aggressor(victim, 0, 0, 0));
    receivers.addAll(
        addNet(neighbours, victim, VICTIM_RECEIVERS, isQuiet ? QUIET_PIN_SHARE : 1, lumped));
    for (Aggressor aggressor : aggressors.subList(0, aggressors.size() - minor.size())) {
      circuit.nextGroup();
      sources.add(aggressor);
      addNet(neighbours, aggressor.driver(), AGGRESSOR_RECEIVERS, 1, Set.of());
    }
    circuit.nextGroup();
    if (!minor.isEmpty()) {
      addLumped(victim, minor, lumped);
    }
    addCouplings();
    probes =
        Stream.concat(
                receivers.stream().map(Receiver::pin),
                receivers.stream().map(own -> own.arc().output().net()))
            .toList();
    PartitionedBlock block = delays.graph().block();
    SizableCell cell =
        circuit.cell(
            block.name() + "_noise",
            block.flat().location(),
            receivers.stream()
                .map(
                    own ->
                        new Arc(new Pin(name(own.unit(), victim.net()), own.pin()), victim.edge()))
                .filter(arc -> circuit.isFree(arc.output().net()))
                .toList());
    request = Request.of(cell, delays.tables().bench().withLoad(0), cell.originalWidths());
  }

  String name(int unit, int net) {
    return unit == Wire.PORT
        ? delays.graph().block().netName(net)
        : delays.graph().pinName(unit, net);
  }

  private Wire wire(int net) {
    return delays.loads().tree(net, Edge.RISE).wire();
  }

  private int addDriver(Driver driver) {
    PartitionedBlock block = delays.graph().block();
    String name = block.netName(driver.net());
    if (driver.stage().isEmpty()) {
      return circuit.addInput(name, driver.edge());
    }
    Driver.Stage stage = driver.stage().get();
    int gate = circuit.addInput(name + "/in", stage.transition().edge());
    int output = stage.arc().output().net();
    Optional<Unit> unit =
        Optional.of(stage.unit()).filter(index -> index >= 0).map(block.units()::get);
    return circuit
        .addUnit(
            unit.map(Unit::name).orElse(name),
            stage.type(),
            stage.transition(),
            gate,
            net -> net == output ? name : name + "/" + net,
            net ->
                net == output
                    ? 0
                    : unit.map(own -> delays.loads().total(own.nets().get(net))).orElse(0.0))[
        output];
  }

  /** The sinks beyond the first few are capacitors, of some share of their pins' usual ones. */
  private List<Receiver> addNet(
      Neighbours neighbours, Driver driver, int count, double share, Set<Integer> lumped) {
    int net = driver.net();
    Edge edge = driver.edge();
    RcTree tree = delays.loads().tree(net, edge);
    Wire wire = tree.wire();
    double[] capacitances =
        IntStream.range(0, wire.nodes().size()).mapToDouble(tree::capacitance).toArray();
    wire.couplings().stream()
        .filter(own -> coupled.contains(own.net()) || lumped.contains(own.net()))
        .forEach(own -> capacitances[own.node()] -= own.capacitance());
    List<Neighbours.Sink> real = neighbours.sinks(net, edge).stream().limit(count).toList();
    for (int unit : delays.graph().sinks(net).stream().distinct().toList()) {
      capacitances[wire.tap(unit)] -=
          delays.loads().pin(unit, net, edge)
              * (real.stream().anyMatch(own -> own.unit() == unit) ? 1 : 1 - share);
    }
    // Rounding leaves crumbs where a capacitor was taken out.
    nodes.put(
        net,
        circuit.addWire(
            addDriver(driver), wire, node -> capacitances[node] > 1e-20 ? capacitances[node] : 0));
    List<Receiver> added = new ArrayList<>();
    for (Neighbours.Sink sink : real) {
      Unit unit = delays.graph().unit(sink.unit());
      int pin = node(net, wire.tap(sink.unit()));
      int[] place =
          circuit.addUnit(
              unit.name(),
              unit.type(),
              sink.transition(),
              pin,
              own -> unit.name() + "/" + own,
              own -> delays.loads().total(unit.nets().get(own)));
      added.add(
          new Receiver(
              sink.unit(),
              pin,
              sink.arc()
                  .map(arc -> new Arc(new Pin("", place[arc.output().net()]), arc.edge()))
                  .orElse(new Arc(new Pin("", pin), edge))));
    }
    if (added.isEmpty()
        || delays.graph().block().outputs().stream().anyMatch(port -> port.net() == net)) {
      int pin = node(net, wire.tap(Wire.PORT));
      added.add(new Receiver(Wire.PORT, pin, new Arc(new Pin("", pin), edge)));
    }
    return added;
  }

  /** A stated load replaces a wire, and then has all its capacitors at the driver. */
  private int node(int net, int node) {
    List<Integer> own = Objects.requireNonNull(nodes.get(net));
    return own.get(node < own.size() ? node : 0);
  }

  private void addLumped(Driver victim, List<Aggressor> minor, Set<Integer> lumped) {
    Driver steepest = Collections.min(minor, Comparator.comparingDouble(Aggressor::ramp)).driver();
    int source = circuit.addInput("others", steepest.edge());
    wire(victim.net()).couplings().stream()
        .filter(own -> lumped.contains(own.net()))
        .forEach(
            own -> circuit.addCapacitor(node(victim.net(), own.node()), source, own.capacitance()));
    sources.add(
        new Aggressor(
            new Driver(
                steepest.net(),
                steepest.edge(),
                Optional.empty(),
                steepest.netSlew(),
                0,
                steepest.netSlew()),
            minor.stream().mapToDouble(Aggressor::capacitance).sum(),
            minor.stream().mapToDouble(Aggressor::earliest).min().orElseThrow(),
            minor.stream().mapToDouble(Aggressor::latest).max().orElseThrow()));
  }

  /**
   * A file lists a capacitor under both of its nets, so each is taken from the net that was added
   * first.
   */
  private void addCouplings() {
    List<Integer> nets = List.copyOf(nodes.keySet());
    for (int net : nets) {
      wire(net).couplings().stream()
          .filter(own -> nets.indexOf(own.net()) > nets.indexOf(net))
          .forEach(
              own ->
                  circuit.addCapacitor(
                      node(net, own.node()),
                      node(
                          own.net(),
                          delays.graph().block().wire(own.net()).otherDrivers().isEmpty()
                              ? own.otherNode()
                              : 0),
                      own.capacitance()));
    }
  }

  /** The time from the start of a source's ramp to the middle of its net's edge. */
  double lead(int source) {
    Driver driver = sources.get(source).driver();
    return Driver.ramp(driver.slew()) / 2 + driver.delay();
  }

  /** The ramp that puts the middle of a source's edge at a time. */
  InputRamp ramp(int source, double middle) {
    return new InputRamp(
        middle - lead(source),
        Driver.ramp(sources.get(source).driver().slew()),
        CircuitBuilder.BEFORE,
        CircuitBuilder.after(source));
  }

  /** A time by which any edge, and the pulse that it causes, has long been over. */
  double patience() {
    return 3
        * IntStream.range(0, sources.size())
            .mapToDouble(source -> lead(source) + sources.get(source).ramp())
            .max()
            .orElseThrow();
  }

  /** The waveforms of the probes. */
  List<Waveform> run(PreparedCell prepared, List<InputRamp> ramps, double duration) {
    return prepared
        .response(request.widthVector(), ramps, probes, duration)
        .orElseThrow(() -> new EvaluationException("this evaluator cannot simulate coupled nets"));
  }
}
