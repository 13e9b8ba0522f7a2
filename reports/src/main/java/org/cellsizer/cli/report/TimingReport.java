package org.cellsizer.cli.report;

import java.util.List;
import org.cellsizer.batch.Build;
import org.cellsizer.cli.output.PathReport;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.TimingPath;

/**
 * The {@code report.html} of a block. The names of the components are those that its script reads.
 */
public final class TimingReport {
  private record Overview(
      String title,
      String version,
      List<String> conditions,
      List<String> warnings,
      List<String> gaps,
      double leastPeriod,
      List<Row> endpoints,
      List<Way> paths) {}

  private record Row(
      String name,
      String kind,
      boolean setup,
      String edge,
      double arrival,
      double required,
      double slack) {}

  record Way(
      String start,
      String end,
      boolean setup,
      double delay,
      double slack,
      List<Step> arrival,
      List<Step> required) {}

  record Step(String text, String edge, double delay, double time, double slew, double load) {}

  private TimingReport() {}

  /** The page of one corner's timing. */
  public static byte[] html(
      BlockTiming timing, List<TimingPath> paths, double leastPeriod, List<String> conditions) {
    Page page = new Page();
    page.data(
        "overview",
        new Overview(
            timing.graph().block().name(),
            Build.version(),
            conditions,
            timing.warnings(),
            timing.gaps(),
            Shown.picoseconds(leastPeriod),
            timing.endpoints().stream()
                .map(
                    own ->
                        new Row(
                            own.check().name(),
                            own.check().kind(),
                            own.check().isSetup(),
                            own.check().edge().label(),
                            Shown.picoseconds(PathReport.launch(own) + own.time()),
                            Shown.picoseconds(PathReport.launch(own) + own.required()),
                            Shown.picoseconds(own.slack())))
                .toList(),
            paths.stream().map(path -> way(timing, path)).toList()));
    return page.finish("path.js", "timing.js");
  }

  static Way way(BlockTiming timing, TimingPath path) {
    PathReport report = new PathReport(timing.analysis(), path);
    return new Way(
        report.start(),
        path.endpoint().check().name(),
        path.endpoint().check().isSetup(),
        Shown.picoseconds(path.delay()),
        Shown.picoseconds(path.slack()),
        steps(report.arrival()),
        steps(report.required()));
  }

  private static List<Step> steps(List<PathReport.Line> lines) {
    return lines.stream()
        .map(
            line ->
                new Step(
                    line.text(),
                    line.edge(),
                    Shown.picoseconds(line.delay()),
                    Shown.picoseconds(line.time()),
                    Shown.picoseconds(line.slew()),
                    Shown.of(Metric.INPUT_CAP, line.load())))
        .toList();
  }
}
