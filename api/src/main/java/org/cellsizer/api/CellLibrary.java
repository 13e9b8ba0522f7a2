package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.netlist.NetlistWriter;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.ParasiticEstimate;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.DriveScaling;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;
import org.jspecify.annotations.Nullable;

/** The selected cells of some netlists, in their process. {@link LibraryRequest} opens one. */
public final class CellLibrary {
  private static final int LAYOUTS_IN_A_BATCH = 24;

  /** A cell that was made from another, for a multiple of its load. */
  private record Derived(String origin, int drive) {}

  /** What the user has said about the cells, beyond the files that hold them. */
  record Rules(
      RailNames rails,
      Configuration configuration,
      Function<String, CellSettings> settings,
      LayoutSettings layout) {}

  /** The variables that files may use. */
  final Map<String, String> environment;

  private final Technology technology;
  private final Netlist netlist;
  private final DeviceCatalog catalog;
  private final NetlistEditor editor;
  private final List<SourceText> files;
  private final Function<String, CellSettings> settings;
  private final Configuration configuration;
  private final Map<String, Derived> derived;
  private final RailNames rails;
  private final List<String> warnings;
  private final List<LibraryCell> cells;
  private final List<Path> paths;
  private final Repeaters repeaters;
  private final LibraryLayout layout;
  private @Nullable WidthRules widthRules;
  private @Nullable List<SizableCell> sizable;

  /**
   * With no selection at all it has no cells, and serves for the process and the files of a block.
   */
  CellLibrary(
      Technology technology,
      Netlist netlist,
      Optional<List<Glob>> selection,
      Rules rules,
      Map<String, String> environment) {
    this.technology = technology;
    this.environment = environment;
    this.netlist = netlist;
    this.catalog = technology.catalog();
    this.editor = new NetlistEditor(netlist, catalog, environment);
    this.files = netlist.files();
    this.paths = Stream.concat(netlist.paths().stream(), technology.modelPaths().stream()).toList();
    this.settings = rules.settings();
    this.configuration = rules.configuration();
    this.derived = Map.of();
    this.rails = rules.rails();
    this.layout = new LibraryLayout(technology, rules.layout(), editor);
    this.repeaters = new Repeaters(editor, rails, this::toSizable);
    this.warnings = new ArrayList<>(netlist.warnings());
    this.cells =
        selection
            .map(globs -> CellSelection.of(netlist, globs, warnings::add))
            .orElse(List.of())
            .stream()
            .map(this::recognize)
            .toList();
    warnings.addAll(editor.doubts(recognized().map(LibraryCell.Recognized::flat).toList()));
    List<Cell> read = recognized().map(cell -> cell.flat().cell()).toList();
    layout.fit(rails, environment, warnings::add);
    layout.readLayouts(warnings::add);
    layout.missingFromLef(read.stream().map(Cell::name)).ifPresent(warnings::add);
    rules
        .configuration()
        .sections()
        .forEach(section -> SectionCheck.of(section, allNames(), read).ifPresent(warnings::add));
    selection.ifPresent(unused -> warnings.addAll(SectionCheck.unmatchedRails(rails, read)));
  }

  /** A library on an edited netlist, in which the named cells are read again. */
  private CellLibrary(
      CellLibrary base, NetlistEditor edited, Set<String> changed, Map<String, Derived> derived) {
    this.technology = base.technology;
    this.environment = base.environment;
    this.netlist = edited.netlist();
    this.catalog = base.catalog;
    this.editor = edited;
    this.files = base.files;
    this.paths = base.paths;
    this.settings = base.settings;
    this.configuration = base.configuration;
    this.derived = derived;
    this.rails = base.rails;
    this.layout = base.layout;
    this.repeaters = new Repeaters(editor, rails, this::toSizable);
    this.warnings = base.warnings;
    this.widthRules = base.widthRules();
    Map<String, LibraryCell> known =
        base.cells.stream().collect(Collectors.toMap(LibraryCell::name, cell -> cell));
    this.cells =
        netlist.cellNames().stream()
            .flatMap(
                name ->
                    changed.contains(name)
                        ? Stream.of(recognize(name))
                        : Stream.ofNullable(known.get(name)))
            .toList();
  }

  LibraryCell recognize(String name) {
    CellSettings own = settings.apply(originOf(name));
    try {
      FlatCell flat = netlist.flatten(name, catalog);
      return new LibraryCell.Recognized(
          flat, CellRecognizer.recognize(flat.cell(), rails, own.hints()), own.layout());
    } catch (InputException e) {
      return new LibraryCell.Faulty(name, String.valueOf(e.getMessage()));
    }
  }

