package org.cellsizer.cli.output;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.api.BlockDesign;
import org.cellsizer.cli.report.LibraryReport;
import org.cellsizer.cli.report.TimingReport;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.delay.external.PathDeck;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.Budgets;
import org.cellsizer.timing.analysis.Check;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.analysis.PathCircuit;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.analysis.TransistorTiming;

/**
 * The files of {@code timing}. Endpoints are listed for every corner; all else is of the corner
 * with the least slack.
 */
public final class TimingFiles {
  public static final int USUAL_PATHS = 10;

  private static final String ENDPOINTS = "endpoints.csv";
  private static final String TRANSISTORS = "transistors.csv";
  private static final String BUDGETS = "budgets.csv";
  private static final String PATHS = "paths.txt";
  private static final String DECK = "critical-path.spice";
  public static final List<String> NAMES =
      List.of(ENDPOINTS, TRANSISTORS, BUDGETS, PATHS, DECK, LibraryReport.FILE);

  private static final double PICOSECONDS = 1e12;
  private static final double FEMTOFARADS = 1e15;

  private final BlockDesign design;
  private final List<BlockTiming> corners;
  private final BlockTiming worst;
  private final List<TimingPath> paths = new ArrayList<>();
  private final double leastPeriod;

  /** With so many paths for setup and for hold, and at most so many of them to one pin. */
  public TimingFiles(BlockDesign design, List<BlockTiming> corners, int count, int forEachPin) {
    this.design = design;
    this.corners = corners;
    worst =
        Collections.min(
            corners,
            Comparator.comparingDouble(
                timing -> timing.critical().map(TimingPath::slack).orElse(0.0)));
    leastPeriod = corners.stream().mapToDouble(BlockTiming::leastPeriod).max().orElseThrow();
    Stream.of(EarlyLate.values())
        .forEach(
            earlyLate ->
                paths.addAll(TimingPath.worst(worst.analysis(), earlyLate, count, forEachPin)));
  }

