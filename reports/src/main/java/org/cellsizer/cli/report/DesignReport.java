package org.cellsizer.cli.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.batch.Build;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.design.DesignFigures;
import org.cellsizer.timing.design.DesignResult;

/** The page of a library that was sized for designs. */
public final class DesignReport {
  private record Overview(
      String version,
      List<String> conditions,
      List<Sized> designs,
      List<Cell> cells,
      List<List<Double>> front) {}

  private record Sized(String name, Side before, Side after, List<String> warnings) {}

  /** The slacks are each pin's worst, at the original's shortest period. */
  private record Side(
      double period,
      double power,
      double footprint,
      double simulated,
      List<Double> slacks,
      List<TimingReport.Way> critical) {}

  private record Cell(
      String name,
      int instances,
      double period,
      double power,
      double delay,
      double energy,
      double inputCap,
      String note) {}

  private DesignReport() {}

  /**
   * The page of one result. If it is a point of a front, {@code front} has the period and the power
   * of all, as ratios.
   */
  public static byte[] html(
      DesignResult result,
      List<String> conditions,
      List<List<Double>> front,
      Optional<DrawnLibrary> drawn) {
    Page page = new Page();
    LayoutPictures.addTo(
        page, result.cells().stream().map(cell -> cell.result().cell()).toList(), drawn);
    page.data(
        "overview",
        new Overview(
            Build.version(),
            conditions,
            result.designs().stream().map(DesignReport::sized).toList(),
            result.cells().stream().map(DesignReport::cell).toList(),
            front));
    return page.finish("path.js", "layout.js", "design.js");
  }

  private static Sized sized(DesignResult.SizedDesign design) {
    double period = design.before().period();
    return new Sized(
        design.name(),
        side(design.before(), design.simulatedBefore(), period),
        side(design.after(), design.simulatedAfter(), period),
        design.after().timing().warnings());
  }

  private static Side side(DesignFigures figures, double simulated, double period) {
    BlockTiming timing = figures.timing();
    timing.analysis().time(period / timing.graph().constraints().clocks().get(0).period());
    List<Double> slacks =
        timing.endpoints().stream()
            .filter(end -> end.check().isSetup())
            .collect(
                Collectors.toMap(
                    end -> end.check().name(),
                    end -> Shown.picoseconds(Math.rint(end.slack() * 1e14) / 1e14),
                    Math::min,
                    LinkedHashMap::new))
            .values()
            .stream()
            .toList();
    timing.analysis().time(1);
    return new Side(
        Shown.picoseconds(figures.period()),
        Shown.number(figures.power() * 1e6),
        Shown.of(Metric.FOOTPRINT, figures.footprint()),
        Shown.picoseconds(simulated),
        slacks,
        timing.critical().stream().map(path -> TimingReport.way(timing, path)).toList());
  }

  private static Cell cell(DesignResult.SizedCell cell) {
    ToDoubleFunction<Metric> ratio =
        metric -> Shown.number(SizingTables.ratio(cell.result(), metric));
    return new Cell(
        cell.result().cell(),
        cell.instances(),
        Shown.number(cell.periodRatio()),
        Shown.number(cell.powerRatio()),
        ratio.applyAsDouble(Metric.DELAY),
        ratio.applyAsDouble(Metric.ENERGY),
        ratio.applyAsDouble(Metric.INPUT_CAP),
        cell.result().note());
  }
}