  public Technology technology() {
    return technology;
  }

  /** The netlist files, or the text of the built-in library. */
  public List<SourceText> files() {
    return files;
  }

  /** Every netlist and model file that was read. */
  public List<Path> paths() {
    return paths;
  }

  /** The included files that an export needs beside it, by their relative names. */
  public Map<String, SourceText> companions() {
    return new NetlistWriter(netlist, catalog).companions();
  }

  /** Every cell of the netlist, selected or not. */
  public List<String> allNames() {
    return netlist.cellNames();
  }

  /** The cell that one was derived from, or else its own name. */
  public String originOf(String cell) {
    return derived.getOrDefault(cell, new Derived(cell, 1)).origin();
  }

  /** The transistors of a cell that its configuration freezes. */
  List<Glob> frozenIn(String cell) {
    return configuration.of(originOf(cell), false).layout().frozen();
  }

  /** The multiple of the load that a cell is for. */
  int driveOf(String cell) {
    return derived.getOrDefault(cell, new Derived(cell, 1)).drive();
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
      // Without a process the widths are not known, so that complaint comes first.
      technology.corners();
      widthRules =
          technology.widthRules(
              () ->
                  netlist.cellNames().stream()
                      .flatMap(name -> editor.readable(name).stream())
                      .flatMap(cell -> cell.cell().transistors().stream())
                      .toList());
    }
    return widthRules;
  }

  /** The selected cells that have arcs, with their free widths. */
  public List<SizableCell> sizable() {
    if (sizable == null) {
      Map<List<List<Double>>, List<List<Double>>> choices = new HashMap<>();
      sizable =
          recognized()
              .filter(LibraryCell.Recognized::hasArcs)
              .map(this::toSizable)
              .map(cell -> cell.sharing(choices))
              .toList();
    }
    return sizable;
  }

  SizableCell toSizable(LibraryCell.Recognized cell) {
    WidthRules rules = widthRules();
    Cell flat = cell.flat().cell();
    String origin = originOf(cell.name());
    Optional<CellDrawings> drawings = layout.drawings().filter(unused -> cell.hasArcs());
    return SizableCell.of(
        flat,
        cell.logic(),
        rules,
        drawings.map(own -> own.constrain(origin, cell.layout(), rules)).orElse(cell.layout()),
        layout.of(flat, origin));
  }

  /**
   * A cell with the parasitics that are extracted from its layout, if it has one and Magic is
   * there.
   */
  SizableCell asExtracted(SizableCell cell) {
    String origin = originOf(cell.name());
    return layout
        .drawings()
        .filter(own -> own.canDraw(origin))
        .map(own -> own.extracted(origin, cell, cell.originalWidths()))
        .orElse(cell);
  }

  /** Matches and checks the layouts of these cells on several threads, ahead of their use. */
  void readLayouts(List<LibraryCell.Recognized> chosen, int jobs, Progress progress) {
    WidthRules rules = widthRules();
    AtomicInteger done = new AtomicInteger();
    layout
        .drawings()
        .ifPresent(
            drawings ->
                Workers.forEach(
                    Workers.batches(
                        chosen, Math.max(1, Math.min(LAYOUTS_IN_A_BATCH, chosen.size() / jobs))),
                    jobs,
                    batch -> {
                      drawings.checkOriginals(
                          batch.stream().map(cell -> originOf(cell.name())).toList());
                      batch.forEach(
                          cell -> drawings.constrain(originOf(cell.name()), cell.layout(), rules));
                      progress.update(
                          "Reading layouts", done.addAndGet(batch.size()), chosen.size());
                    }));
  }

  /**
   * The selected cells, drawn at the widths that they have in this library; empty unless it was
   * opened with layouts.
   */
  public Optional<DrawnLibrary> drawn(int jobs) {
    return layout.drawings().map(drawings -> new DrawnLibrary(this, drawings, jobs));
  }

  /** The row of the cells, and the source of their parasitics. */
  public LibraryLayout layout() {
    return layout;
  }

  /**
   * Whether the selected cells are measured with no junctions, and nobody has said that they may.
   */
  public boolean lacksJunctions() {
    List<Transistor> all =
        recognized()
            .filter(LibraryCell.Recognized::hasArcs)
            .flatMap(cell -> cell.flat().cell().transistors().stream())
            .toList();
    return !layout.choosesParasitics()
        && !all.isEmpty()
        && all.stream()
            .noneMatch(
                each ->
                    ParasiticEstimate.statesJunctions(each)
                        || each.kind().model().form().choosesJunctions()
                        || each.kind().fins().isPresent());
  }

  /** The footprint of each selected cell that could be read, by its name. */
  public Map<String, Double> footprints() {
    return recognized()
        .collect(
            Collectors.toMap(
                LibraryCell::name,
                cell -> layout.footprint(cell.flat().cell(), originOf(cell.name())).area()));
  }

  /** The same cell with every edge of its inputs, and the checks of its set and reset. */
  SizableCell withEveryEdge(SizableCell cell) {
    return cell.with(
        CellRecognizer.recognizeThoroughly(
            cell.cell(), rails, settings.apply(originOf(cell.name())).hints()));
  }

  NetlistEditor editor() {
    return editor;
  }

  Repeaters repeaters() {
    return repeaters;
  }

  /**
   * This library with a stronger copy of each selected cell for each drive, named like {@code
   * nand2_x4}. A copy's output stages are multiplied, and it is measured at that multiple of the
   * load.
   */
  public CellLibrary withDrives(Collection<Integer> drives) {
    if (drives.stream().allMatch(drive -> drive < 2)) {
      return this;
    }
    Map<String, Derived> all = new HashMap<>(derived);
    Map<String, String> origins = new LinkedHashMap<>();
    Map<String, NetlistEditor.Widths> widths = new HashMap<>();
    for (SizableCell cell : sizable()) {
      for (int drive : new TreeSet<>(drives).tailSet(2)) {
        String name = cell.name() + "_x" + drive;
        all.put(name, new Derived(cell.name(), drive));
        origins.put(name, cell.name());
        widths.put(
            name,
            new NetlistEditor.Widths(
                cell.transistorWidths(cell.originalWidths()),
                DriveScaling.factors(cell.cell(), cell.logic(), drive)));
      }
    }
    return origins.isEmpty()
        ? this
        : new CellLibrary(
            this, editor.withCopies(origins).withWidths(widths, passive()), origins.keySet(), all);
  }

  /**
   * This library with copies of cells, given as the origin of each new name, and with other widths.
   *
   * @param alsoSelected cells to select besides those that are, and the edited ones
   */
  CellLibrary edited(
      Map<String, String> copies,
      Map<String, NetlistEditor.Widths> widths,
      Set<String> alsoSelected) {
    Map<String, Derived> all = new HashMap<>(derived);
    copies.forEach((name, origin) -> all.put(name, new Derived(originOf(origin), 1)));
    Set<String> changed = new HashSet<>(alsoSelected);
    cells.forEach(cell -> changed.remove(cell.name()));
    changed.addAll(copies.keySet());
    changed.addAll(widths.keySet());
    NetlistEditor copied = copies.isEmpty() ? editor : editor.withCopies(copies);
    return new CellLibrary(
        this, widths.isEmpty() ? copied : copied.withWidths(widths, passive()), changed, all);
  }

  /** This library with every width of the selected cells at its lower bound. */
  public CellLibrary atMinimumWidths() {
    Map<String, NetlistEditor.Widths> widths = new HashMap<>();
    for (SizableCell cell : sizable()) {
      double[] least = cell.widthsAt(Collections.nCopies(cell.free().size(), 0));
      widths.put(
          cell.name(),
          new NetlistEditor.Widths(cell.transistorWidths(least), cell.transistorFolds(least)));
    }
    return new CellLibrary(this, editor.withWidths(widths, passive()), widths.keySet(), derived);
  }

  /** This library with the widths of the sized cells. */
  public CellLibrary sized(List<SizingResult> results) {
    Map<String, NetlistEditor.Widths> widths = NetlistEditor.widthsOf(figuresOfSized(results));
    return new CellLibrary(this, editor.withWidths(widths, passive()), widths.keySet(), derived);
  }

  /** The whole input with the widths of the sized cells changed. It is read back as a check. */
  public byte[] export(List<SizingResult> results) {
    return exportWidths(figuresOfSized(results));
  }

  /** The whole input with the widths of these figures, at most one for each cell. */
  public byte[] exportWidths(List<SizingResult.Figures> chosen) {
    SourceText written =
        editor.withWidths(NetlistEditor.widthsOf(chosen), passive()).netlist().files().get(0);
    return written.encode(written.text());
  }

  private static List<SizingResult.Figures> figuresOfSized(List<SizingResult> results) {
    return results.stream()
        .filter(result -> result.status() == Status.SIZED)
        .flatMap(result -> result.figures().stream())
        .toList();
  }

  private Set<String> passive() {
    return recognized()
        .filter(cell -> cell.logic().kind() == CellKind.PASSIVE)
        .map(LibraryCell::name)
        .collect(Collectors.toSet());
  }
}
