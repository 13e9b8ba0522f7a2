package org.cellsizer.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.netlist.NetlistWriter;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;
import org.jspecify.annotations.Nullable;

/** The selected cells of some netlists, in their process. {@link LibraryRequest} opens one. */
public final class CellLibrary {
  private static final int NAMES_TO_SHOW = 5;

  private final Technology technology;
  private final Netlist netlist;
  private final DeviceCatalog catalog;
  private final Map<String, String> environment;
  private final RailNames rails;
  private final List<String> warnings;
  private final List<LibraryCell> cells;
  private @Nullable WidthRules widthRules;

  CellLibrary(
      Technology technology,
      Netlist netlist,
      List<Glob> selection,
      RailNames rails,
      Configuration configuration,
      boolean keepFootprint,
      Map<String, String> environment) {
    this.technology = technology;
    this.netlist = netlist;
    this.catalog = technology.catalog();
    this.environment = environment;
    this.rails = rails;
    this.warnings = new ArrayList<>(netlist.warnings());
    this.cells =
        select(selection).stream()
            .map(name -> recognize(name, configuration.of(name, keepFootprint)))
            .toList();
    configuration.sections().forEach(this::check);
    for (Glob rail : Stream.concat(rails.supplies().stream(), rails.grounds().stream()).toList()) {
      if (recognized()
          .noneMatch(
              cell ->
                  cell.flat().cell().netNames().stream()
                      .flatMap(List::stream)
                      .anyMatch(rail::matches))) {
        warnings.add("the rail " + rail.text() + " matches no net of the selected cells");
      }
    }
  }

  private List<String> select(List<Glob> selection) {
    List<String> names = netlist.cellNames();
    List<String> selected =
        names.stream()
            .filter(name -> selection.isEmpty() || Glob.anyMatches(selection, name))
            .toList();
    if (names.isEmpty()) {
      throw new InputException(
          netlist.files() + " hold no .subckt; put each cell between .subckt NAME PINS and .ends");
    }
    for (Glob glob : selection) {
      if (names.stream().noneMatch(glob::matches)) {
        String fault = "--cell " + glob.text() + " matches no cell";
        if (selected.isEmpty()) {
          List<String> near =
              names.stream().filter(new Glob("*" + glob.text() + "*")::matches).toList();
          throw new InputException(
              fault
                  + "; a glob has to match the whole name, and the cells include "
                  + (near.isEmpty() ? names : near)
                      .stream().limit(NAMES_TO_SHOW).collect(Collectors.joining(", ")));
        }
        warnings.add(fault);
      }
    }
    return selected;
  }

  /** A slip in a name would otherwise drop a hint or a rule without a word. */
  private void check(Configuration.Section section) {
    if (netlist.cellNames().stream().noneMatch(section.cells()::matches)) {
      warnings.add(section.place() + " matches no cell");
    }
    for (Cell cell :
        recognized()
            .map(each -> each.flat().cell())
            .filter(each -> section.cells().matches(each.name()))
            .toList()) {
      List<String> pins = cell.pins().stream().map(Pin::name).toList();
      List<String> transistors = cell.transistors().stream().map(Transistor::name).toList();
      section
          .settings()
          .hints()
          .pins()
          .filter(pin -> pins.stream().noneMatch(pin::equalsIgnoreCase))
          .findFirst()
          .ifPresent(
              pin -> {
                throw new InputException(
                    section.place()
                        + ": "
                        + cell.name()
                        + " has no pin "
                        + pin
                        + "; its pins are "
                        + String.join(", ", pins));
              });
      section
          .settings()
          .layout()
          .names()
          .filter(name -> transistors.stream().noneMatch(name::matches))
          .findFirst()
          .ifPresent(
              name -> {
                throw new InputException(
                    section.place()
                        + ": "
                        + cell.name()
                        + " has no transistor "
                        + name.text()
                        + "; it has "
                        + String.join(", ", transistors));
              });
    }
  }

  private LibraryCell recognize(String name, CellSettings settings) {
    try {
      FlatCell flat = netlist.flatten(name, catalog);
      return new LibraryCell.Recognized(
          flat, CellRecognizer.recognize(flat.cell(), rails, settings.hints()), settings.layout());
    } catch (InputException e) {
      return new LibraryCell.Faulty(name, String.valueOf(e.getMessage()));
    }
  }

  public Technology technology() {
    return technology;
  }

