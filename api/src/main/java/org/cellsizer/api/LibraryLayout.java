package org.cellsizer.api;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.FoldedCell;
import org.cellsizer.core.layout.ParasiticEstimate;
import org.cellsizer.core.layout.ParasiticFit;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.layout.RowGeometry;
import org.cellsizer.timing.liberty.Footprint;
import org.jspecify.annotations.Nullable;

/**
 * The row, the drawn sizes and the parasitic coefficients of a library. They come from the netlist
 * as it was read, whatever is selected, and so hold for its sized and derived cells too.
 */
public final class LibraryLayout {
  private final Technology technology;
  private final LayoutSettings settings;
  private final NetlistEditor original;
  private final Map<String, LefFile.Size> macros;
  private Map<ParasiticTerm, Double> fitted = Map.of();
  private Optional<CellDrawings> drawings = Optional.empty();
  private @Nullable List<Cell> cells;
  private @Nullable RowGeometry row;

  LibraryLayout(Technology technology, LayoutSettings settings, NetlistEditor original) {
    this.technology = technology;
    this.settings = settings;
    this.original = original;
    this.macros = LefFile.macrosOf(settings.lefFiles);
  }

  /** The layout under further settings, with its drawn sizes taken for those of {@code netlist}. */
  LibraryLayout under(LayoutSettings stronger, NetlistEditor netlist) {
    LibraryLayout other =
        new LibraryLayout(
            technology, settings.under(stronger), stronger.lefFiles.isEmpty() ? original : netlist);
    other.fitted = fitted;
    return other;
  }

  /** Fits the coefficients to the extracted cells of the settings, if they name any. */
  void fit(RailNames rails, Map<String, String> environment, Consumer<String> warnings) {
    if (settings.extracted.isEmpty()) {
      return;
    }
    if (!estimatesParasitics()) {
      throw new InputException(
          "--parasitics-from fits the estimate, but --parasitics given turns that off; keep one");
    }
    technology.corners();
    Netlist netlist =
        Netlist.read(settings.extracted.stream().map(SourceText::read).toList(), environment);
    netlist.warnings().forEach(warnings);
    DeviceCatalog catalog = technology.catalog().withoutUsualJunctions();
    ParasiticFit fit = new ParasiticFit(coefficients(), row().gateLength());
    for (String name : netlist.cellNames()) {
      try {
        Cell cell = netlist.flatten(name, catalog).cell();
        if (!cell.transistors().isEmpty()) {
          fit.add(cell, CellRecognizer.recognize(cell, rails, LogicHints.NONE).roles());
        }
      } catch (InputException e) {
        warnings.accept(name + " is left out of the fit of the parasitics: " + e.getMessage());
      }
    }
    if (fit.cellsWithJunctions() + fit.cellsWithWires() == 0) {
      throw new InputException(
          "--parasitics-from: no cell of "
              + netlist.files()
              + " states junctions or capacitors; give cells that were extracted from their"
              + " layouts");
    }
    if (fit.cellsWithJunctions() == 0 || fit.cellsWithWires() == 0) {
      warnings.accept(
          "the cells of --parasitics-from state no "
              + (fit.cellsWithWires() == 0 ? "capacitors" : "junctions")
              + ", so those coefficients are not fitted");
    }
    fitted = fit.solve();
  }

  /** Reads the layouts of the settings, if they name any. */
  void readLayouts(Consumer<String> warnings) {
    drawings =
        settings.gds.map(
            file -> new CellDrawings(file, settings.magic, technology, original, warnings));
  }

  Optional<CellDrawings> drawings() {
    return drawings;
  }

  List<SourceText> lefSources() {
    return settings.lefSources;
  }

  /** A cell as it was read. */
  Cell original(String name) {
    return original.flatten(name).cell();
  }

  /** Every cell of the netlist that can be read. */
  private synchronized List<Cell> cells() {
    if (cells == null) {
      cells =
          original.netlist().cellNames().stream()
              .flatMap(name -> original.readable(name).stream())
              .map(FlatCell::cell)
              .toList();
    }
    return cells;
  }

  /** The row that the cells stand in. */
  public synchronized RowGeometry row() {
    if (row == null) {
      RowGeometry found = new RowInference(settings, technology, this::cells).infer();
      // A cell that is redrawn in place keeps its fingers and its outline at any width.
      row =
          settings.gds.isEmpty()
              ? found
              : new RowGeometry(
                  found.site(),
                  found.height(),
                  found.pitch(),
                  found.gateLength(),
                  2 * found.height(),
                  2 * found.height());
    }
    return row;
  }

