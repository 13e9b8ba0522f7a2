package org.cellsizer.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.verilog.GateNetlist;
import org.cellsizer.cells.verilog.SpiceTranslation;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.technology.DelayCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.design.DesignLibrary;

/** The cells of a library that designs use, selected or not. Each is read once. */
final class UsedCells implements DesignLibrary {
  private final CellLibrary library;
  private final EvaluationSettings settings;
  private final Map<String, String> byLowerCase;
  private final Set<String> selected;
  private final Map<String, LibraryCell> read = new HashMap<>();
  private final Map<String, Optional<SpiceTranslation.CellPins>> pins = new HashMap<>();
  private final Map<String, SizableCell> types = new TreeMap<>();

  UsedCells(CellLibrary library, EvaluationSettings settings) {
    this.settings = settings;
    this.library = library;
    byLowerCase =
        library.allNames().stream()
            .collect(
                Collectors.toMap(
                    name -> name.toLowerCase(Locale.ROOT), name -> name, (first, same) -> first));
    library.cells().forEach(cell -> read.put(cell.name(), cell));
    selected = Set.copyOf(read.keySet());
  }

  CellLibrary library() {
    return library;
  }

  /** With every edge of their inputs, in the order of their names. */
  List<SizableCell> types() {
    return List.copyOf(types.values());
  }

  private LibraryCell.Recognized recognized(String name) {
    LibraryCell cell = read.computeIfAbsent(name, library::recognize);
    if (cell instanceof LibraryCell.Faulty faulty) {
      throw new InputException(
          "a design uses " + name + ", which cannot be read: " + faulty.message());
    }
    return (LibraryCell.Recognized) cell;
  }

  Optional<SpiceTranslation.CellPins> pins(String name) {
    return pins.computeIfAbsent(
        name,
        unused ->
            Optional.ofNullable(byLowerCase.get(name.toLowerCase(Locale.ROOT)))
                .map(this::recognized)
                .map(
                    cell ->
                        SpiceTranslation.CellPins.of(cell.flat().cell(), cell.logic().roles())));
  }

  /** Reads the layouts of some gates' cells on several threads, ahead of their use. */
  void readLayouts(List<GateNetlist.Gate> gates) {
    library.readLayouts(
        gates.stream()
            .map(GateNetlist.Gate::cell)
            .distinct()
            .map(this::recognized)
            .filter(LibraryCell.Recognized::hasArcs)
            .toList(),
        settings.jobs(),
        settings.progress());
  }

  SizableCell typeOf(GateNetlist.Gate gate) {
    return types.computeIfAbsent(
        gate.cell(),
        name -> {
          LibraryCell.Recognized cell = recognized(name);
          if (cell.logic().kind() == CellKind.UNKNOWN) {
            throw new InputException(
                gate.location(),
                gate.path()
                    + " is a "
                    + name
                    + ", which is not understood, so the design cannot be timed: "
                    + cell.note());
          }
          return cell.hasArcs()
              ? library.withEveryEdge(library.toSizable(cell))
              : library.toSizable(cell);
        });
  }

  @Override
  public SizableCell forVerification(String cell) {
    return library.toSizable(recognized(cell));
  }

  @Override
  public Optional<String> reasonToKeep(String cell) {
    Optional<String> obstacle = library.layout().drawings().flatMap(own -> own.obstacle(cell));
    if (obstacle.isPresent()) {
      return obstacle.map(reason -> "it is left as it is, for " + reason);
    }
    return selected.contains(cell)
        ? DelayCell.reason(forVerification(cell), library.layout()::shortestGate)
            .map(reason -> "it is left as it is, for it seems to be a delay cell: " + reason)
        : Optional.of("it is not selected");
  }

  /** Numbers that the netlist has used up, as after an earlier run, are left out. */
  @Override
  public String variantName(String cell, int number) {
    return IntStream.iterate(2, next -> next + 1)
        .mapToObj(next -> cell + "_v" + next)
        .filter(name -> !byLowerCase.containsKey(name.toLowerCase(Locale.ROOT)))
        .skip(number - 2L)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public Function<String, SizableCell> export(List<Sizing> sizings) {
    UsedCells sized = new UsedCells(with(sizings), settings);
    return name ->
        sized.types.computeIfAbsent(
            name, unused -> sized.library.withEveryEdge(sized.forVerification(name)));
  }

  /** The library with these sizings, and with all cells selected that the designs use. */
  CellLibrary with(List<Sizing> sizings) {
    Map<String, String> copies = new LinkedHashMap<>();
    Map<String, NetlistEditor.Widths> widths = new HashMap<>();
    for (Sizing sizing : sizings) {
      widths.put(sizing.name(), NetlistEditor.Widths.of(sizing.origin(), sizing.widths()));
      if (!sizing.name().equals(sizing.origin().name())) {
        copies.put(sizing.name(), sizing.origin().name());
      }
    }
    return library.edited(copies, widths, types.keySet());
  }

  /** The other selected cells with the pins and the function of one. */
  List<SizableCell> equivalents(SizableCell cell) {
    return library.sizable().stream()
        .filter(
            other -> !other.name().equals(cell.name()) && behaviour(other).equals(behaviour(cell)))
        .map(library::withEveryEdge)
        .toList();
  }

  private static List<Object> behaviour(SizableCell cell) {
    return List.of(
        cell.logic().kind(),
        cell.cell().pins().stream().map(Pin::name).collect(Collectors.toSet()),
        cell.logic().outputs().stream()
            .map(
                output ->
                    List.of(
                        output.pin().name(),
                        output.function(),
                        output.threeState(),
                        output.state()))
            .toList());
  }
}