  /** The netlist files, or the text of the built-in library. */
  public List<SourceText> files() {
    return netlist.files();
  }

  /** The selected cells, in the order of the input. */
  public List<LibraryCell> cells() {
    return cells;
  }

  /** Those of the selected cells that could be read. */
  public Stream<LibraryCell.Recognized> recognized() {
    return cells.stream()
        .filter(LibraryCell.Recognized.class::isInstance)
        .map(LibraryCell.Recognized.class::cast);
  }

  /** What was passed over while reading. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The rules for widths. Defaults come from the whole library, so they ignore the selection. */
  public WidthRules widthRules() {
    if (widthRules == null) {
      widthRules =
          technology.widthRules(
              () ->
                  netlist.cellNames().stream()
                      .flatMap(name -> readable(name).stream())
                      .flatMap(cell -> cell.cell().transistors().stream())
                      .toList());
    }
    return widthRules;
  }

  /** The selected cells that have arcs, with their free widths. */
  public List<SizableCell> sizable() {
    return recognized()
        .filter(LibraryCell.Recognized::hasArcs)
        .map(cell -> SizableCell.of(cell.flat().cell(), cell.logic(), widthRules(), cell.layout()))
        .toList();
  }

  /** A cell of the netlist, selected or not, with one input and one output. */
  SizableCell repeater(String name) {
    return netlist.cellNames().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .flatMap(this::asRepeater)
        .orElseThrow(
            () ->
                new InputException(
                    name
                        + " is not a buffer or an inverter of the netlist; name a cell with one"
                        + " input and one output"));
  }

  SizableCell smallestInverter() {
    return netlist.cellNames().stream()
        .flatMap(name -> asRepeater(name).stream())
        .filter(
            cell ->
                cell.groups().size() == 2
                    && cell.logic().outputs().get(0).function().startsWith("!"))
        .min(
            Comparator.comparingDouble(
                cell ->
                    cell.groups().stream()
                        .mapToDouble(group -> group.original() * group.areaPerWidth())
                        .sum()))
        .orElseThrow(
            () ->
                new InputException(
                    "the netlist has no inverter to load the outputs with; add one, or name a cell"
                        + " with --load-cell"));
  }

  private Optional<SizableCell> asRepeater(String name) {
    return readable(name)
        .map(FlatCell::cell)
        .flatMap(
            cell -> {
              CellLogic logic = CellRecognizer.recognize(cell, rails, LogicHints.NONE);
              boolean repeats =
                  logic.kind() == CellKind.COMBINATIONAL
                      && logic.inputs().size() == 1
                      && logic.outputs().size() == 1;
              return repeats
                  ? Optional.of(SizableCell.of(cell, logic, widthRules(), LayoutRules.NONE))
                  : Optional.empty();
            });
  }

  private Optional<FlatCell> readable(String name) {
    try {
      return Optional.of(netlist.flatten(name, catalog));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The whole input with the widths of the sized cells changed. It is read back as a check. */
  public byte[] export(List<SizingResult> results) {
    Map<String, SizingResult.Figures> sized = new HashMap<>();
    for (SizingResult result : results) {
      result
          .figures()
          .filter(figures -> result.status() == Status.SIZED)
          .ifPresent(figures -> sized.put(result.cell(), figures));
    }
    NetlistWriter writer = new NetlistWriter(netlist, catalog);
    Set<String> passive =
        recognized()
            .filter(cell -> cell.logic().kind() == CellKind.PASSIVE)
            .map(LibraryCell::name)
            .collect(Collectors.toSet());
    for (String name : netlist.cellNames()) {
      SizingResult.Figures own = sized.get(name);
      if (own != null) {
        writer.resize(
            netlist.flatten(name, catalog), own.transistorWidths(), own.transistorFolds());
      } else if (!passive.contains(name)) {
        readable(name).ifPresent(writer::keep);
      }
    }
    SourceText written = writer.write();
    Netlist readBack = Netlist.read(List.of(written), environment);
    sized.forEach(
        (name, figures) -> {
          double[] own = figures.transistorWidths();
          List<Transistor> found = readBack.flatten(name, catalog).cell().transistors();
          if (found.size() != own.length
              || IntStream.range(0, own.length)
                  .anyMatch(i -> !Interval.of(own[i]).contains(found.get(i).width()))) {
            throw new IllegalStateException(
                "the export of " + name + " does not read back with its widths");
          }
        });
    return written.encode(written.text());
  }
}
