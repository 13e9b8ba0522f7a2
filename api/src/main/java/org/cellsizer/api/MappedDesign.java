package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.cells.block.ActivityFile;
import org.cellsizer.cells.block.GateBlock;
import org.cellsizer.cells.block.SdcReader;
import org.cellsizer.cells.block.SpefReader;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.cells.verilog.GateNetlist;
import org.cellsizer.cells.verilog.SpiceTranslation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.NetActivity;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.design.Design;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * A design in structural Verilog on the cells of a library. {@link DesignSizer#design} opens one.
 */
public final class MappedDesign {
  private final SourceText source;
  private final UsedCells cells;
  private final Optional<String> top;
  private final GateNetlist netlist;
  private final GateBlock gates;
  private final List<String> warnings = new ArrayList<>();
  private final List<SourceText> inputs = new ArrayList<>();
  private PartitionedBlock wired;
  private Constraints constraints = Constraints.NONE;
  private Map<Integer, NetActivity> observed = Map.of();
  private double wireLoad;
  private boolean timesResets;

  MappedDesign(Path file, Optional<String> top, UsedCells cells) {
    this.cells = cells;
    this.top = top;
    source = read(file);
    netlist = new GateNetlist(source, top, cells::pins);
    warnings.addAll(netlist.warnings());
    cells.readLayouts(netlist.gates());
    gates = GateBlock.of(netlist, cells::typeOf, warnings::add);
    wired = gates.names().block();
    wireLoad = BlockDesign.WIRE_LOAD * cells.library().technology().load();
  }

  private SourceText read(Path file) {
    inputs.add(SourceText.read(file));
    return inputs.get(inputs.size() - 1);
  }

  /** Takes the clocks and the surroundings from an SDC file. */
  public MappedDesign sdc(Path file) {
    Map<String, SizableCell> drivers = new HashMap<>();
    constraints =
        SdcReader.read(
            read(file),
            gates.names(),
            name -> drivers.computeIfAbsent(name, cells.library().repeaters()::named),
            cells.library().environment,
            warnings::add);
    return this;
  }

  /** Takes the wires from a SPEF file. */
  public MappedDesign spef(Path file) {
    wired = SpefReader.read(read(file), gates.names(), warnings::add);
    return this;
  }

  /**
   * Takes the switching activity from a VCD or a SAIF file. That of the nets which it lacks is
   * propagated.
   */
  public MappedDesign activity(Path file) {
    observed = ActivityFile.read(read(file), gates.names());
    return this;
  }

  /** Sets the capacitance, for each pin that it drives, of a net whose wire is not described. */
  public MappedDesign wireLoad(double capacitance) {
    wireLoad = capacitance;
    return this;
  }

  /** Lets paths go through sets and resets to the outputs of their registers. */
  public MappedDesign resetPaths(boolean timed) {
    timesResets = timed;
    return this;
  }

  private Constraints constraints() {
    return timesResets ? constraints.withResetPaths() : constraints;
  }

  /**
   * Why its constraints may leave paths unchecked, each reason as a clause. Nothing is simulated
   * for this.
   */
  public List<String> gaps() {
    Technology technology = cells.library().technology();
    return BlockTiming.gaps(
        wired,
        constraints(),
        new Bench(technology.corners().get(0), technology.load(), technology.slew(), 1));
  }

  public double wireLoad() {
    return wireLoad;
  }

  /** That of its top module. */
  public String name() {
    return netlist.name();
  }

  public int instances() {
    return gates.gates().size();
  }

  /** How many of its nets have a recorded activity. */
  public int recordedNets() {
    return observed.size();
  }

  /** Whether a SPEF file describes any of its wires. */
  public boolean isRouted() {
    return !wired.wires().isEmpty();
  }

  /** The inputs that its constraints make clocks or, if they have none, that reach clock pins. */
  public List<String> clockPorts() {
    TimingGraph graph = new TimingGraph(wired, constraints, 1);
    return wired.inputs().stream()
        .filter(port -> graph.isClock(port.net()))
        .map(Pin::name)
        .toList();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  Design design() {
    return new Design(
        wired.withWireLoads(wireLoad),
        constraints(),
        gates.gates().stream().map(GateNetlist.Gate::site).toList(),
        gates.gates().stream()
            .filter(GateNetlist.Gate::isRewirable)
            .map(GateNetlist.Gate::site)
            .collect(Collectors.toSet()),
        observed);
  }

  /** All that a result depends on, in plain values. */
  List<Object> circumstances() {
    // A constraint file can read other files and the environment, so its result counts too.
    Constraints own = constraints();
    return List.of(
        name(),
        wireLoad,
        inputs.stream().map(input -> Fingerprint.ofText(input.text())).toList(),
        own.clocks(),
        own.portDelays(),
        own.values(),
        own.constants(),
        own.rules(),
        own.disabled(),
        own.drivers().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, driver -> driver.getValue().name())));
  }

  /** Its file with other cells and pins at some sites. It is read back as a check. */
  byte[] export(Map<Integer, Design.Choice> choices, UnaryOperator<String> originOf) {
    SourceText written =
        netlist.rewritten(
            choices.entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey,
                        entry ->
                            new GateNetlist.Change(
                                entry.getValue().cell(), entry.getValue().pins()))));
    List<GateNetlist.Gate> before = netlist.gates();
    GateNetlist readBack =
        new GateNetlist(
            written,
            top,
            name ->
                cells
                    .pins(originOf.apply(name))
                    .map(
                        pins ->
                            name.equals(originOf.apply(name))
                                ? pins
                                : new SpiceTranslation.CellPins(name, pins.roles())));
    List<GateNetlist.Gate> after = readBack.gates();
    List<Set<String>> oldNames = netlist.netNames().stream().map(Set::copyOf).toList();
    List<Set<String>> newNames = readBack.netNames().stream().map(Set::copyOf).toList();
    if (after.size() != before.size()
        || IntStream.range(0, before.size())
            .anyMatch(
                i ->
                    !connections(before.get(i), oldNames, choices)
                        .equals(connections(after.get(i), newNames, Map.of())))) {
      throw new IllegalStateException(
          "the export of " + name() + " does not read back as it was chosen");
    }
    return source.encode(written.text());
  }

  /**
   * A gate's cell and the net on each pin, with a choice made. Nets go by name, for a swap can
   * renumber them.
   */
  private static List<Object> connections(
      GateNetlist.Gate gate, List<Set<String>> names, Map<Integer, Design.Choice> choices) {
    Design.Choice choice =
        choices.getOrDefault(gate.site(), new Design.Choice(gate.cell(), Map.of()));
    return List.of(
        choice.cell(),
        gate.pins().stream()
            .map(
                pin ->
                    List.of(
                        choice.pins().getOrDefault(pin.name(), pin.name()), names.get(pin.net())))
            .collect(Collectors.toSet()));
  }
}
