package org.cellsizer.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.batch.Build;
import org.cellsizer.batch.CellResult;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;

/**
 * The {@code report.html} of {@code optimize} and {@code pareto}.
 *
 * @param conditions a line for each group of the run's settings
 * @param attention why a cell needs attention; empty if it does not
 * @param frontMetrics the metrics of the fronts; none if the cells were sized
 */
public record LibraryReport(
    CellLibrary library,
    List<String> conditions,
    Function<String, CellPlan> plans,
    Function<CellResult, String> attention,
    List<Metric> frontMetrics) {
  public static final String FILE = "report.html";

  private static final List<Metric> IN_THE_TABLE =
      List.of(
          Metric.DELAY,
          Metric.MEAN_DELAY,
          Metric.ENERGY,
          Metric.AREA,
          Metric.FOOTPRINT,
          Metric.DRIVE_RESISTANCE);

  private record Overview(
      String title, String version, List<String> conditions, boolean fronts, List<Row> cells) {}

  /** The figures are those of {@link #IN_THE_TABLE}, or none. */
  private record Row(
      String name,
      String kind,
      int transistors,
      String status,
      String verifiedBy,
      String attention,
      String note,
      List<Double> before,
      List<Double> after,
      double cost,
      int points) {}

  /** The page for the results of the library's selected cells. */
  public byte[] html(List<CellResult> results) {
    return html(results, Optional.empty());
  }

  /** The same with the layouts of the cells that were redrawn. */
  public byte[] html(List<CellResult> results, Optional<DrawnLibrary> drawn) {
    Map<String, LibraryCell.Recognized> read =
        library.recognized().collect(Collectors.toMap(LibraryCell::name, cell -> cell));
    Page page = new Page();
    page.data(
        "overview",
        new Overview(
            library.files().stream()
                .map(
                    file ->
                        file.path()
                            .map(path -> path.getFileName().toString())
                            .orElse("The built-in library"))
                .collect(Collectors.joining(", ")),
            Build.version(),
            conditions,
            !frontMetrics.isEmpty(),
            results.stream()
                .map(result -> row(result, Optional.ofNullable(read.get(result.cell()))))
                .toList()));
    for (int i = 0; i < results.size(); i++) {
      CellResult result = results.get(i);
      if (!result.points().isEmpty()) {
        Goal goal = plans.apply(result.cell()).goal();
        page.data(
            "cell-" + i,
            CellDetail.of(
                result,
                goal,
                frontMetrics.isEmpty() ? GoalText.of(goal) : "the knee of its front",
                frontMetrics));
      }
    }
    LayoutPictures.addTo(page, results.stream().map(CellResult::cell).toList(), drawn);
    return page.finish("layout.js", "schematic.js", "sticks.js", "cell.js", "library.js");
  }

  private Row row(CellResult result, Optional<LibraryCell.Recognized> cell) {
    Optional<SizingResult.Figures> figures = result.asResult().figures();
    Function<List<CellMetrics>, List<Double>> values =
        corners -> IN_THE_TABLE.stream().map(metric -> CellDetail.worst(corners, metric)).toList();
    return new Row(
        result.cell(),
        cell.map(own -> own.logic().kind().label()).orElse(""),
        cell.map(own -> own.flat().cell().transistors().size()).orElse(0),
        result.status().label(),
        figures.flatMap(SizingResult.Figures::verifiedBy).orElse(""),
        attention.apply(result),
        result.note(),
        figures.map(SizingResult.Figures::before).map(values).orElse(List.of()),
        figures.map(SizingResult.Figures::after).map(values).orElse(List.of()),
        Shown.number(
            figures
                .filter(unused -> frontMetrics.isEmpty())
                .map(SizingResult.Figures::cost)
                .orElse(Double.NaN)),
        result.points().size());
  }
}
