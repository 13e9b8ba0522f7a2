package org.cellsizer.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.design.DesignLibrary;
import org.cellsizer.timing.design.DesignMetric;
import org.cellsizer.timing.design.DesignResult;

/** A library that was sized for some designs, with those designs as they are to be built on it. */
public final class SizedLibrary {
  private final DesignResult result;
  private final UsedCells cells;
  private final List<MappedDesign> designs;
  private final List<DesignLibrary.Sizing> sizings;
  private final CellLibrary library;

  SizedLibrary(DesignResult result, UsedCells cells, List<MappedDesign> designs) {
    this.result = result;
    this.cells = cells;
    this.designs = designs;
    sizings =
        result.cells().stream()
            .map(DesignResult.SizedCell::result)
            .flatMap(
                cell ->
                    cell.figures().stream()
                        .map(
                            figures ->
                                new DesignLibrary.Sizing(
                                    cell.cell(), figures.cell(), figures.widths())))
            .toList();
    library = cells.with(sizings);
  }

  public DesignResult result() {
    return result;
  }

  /** The sized cells and their variants, and all others that were selected or are used. */
  public CellLibrary library() {
    return library;
  }

  /** The same cells with the widths that they started from. */
  public CellLibrary unsized() {
    return cells.with(
        sizings.stream()
            .filter(sizing -> !sizing.name().equals(sizing.origin().name()))
            .map(
                sizing ->
                    new DesignLibrary.Sizing(
                        sizing.name(),
                        cells.forVerification(sizing.origin().name()),
                        Arrays.stream(sizing.origin().originalWidths()).boxed().toList()))
            .toList());
  }

  /** One result for each cell of {@link #library}, in its order. */
  public List<SizingResult> cellResults() {
    Map<String, SizingResult> used =
        result.cells().stream()
            .map(DesignResult.SizedCell::result)
            .collect(Collectors.toMap(SizingResult::cell, cell -> cell));
    return library.cells().stream()
        .map(cell -> used.getOrDefault(cell.name(), other(cell)))
        .toList();
  }

  private static SizingResult other(LibraryCell cell) {
    if (cell instanceof LibraryCell.Faulty faulty) {
      return SizingResult.without(cell.name(), Status.FAILED, faulty.message());
    }
    LibraryCell.Recognized read = (LibraryCell.Recognized) cell;
    return SizingResult.without(
        cell.name(), Status.SKIPPED, read.hasArcs() ? "no design uses it" : read.note());
  }

  /** The geometric mean over the designs of a metric over its value before sizing. */
  public double ratio(DesignMetric metric) {
    return Math.exp(
        result.designs().stream()
            .mapToDouble(
                design -> Math.log(design.after().value(metric) / design.before().value(metric)))
            .average()
            .orElseThrow());
  }

  /** The whole input netlist with the new widths and the variants. */
  public byte[] netlist() {
    return library.export(List.of());
  }

  /**
   * A design's file, with nothing changed but the names of cells and the pins that were swapped.
   */
  public byte[] verilog(MappedDesign design) {
    return design.export(
        result.designs().get(designs.indexOf(design)).choices(), library::originOf);
  }
}
