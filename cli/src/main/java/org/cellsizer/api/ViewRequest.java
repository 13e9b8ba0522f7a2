package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.characterization.TableAxes;
import org.cellsizer.timing.liberty.Footprint;
import org.cellsizer.timing.liberty.LibraryViews;

/** How a library is to be characterised. With nothing set, axes and areas follow from the cells. */
public final class ViewRequest {
  /** The usual pitch and row height, in the length of the library's shortest gate. */
  private static final double PITCH = 3;

  private static final double ROW_HEIGHT = 18;

  private List<Double> slews = List.of();
  private List<Double> loads = List.of();
  private final Map<String, Footprint> drawn = new HashMap<>();
  private final List<Glob> barred = new ArrayList<>();
  private Optional<Double> pitch = Optional.empty();
  private Optional<Double> rowHeight = Optional.empty();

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

  /** Takes the areas of the cells that a LEF file has. */
  public ViewRequest lef(Path file) {
    LefFile.areas(SourceText.read(file))
        .forEach(
            (name, area) -> drawn.put(name, new Footprint(area, "from " + file.getFileName())));
    return this;
  }

  /** Sets the distance between gates, for estimated areas. */
  public ViewRequest pitch(double length) {
    pitch = Optional.of(length);
    return this;
  }

  /** Sets the height of a cell, for estimated areas. */
  public ViewRequest rowHeight(double length) {
    rowHeight = Optional.of(length);
    return this;
  }

  /** Marks the cells that match a glob as {@code dont_use}. */
  public ViewRequest dontUse(String glob) {
    barred.add(new Glob(glob));
    return this;
  }

  public TableAxes.Given axes() {
    return new TableAxes.Given(slews, loads);
  }

  List<LibraryViews.Member> members(
      CellLibrary library, Map<String, SizableCell> thorough, Consumer<String> warnings) {
    double gate =
        library
            .recognized()
            .flatMap(cell -> cell.flat().cell().transistors().stream())
            .mapToDouble(each -> each.kind().length())
            .min()
            .orElse(0);
    List<String> missing =
        library
            .recognized()
            .map(LibraryCell::name)
            .filter(name -> !drawn.isEmpty() && !drawn.containsKey(name.toLowerCase(Locale.ROOT)))
            .toList();
    if (!missing.isEmpty()) {
      warnings.accept("no LEF file has " + String.join(", ", missing) + "; the area is estimated");
    }
    barred.stream()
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
                    drawn.getOrDefault(
                        cell.name().toLowerCase(Locale.ROOT),
                        Footprint.estimated(
                            cell.flat().cell(),
                            pitch.orElse(PITCH * gate),
                            rowHeight.orElse(ROW_HEIGHT * gate))),
                    Glob.anyMatches(barred, cell.name())))
        .toList();
  }
}
