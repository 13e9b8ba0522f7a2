package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.block.BlockNames;
import org.cellsizer.cells.block.Partition;
import org.cellsizer.cells.block.SdcReader;
import org.cellsizer.cells.block.SpefReader;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.cells.netlist.NetlistWriter;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.verilog.SpiceTranslation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;
import org.cellsizer.timing.sizing.BlockSizer;

/** One block of some netlists, cut into units. {@link LibraryRequest#openBlock} opens one. */
public final class BlockDesign {
  /** For each unit that a net drives, its wire is taken for this share of the technology's load. */
  static final double WIRE_LOAD = 0.04;

  /** What a block is read with. */
  record Reading(
      CellLibrary library,
      RailNames rails,
      Function<String, CellSettings> settings,
      Optional<SpiceTranslation> verilog) {
    String name(String path) {
      return verilog.map(own -> own.verilogPath(path)).orElseGet(() -> path.replace("/ ", "/"));
    }
  }

  private final Reading reading;
  private final NetlistEditor editor;
  private final String top;
  private final WidthRules rules;
  private final FlatCell flat;
  private final BlockNames names;
  private final List<String> warnings = new ArrayList<>();
  private final Set<Integer> described = new HashSet<>();
  private Optional<Path> spef = Optional.empty();
  private Optional<Path> sdc = Optional.empty();
  private PartitionedBlock wired;
  private Constraints constraints = Constraints.NONE;
  private double wireLoad;
  private boolean timesResets;

  BlockDesign(Reading reading, NetlistEditor editor, String top) {
    this.reading = reading;
    this.editor = editor;
    this.top = top;
    rules = reading.library().widthRules();
    flat = editor.flatten(top);
    flat.requireNoEmptyBox();
    List<Placement> instances =
        flat.instances().stream()
            .map(
                own ->
                    new Placement(
                        reading.name(own.path()),
                        own.subcircuit(),
                        own.first(),
                        own.count(),
                        own.pins()))
            .toList();
    Set<String> modules = reading.verilog().map(SpiceTranslation::subcircuits).orElse(Set.of());
    wired =
        Partition.of(
            renamed(flat.cell(), reading::name),
            flat.declaredInputs().stream()
                .map(pin -> new Pin(reading.name(pin.name()), pin.net()))
                .toList(),
            instances.stream().filter(own -> !modules.contains(own.subcircuit())).toList(),
            reading.rails(),
            rules,
            reading.settings(),
            warnings::add);
    names =
        new BlockNames(
            wired,
            instances,
            reading.verilog().filter(own -> own.subcircuits().contains(top)).isPresent());
    findDescribedWires();
    wireLoad = WIRE_LOAD * reading.library().technology().load();
    warnings.addAll(reading.library().warnings());
    warnings.addAll(flat.cell().notes());
    reading.verilog().ifPresent(own -> warnings.addAll(own.warnings()));
  }

  /** The resistors and capacitors within a cell say nothing of the wires between cells. */
  private void findDescribedWires() {
    Set<String> cells =
        wired.units().stream().filter(Unit::isInstance).map(Unit::name).collect(Collectors.toSet());
    NetUnion joined = flat.cell().wires();
    for (int i = 0; i < flat.passiveOwners().size(); i++) {
      String owner = reading.name(flat.passiveOwners().get(i));
      boolean inACell =
          IntStream.range(0, owner.length())
              .anyMatch(end -> owner.charAt(end) == '/' && cells.contains(owner.substring(0, end)));
      if (!inACell) {
        Passive passive = flat.cell().passives().get(i);
        described.addAll(List.of(joined.root(passive.first()), joined.root(passive.second())));
      }
    }
  }

  private static Cell renamed(Cell cell, UnaryOperator<String> name) {
    return new Cell(
        name.apply(cell.name()),
        cell.location(),
        cell.netNames().stream().map(all -> all.stream().map(name).toList()).toList(),
        cell.pins().stream().map(pin -> new Pin(name.apply(pin.name()), pin.net())).toList(),
        cell.globals(),
        cell.declaredOutputs(),
        cell.transistors().stream()
            .map(
                own ->
                    new Transistor(
                        name.apply(own.name()),
                        own.kind(),
                        own.drain(),
                        own.gate(),
                        own.source(),
                        own.bulk(),
                        own.width(),
                        own.copies(),
                        own.diffusion()))
            .toList(),
        cell.passives(),
        cell.notes());
  }

