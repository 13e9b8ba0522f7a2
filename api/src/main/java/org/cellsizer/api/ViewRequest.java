package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.cells.technology.RowSize;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.LayoutEffects;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.characterization.TableAxes;
import org.cellsizer.timing.liberty.Footprint;
import org.cellsizer.timing.liberty.LibraryViews;
import org.cellsizer.timing.liberty.Template;

/** How a library is to be characterised. With nothing set, axes and areas follow from the cells. */
public final class ViewRequest {

  private List<Double> slews = List.of();
  private List<Double> loads = List.of();
  private Optional<Template> template = Optional.empty();
  private Optional<Boolean> layoutEffects = Optional.empty();
  private final LayoutSettings own = new LayoutSettings();
  private final List<Glob> dontUse = new ArrayList<>();

  /** Sets the input slews of the tables. */
  public ViewRequest slews(List<Double> times) {
    slews = axis(times, "--slews");
    return this;
  }

  /** Sets the loads of the tables. */
  public ViewRequest loads(List<Double> capacitances) {
    loads = axis(capacitances, "--loads");
    return this;
  }

  private static List<Double> axis(List<Double> values, String option) {
    List<Double> sorted = values.stream().distinct().sorted().toList();
    if (sorted.size() == 1) {
      throw new InputException(
          option + " has one value; give at least two, for readers interpolate");
    }
    return sorted;
  }

  /**
   * Takes the areas of the cells, as they are now, from a LEF file; see {@link LibraryRequest#lef}.
   */
  public ViewRequest lef(Path file) {
    own.lefFiles.add(LefFile.read(SourceText.read(file)));
    return this;
  }

  /** Sets the distance between gates, for estimated areas. */
  public ViewRequest pitch(double length) {
    own.sizes.put(RowSize.PITCH, length);
    return this;
  }

  /** Sets the height of a cell, for estimated areas. */
  public ViewRequest rowHeight(double length) {
    own.sizes.put(RowSize.ROW_HEIGHT, length);
    return this;
  }

  /** Marks the cells that match a glob as {@code dont_use}. */
  public ViewRequest dontUse(String glob) {
    dontUse.add(new Glob(glob));
    return this;
  }

  /**
   * Follows the axes, units, thresholds and attributes of a Liberty file, which may be gzipped, and
   * compares with its tables. Slews and loads that are set then serve the cells that it lacks.
   */
  public ViewRequest template(Path file) {
    template = Optional.of(TemplateFile.read(file));
    return this;
  }

  /**
   * Adds to extracted cells the resistance of their contacts and diffusion, and their stress.
   * Unless it is set, a template does so wherever that is possible.
   */
  public ViewRequest layoutEffects(boolean add) {
    layoutEffects = Optional.of(add);
    return this;
  }

  /** The cells as they are to be simulated. */
  List<SizableCell> withLayoutEffects(
      List<SizableCell> cells,
      CellLibrary library,
      EvaluationAlgorithm evaluator,
      Consumer<String> warnings) {
    if (!layoutEffects.orElse(
        template.isPresent()
            && library.technology().layoutEffects().isPresent()
            && evaluator.isSimulator()
            && cells.stream().map(SizableCell::cell).anyMatch(LayoutEffects::appliesTo))) {
      return cells;
    } else if (layoutEffects.isEmpty()) {
      warnings.accept(
          "to follow the template, the cells get the estimated resistance and stress that their"
              + " extraction lacks; --no-layout-effects takes the netlist as it is");
    }
    LayoutEffects effects =
        library
            .technology()
            .layoutEffects()
            .orElseThrow(
                () ->
                    new InputException(
                        "--layout-effects needs the resistances of contacts and diffusion; give a"
                            + " --tech file with a [resistances] table"));
    if (!evaluator.isSimulator()) {
      throw new InputException(
          evaluator.name()
              + " cannot follow --layout-effects; use --evaluator transient, ngspice or hspice");
    }
    List<String> plain =
        cells.stream()
            .filter(cell -> !LayoutEffects.appliesTo(cell.cell()))
            .map(SizableCell::name)
            .toList();
    if (!plain.isEmpty() && plain.size() == cells.size()) {
      throw new InputException(
          "--layout-effects needs a line for each finger, with its junctions; give the extracted"
              + " netlist");
    } else if (!plain.isEmpty()) {
      warnings.accept(
          "no layout effects are added to "
              + String.join(", ", plain)
              + ", for not every finger has a line with its junctions");
    }
    return cells.stream()
        .map(cell -> plain.contains(cell.name()) ? cell : effects.addTo(cell, library.widthRules()))
        .toList();
  }

  Optional<Template> template(CellLibrary library) {
    return template.map(own -> own.deriving(library::originOf));
  }

  public TableAxes.Given axes() {
    return new TableAxes.Given(slews, loads);
  }

  List<LibraryViews.Member> members(
      CellLibrary library, Map<String, SizableCell> thorough, Consumer<String> warnings) {
    LibraryLayout layout = library.layout().under(own, library.editor());
    UnaryOperator<String> drawnAs = own.lefFiles.isEmpty() ? library::originOf : name -> name;
    if (!own.lefFiles.isEmpty()) {
      layout.missingFromLef(library.recognized().map(LibraryCell::name)).ifPresent(warnings);
    }
    dontUse.stream()
        .filter(glob -> library.allNames().stream().noneMatch(glob::matches))
        .forEach(glob -> warnings.accept("--dont-use " + glob.text() + " matches no cell"));
    return library
        .recognized()
        .map(
            cell ->
                new LibraryViews.Member(
                    cell.flat().cell(),
                    Optional.ofNullable(thorough.get(cell.name()))
                        .map(SizableCell::logic)
                        .orElse(cell.logic()),
                    footprint(library, layout, cell.flat().cell(), drawnAs.apply(cell.name())),
                    Glob.anyMatches(dontUse, cell.name())))
        .toList();
  }

  /** Without a LEF file, a template's area is taken to be that of the netlist as it was read. */
  private Footprint footprint(CellLibrary library, LibraryLayout layout, Cell cell, String origin) {
    Footprint usual = layout.footprint(cell, origin);
    Optional<Double> stated =
        template
            .filter(unused -> !layout.hasMacro(origin))
            .flatMap(own -> own.area(library.originOf(cell.name())));
    if (stated.isEmpty()) {
      return usual;
    }
    double growth = usual.area() / layout.footprint(layout.original(origin), origin).area();
    boolean same = growth == 1 || !Double.isFinite(growth);
    return new Footprint(
        stated.get() * (same ? 1 : growth),
        "from the template" + (same ? "" : ", times the estimated change"));
  }
}