  /** Returns the names of the files. */
  public List<String> stage(OutputFolder out, List<String> conditions) {
    out.stage(ENDPOINTS, endpoints().csv());
    out.stage(TRANSISTORS, transistors().csv());
    out.stage(BUDGETS, budgets().csv());
    out.stage(
        PATHS,
        paths.stream()
            .map(path -> new PathReport(worst.analysis(), path).text())
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.UTF_8));
    out.stage(
        DECK,
        worst
            .criticalThroughLogic()
            .map(
                path ->
                    PathDeck.of(
                        new PathCircuit(worst.analysis().delays(), path).request(), path.delay()))
            .orElse("* No checked path goes through a transistor.\n.end\n")
            .getBytes(StandardCharsets.UTF_8));
    out.stage(LibraryReport.FILE, TimingReport.html(worst, paths, leastPeriod, conditions));
    return NAMES;
  }

  private static String label(Check check) {
    return check.isSetup() ? "setup" : "hold";
  }

  private Table endpoints() {
    Table table =
        new Table(
            "endpoint",
            "check",
            "edge",
            "arrival_ps",
            "required_ps",
            "slack_ps",
            "kind",
            "launch_clock",
            "capture_clock",
            "margin_ps",
            "borrowed_ps",
            "corner");
    for (BlockTiming timing : corners) {
      for (Endpoint own : timing.endpoints()) {
        double launch = PathReport.launch(own);
        table.add(
            own.check().name(),
            label(own.check()),
            own.check().edge().label(),
            PICOSECONDS * (launch + own.time()),
            PICOSECONDS * (launch + own.required()),
            PICOSECONDS * own.slack(),
            own.check().kind(),
            own.arrival().tag().clock().name(),
            own.clock().name(),
            PICOSECONDS * own.check().margin(),
            PICOSECONDS * own.borrowed(),
            timing.analysis().delays().tables().bench().corner().name());
      }
    }
    return table;
  }

  private Table transistors() {
    Table table =
        new Table(
            "transistor", "unit", "model", "width_um", "gate", "load_ff", "arrival_ps", "slack_ps");
    Cell flat = worst.graph().block().flat();
    for (TransistorTiming own : TransistorTiming.of(worst.analysis())) {
      Transistor transistor = flat.transistors().get(own.transistor());
      table.add(
          transistor.name(),
          own.unit().name(),
          transistor.kind().model().name(),
          1e6 * design.statedWidth(own.transistor()),
          flat.netName(transistor.gate()),
          FEMTOFARADS * own.load(),
          PICOSECONDS * own.arrival(),
          PICOSECONDS * own.slack());
    }
    return table;
  }

  /** A weight is 1 at the least slack, and 0 at the greatest. */
  private Table budgets() {
    Analysis analysis = worst.analysis();
    double[] budgets = Budgets.of(analysis);
    Map<Integer, Double> slacks =
        analysis.arrivals().stream()
            .filter(
                arrival ->
                    Double.isFinite(arrival.slack()) && !worst.graph().isClock(arrival.net()))
            .collect(Collectors.toMap(Arrival::net, Arrival::slack, Math::min, TreeMap::new));
    DoubleSummaryStatistics range =
        slacks.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    Table table = new Table("net", "slack_ps", "budget_ps", "weight", "load_ff", "fanout");
    slacks.forEach(
        (net, slack) ->
            table.add(
                worst.graph().block().netName(net),
                PICOSECONDS * slack,
                PICOSECONDS * budgets[net],
                range.getMax() > range.getMin()
                    ? (range.getMax() - slack) / (range.getMax() - range.getMin())
                    : 1.0,
                FEMTOFARADS * analysis.delays().loads().total(net),
                worst.graph().sinks(net).size()));
    return table;
  }

  /** For the terminal. */
  public Table summary() {
    Table table = new Table("check", "startpoint", "endpoint", "stages", "arrival/ps", "slack/ps");
    paths.forEach(
        path ->
            table.add(
                label(path.endpoint().check()),
                new PathReport(worst.analysis(), path).start(),
                path.endpoint().check().name(),
                path.steps().size(),
                PICOSECONDS * (PathReport.launch(path.endpoint()) + path.arrival()),
                PICOSECONDS * path.slack()));
    return table;
  }

  /** The closing lines. */
  public List<String> verdict() {
    List<String> lines = new ArrayList<>();
    for (EarlyLate earlyLate : EarlyLate.values()) {
      List<Endpoint> all =
          corners.stream()
              .flatMap(timing -> timing.endpoints().stream())
              .filter(own -> own.check().earlyLate() == earlyLate)
              .toList();
      all.stream()
          .min(Comparator.comparingDouble(Endpoint::slack))
          .ifPresent(
              least ->
                  lines.add(
                      "Worst "
                          + label(least.check())
                          + " slack "
                          + Metric.DELAY.format(least.slack())
                          + "; "
                          + all.stream().filter(own -> own.slack() < 0).count()
                          + " of "
                          + all.size()
                          + " checks fail."));
    }
    lines.add(
        worst
            .criticalThroughLogic()
            .or(worst::critical)
            .map(
                path ->
                    "The critical path takes "
                        + Metric.DELAY.format(path.delay())
                        + "; the shortest clock period is "
                        + Metric.DELAY.format(leastPeriod)
                        + ".")
            .orElse("No path is checked."));
    corners.stream()
        .flatMap(timing -> timing.brokenLimits().entrySet().stream())
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, limit -> limit.getValue().size(), Math::max, LinkedHashMap::new))
        .forEach(
            (command, count) ->
                lines.add(count + (count == 1 ? " net breaks " : " nets break ") + command + "."));
    return lines;
  }

  /** The last line of a run whose checks may not be all that its block needs. */
  public static Optional<String> reservation(List<String> gaps) {
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of("The verdict is incomplete: " + String.join("; ", gaps) + ".");
  }
}