  /** Takes the wires from a SPEF file. */
  public BlockDesign spef(Path file) {
    spef = Optional.of(file);
    PartitionedBlock bare = names.block();
    Map<Integer, Wire> wires = new HashMap<>(bare.wires());
    SpefReader.read(SourceText.read(file), names, warnings::add)
        .wires()
        .forEach(
            (net, wire) -> {
              // A SPEF file ends at the cells' pins, so what an extracted cell has on its side
              // stays.
              if (!wire.equals(wires.get(net))) {
                wires.put(net, wire.plus(described.add(net) ? bare.wire(net).capacitance() : 0));
              }
            });
    wired = bare.withWires(wires);
    return this;
  }

  /** Takes the clocks and the surroundings from an SDC file. */
  public BlockDesign sdc(Path file) {
    sdc = Optional.of(file);
    Map<String, SizableCell> drivers = new HashMap<>();
    constraints =
        SdcReader.read(
            SourceText.read(file),
            names,
            name ->
                drivers.computeIfAbsent(name, unused -> reading.library().repeaters().named(name)),
            reading.library().environment,
            warnings::add);
    return this;
  }

  /** Sets the capacitance, for each unit that it drives, of a net whose wire is not described. */
  public BlockDesign wireLoad(double capacitance) {
    wireLoad = capacitance;
    return this;
  }

  public double wireLoad() {
    return wireLoad;
  }

  /** With its wires. */
  public PartitionedBlock block() {
    return wired.withWireLoads(wireLoad, described::contains);
  }

  public Constraints constraints() {
    return timesResets ? constraints.withResetPaths() : constraints;
  }

  /** Lets paths go through sets and resets to the outputs of their registers. */
  public BlockDesign resetPaths(boolean timed) {
    timesResets = timed;
    return this;
  }

  /** Its process and its files, as a library with no cell selected. */
  public CellLibrary library() {
    return reading.library();
  }

  public WidthRules widthRules() {
    return rules;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The {@code w} on a transistor's line. */
  public double statedWidth(int transistor) {
    return flat.statedWidth(transistor, flat.cell().transistors().get(transistor).width());
  }

  /**
   * The same block, wires and constraints with other widths and devices, read back from its
   * netlist.
   */
  BlockDesign sized(List<BlockSizer.SizedUnit> sized) {
    int count = flat.cell().transistors().size();
    double[] widths = new double[count];
    double[] folds = new double[count];
    Map<Integer, DeviceKind> kinds = new HashMap<>();
    for (int index = 0; index < sized.size(); index++) {
      SizableCell type = sized.get(index).type();
      double[] own = sized.get(index).widths().stream().mapToDouble(Double::doubleValue).toArray();
      double[] fingers = type.transistorWidths(own);
      double[] factors = type.transistorFolds(own);
      for (int i = 0; i < fingers.length; i++) {
        int transistor = wired.units().get(index).transistors().get(i);
        widths[transistor] = fingers[i];
        folds[transistor] = factors[i];
        kinds.put(transistor, type.cell().transistors().get(i).kind());
      }
    }
    BlockDesign other =
        new BlockDesign(
                reading,
                editor.withWidths(
                    Map.of(top, new NetlistEditor.Widths(widths, folds, kinds)), Set.of()),
                top)
            .wireLoad(wireLoad)
            .resetPaths(timesResets);
    spef.ifPresent(other::spef);
    sdc.ifPresent(other::sdc);
    return other;
  }

  /** The whole netlist, with the block as a SPICE subcircuit. */
  public byte[] export() {
    SourceText written =
        new NetlistWriter(editor.netlist(), reading.library().technology().catalog()).write();
    return written.encode(written.text());
  }
}