  /** Whether sizing folds the fingers that the row cannot hold, as it does with a LEF file. */
  public boolean foldsToRow() {
    return settings.foldsToRow && !macros.isEmpty() && settings.gds.isEmpty();
  }

  public boolean estimatesParasitics() {
    return settings.estimatesParasitics();
  }

  /** Whether the user has said where the parasitics are to come from. */
  boolean choosesParasitics() {
    return settings.parasitics.isPresent() || estimatesParasitics();
  }

  /** The coefficients of the estimate: fitted, or the technology's, or scaled to its gates. */
  public Map<ParasiticTerm, Double> coefficients() {
    Map<ParasiticTerm, Double> all = new EnumMap<>(ParasiticTerm.class);
    all.putAll(technology.parasitics());
    all.putAll(fitted);
    for (ParasiticTerm term : ParasiticTerm.values()) {
      all.computeIfAbsent(term, unused -> term.scaledTo(row().gateLength()));
    }
    return all;
  }

  /** Whether any coefficient is only scaled from another process. */
  public boolean guessesCoefficients() {
    return fitted.isEmpty() && technology.parasitics().size() < ParasiticTerm.values().length;
  }

  /** The widest finger of a polarity in the whole netlist; zero if it has none. */
  public double widestFinger(Polarity polarity) {
    return cells().stream()
        .flatMap(cell -> cell.transistors().stream())
        .filter(each -> each.polarity() == polarity)
        .mapToDouble(Transistor::width)
        .max()
        .orElse(0);
  }

  /** A transistor of the netlist's most common kind among those of a polarity. */
  Optional<Transistor> usualTransistor(Polarity polarity) {
    return cells().stream()
        .flatMap(cell -> cell.transistors().stream())
        .filter(each -> each.polarity() == polarity)
        .collect(Collectors.groupingBy(Transistor::kind, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .map(alike -> alike.get(0));
  }

  /** The shortest gate that the netlist gives a model. */
  double shortestGate(DeviceModel model) {
    return cells().stream()
        .flatMap(cell -> cell.transistors().stream())
        .map(Transistor::kind)
        .filter(kind -> kind.model().name().equals(model.name()))
        .mapToDouble(DeviceKind::length)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A warning that names those of some cells that the LEF files lack, if there are both. */
  Optional<String> missingFromLef(Stream<String> names) {
    List<String> missing =
        names.filter(name -> !macros.isEmpty() && macro(name).isEmpty()).distinct().toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of("no LEF file has " + String.join(", ", missing) + "; the area is estimated");
  }

  boolean hasMacro(String name) {
    return macro(name).isPresent();
  }

  private Optional<LefFile.Size> macro(String name) {
    return Optional.ofNullable(macros.get(name.toLowerCase(Locale.ROOT)));
  }

  /** The layout of a cell that is, or was made from, the netlist's cell {@code origin}. */
  CellLayout of(Cell cell, String origin) {
    Optional<CellLayout.Drawn> drawn =
        macro(origin)
            .flatMap(
                size ->
                    original
                        .readable(origin)
                        .map(flat -> FoldedCell.inRow(flat.cell(), row()).sites(row()))
                        .map(sites -> new CellLayout.Drawn(size.area(), sites)));
    return new CellLayout(
        row(),
        foldsToRow(),
        drawn,
        estimatesParasitics() ? ParasiticEstimate.of(cell, coefficients()) : Optional.empty());
  }

  /** The footprint of such a cell, with where it is from. */
  Footprint footprint(Cell cell, String origin) {
    CellLayout layout = of(cell, origin);
    double area = layout.footprint(FoldedCell.inRow(cell, row()));
    String key = origin.toLowerCase(Locale.ROOT);
    Optional<String> file =
        settings.lefFiles.stream()
            .filter(lef -> lef.macros().containsKey(key))
            .map(LefFile::name)
            .reduce((earlier, later) -> later);
    if (layout.drawn().isPresent() && file.isPresent()) {
      boolean same = area == layout.drawn().get().area();
      return new Footprint(
          area, "from " + file.get() + (same ? "" : ", plus the estimated change"));
    }
    return Footprint.estimated(cell, row());
  }
}
