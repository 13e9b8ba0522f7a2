package org.cellsizer.api;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefEditor;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.layout.CellTemplate;
import org.cellsizer.layout.gds.GdsStructure;

/** The layouts of a sized library. {@link CellLibrary#drawn} gives them. */
public final class DrawnLibrary {
  /** How a check ended. */
  public enum Verdict {
    /** It breaks no rule that its original does not, or is the circuit of its netlist. */
    CLEAN,
    /** There was no Magic to check it, or its layout is not edited. */
    UNCHECKED,
    /** The layout that was given is not that of the netlist. */
    MISMATCH;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One cell.
   *
   * @param obstacle why its layout cannot be edited; empty if it can
   */
  public record Entry(String cell, boolean isChanged, Verdict drc, Verdict lvs, String obstacle) {}

  private final CellLibrary library;
  private final CellDrawings drawings;
  private final Map<String, Cell> cells = new LinkedHashMap<>();
  private final Map<String, CellDrawings.Drawing> drawn = new ConcurrentHashMap<>();

  DrawnLibrary(CellLibrary library, CellDrawings drawings, int jobs) {
    this.library = library;
    this.drawings = drawings;
    library.recognized().forEach(cell -> cells.put(cell.name(), cell.flat().cell()));
    Workers.forEach(
        List.copyOf(cells.values()),
        jobs,
        cell -> {
          if (drawings.canDraw(library.originOf(cell.name()))) {
            drawn.put(
                cell.name(),
                drawings.draw(library.originOf(cell.name()), CellDrawings.widthsOf(cell)));
          }
        });
  }

  /** Whether Magic has checked and extracted the layouts. */
  public boolean isChecked() {
    return drawings.isChecked();
  }

  public boolean hasLef() {
    return !library.layout().lefSources().isEmpty();
  }

  private boolean isChanged(String cell) {
    CellDrawings.Drawing own = drawn.get(cell);
    return own != null
        && (!cell.equals(library.originOf(cell))
            || !own.structure().equals(drawings.gds.structure(cell).orElseThrow()));
  }

  /** The selected cells, in the order of the netlist. */
  public List<Entry> entries() {
    return cells.keySet().stream()
        .map(
            cell -> {
              Verdict verdict =
                  isChecked() && drawn.containsKey(cell) ? Verdict.CLEAN : Verdict.UNCHECKED;
              String obstacle = drawings.obstacle(library.originOf(cell)).orElse("");
              boolean differs =
                  !obstacle.isEmpty()
                      && drawings.gds.structure(cell).isPresent()
                      && library.sizable().stream().anyMatch(own -> own.name().equals(cell));
              return new Entry(
                  cell, isChanged(cell), verdict, differs ? Verdict.MISMATCH : verdict, obstacle);
            })
        .toList();
  }

  /** The whole GDSII file, with the changed cells in place and each variant after its cell. */
  public byte[] gds() {
    Map<String, List<String>> changed =
        cells.keySet().stream()
            .filter(this::isChanged)
            .collect(
                Collectors.groupingBy(
                    cell -> drawings.gds.structure(library.originOf(cell)).orElseThrow().name()));
    Function<String, GdsStructure> structure =
        cell -> Objects.requireNonNull(drawn.get(cell)).structure();
    List<GdsStructure> all = new ArrayList<>();
    for (GdsStructure old : drawings.gds.structures()) {
      Map<Boolean, List<String>> byOwnName =
          changed.getOrDefault(old.name(), List.of()).stream()
              .collect(Collectors.partitioningBy(cell -> cell.equals(library.originOf(cell))));
      all.add(
          byOwnName.getOrDefault(true, List.of()).stream().findFirst().map(structure).orElse(old));
      byOwnName
          .getOrDefault(false, List.of())
          .forEach(cell -> all.add(structure.apply(cell).named(cell)));
    }
    return drawings.gds.with(all).bytes();
  }

  /**
   * The LEF files as one, with a macro for each variant; empty if there are none. Antenna areas
   * follow the widths.
   */
  public Optional<byte[]> lef() {
    List<LefEditor.Change> changes =
        cells.values().stream()
            .filter(cell -> isChanged(cell.name()))
            .map(
                cell -> {
                  Cell old = library.layout().original(library.originOf(cell.name()));
                  return new LefEditor.Change(
                      cell.name(),
                      old.name(),
                      growth(old, cell, own -> IntStream.of(own.gate())),
                      growth(old, cell, own -> IntStream.of(own.drain(), own.source())));
                })
            .toList();
    List<SourceText> sources = library.layout().lefSources();
    String text =
        sources.stream()
            .map(source -> LefEditor.apply(source, changes))
            .reduce(
                (first, next) -> first.replaceAll("(?m)^\\s*END\\s+LIBRARY\\b", "") + "\n" + next)
            .orElse("");
    return sources.stream().findFirst().map(source -> source.encode(text));
  }

  /** For each pin, the total width of the fingers with some terminals on it, after over before. */
  private static Map<String, Double> growth(
      Cell before, Cell after, Function<Transistor, IntStream> terminals) {
    NetUnion wires = before.wires();
    ToDoubleBiFunction<Cell, Pin> width =
        (cell, pin) ->
            cell.transistors().stream()
                .mapToDouble(
                    own ->
                        own.width()
                            * own.fingerCount()
                            * terminals
                                .apply(own)
                                .filter(net -> wires.root(net) == wires.root(pin.net()))
                                .count())
                .sum();
    return before.pins().stream()
        .filter(pin -> width.applyAsDouble(before, pin) > 0)
        .collect(
            Collectors.toMap(
                pin -> pin.name().toLowerCase(Locale.ROOT),
                pin -> width.applyAsDouble(after, pin) / width.applyAsDouble(before, pin),
                (first, same) -> first));
  }

  /** The cells as Magic extracts them, with the pins of the netlist; empty without Magic. */
  public Optional<byte[]> extracted() {
    return Optional.of(
            cells.values().stream()
                .filter(cell -> drawn.containsKey(cell.name()))
                .map(
                    cell ->
                        CellDrawings.subcircuit(
                            cell.name(),
                            cell,
                            Objects.requireNonNull(drawn.get(cell.name())).devices()))
                .collect(
                    Collectors.joining(
                        "\n", "* The sized cells, as Magic extracts them from sized.gds.\n\n", ""))
                .getBytes(StandardCharsets.UTF_8))
        .filter(unused -> isChecked());
  }

  /** A cell's layout before and after; none if it is not changed. */
  public List<CellTemplate.Picture> pictures(String cell) {
    String origin = library.originOf(cell);
    return isChanged(cell)
        ? Stream.of(library.layout().original(origin), Objects.requireNonNull(cells.get(cell)))
            .map(own -> drawings.picture(origin, CellDrawings.widthsOf(own)))
            .toList()
        : List.of();
  }
}
