package org.cellsizer.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.analysis.Check;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/** A path laid out as gate-level timers do it: the launch, each pin, and the capture. */
public final class PathReport {
  private static final String RULE = "-".repeat(78) + "\n";

  /** A line of the report. A time or a load that it does not have is not a number. */
  public record Line(
      String text, String edge, double delay, double time, double slew, double load) {}

  private final Analysis analysis;
  private final TimingPath path;
  private final Endpoint endpoint;
  private final TimingGraph graph;

  public PathReport(Analysis analysis, TimingPath path) {
    this.analysis = analysis;
    this.path = path;
    endpoint = path.endpoint();
    graph = analysis.delays().graph();
  }

  private boolean isSetup() {
    return endpoint.check().isSetup();
  }

  /** The time of the launching clock edge, from which the analysis counts. */
  public static double launch(Endpoint endpoint) {
    return endpoint.arrival().tag().clock().time(endpoint.arrival().tag().edge());
  }

  /** The pin or the port at which it starts. */
  public String start() {
    Arrival first = path.first();
    Optional<Link> latch =
        first.origin().filter(unused -> isSetup()).flatMap(Arrival.Origin::latch);
    return first.tag().isClock() && !path.steps().isEmpty()
        ? graph.pinName(path.links().get(0).unit(), first.net())
        : latch
            .map(link -> graph.pinName(link.unit(), link.to()))
            .or(
                () ->
                    graph.block().inputs().stream()
                        .filter(port -> port.net() == first.net())
                        .map(Pin::name)
                        .findFirst())
            .orElse(graph.block().netName(first.net()));
  }

  /** From the launching edge to the endpoint. */
  public List<Line> arrival() {
    double launch = launch(endpoint);
    Arrival first = path.first();
    Delays.Side side = analysis.delays().side(endpoint.check().earlyLate());
    String before =
        first.tag().isClock()
            ? "clock network delay"
            : first.origin().flatMap(Arrival.Origin::latch).isPresent() && isSetup()
                ? "time given to startpoint, and its latch"
                : "clock latency and input external delay";
    List<Line> lines =
        new ArrayList<>(
            List.of(
                plain(clock(first.tag().clock(), first.tag().edge()), launch, launch),
                plain(before, path.times().get(0), launch + path.times().get(0)),
                new Line(
                    start(),
                    sign(first.edge()),
                    0,
                    launch + path.times().get(0),
                    side.slew(first.net(), first.edge()),
                    Double.NaN)));
    for (int i = 0; i < path.steps().size(); i++) {
      Link link = path.links().get(i);
      Unit unit = graph.unit(link.unit());
      lines.add(
          new Line(
              graph.pinName(link.unit(), link.to()) + " (" + unit.label() + ")",
              sign(link.toEdge()),
              path.times().get(i + 1) - path.times().get(i),
              launch + path.times().get(i + 1),
              side.slew(link.to(), link.toEdge()),
              analysis.delays().loads().tree(link.to(), link.toEdge()).total()));
    }
    Check check = endpoint.check();
    lines.add(
        new Line(
            check.name() + " (" + check.kind() + ")",
            sign(check.edge()),
            path.arrival() - path.times().get(path.steps().size()),
            launch + path.arrival(),
            side.slewAt(check.net(), check.edge(), check.unit()),
            Double.NaN));
    return lines;
  }

  /** From the capturing edge to the required time. */
  public List<Line> required() {
    int sign = isSetup() ? -1 : 1;
    List<Line> lines = new ArrayList<>();
    BiConsumer<String, Double> add =
        (text, delay) ->
            lines.add(
                plain(
                    text,
                    delay,
                    delay + (lines.isEmpty() ? 0 : lines.get(lines.size() - 1).time())));
    add.accept(
        analysis.isLimited(endpoint)
            ? (isSetup() ? "max_delay" : "min_delay")
            : clock(endpoint.clock(), endpoint.clockEdge()),
        launch(endpoint) + endpoint.capture());
    add.accept("clock network delay", endpoint.clockDelay());
    add.accept("clock uncertainty", sign * endpoint.uncertainty());
    add.accept(
        endpoint.check().unit() == Wire.PORT
            ? "output external delay"
            : isSetup() ? "setup time" : "hold time",
        sign * endpoint.check().margin());
    return lines;
  }

  private static String clock(Constraints.Clock clock, Edge edge) {
    return "clock " + clock.name() + " (" + edge.label() + " edge)";
  }

  private static Line plain(String text, double delay, double time) {
    return new Line(text, "", delay, time, Double.NaN, Double.NaN);
  }

  private static String sign(Edge edge) {
    return edge == Edge.RISE ? "^" : "v";
  }

  /** In picoseconds and femtofarads. */
  public String text() {
    StringBuilder text =
        new StringBuilder(
            "Startpoint: "
                + start()
                + "\nEndpoint: "
                + endpoint.check().name()
                + " ("
                + endpoint.check().kind()
                + ")\nPath Group: "
                + endpoint.clock().name()
                + "\nPath Type: "
                + (isSetup() ? "max" : "min")
                + "\n\n  Cap/fF  Slew/ps Delay/ps   Time/ps   Description\n"
                + RULE);
    arrival().forEach(line -> text.append(format(line)));
    text.append(format(plain("data arrival time", Double.NaN, launch(endpoint) + path.arrival())))
        .append('\n');
    required().forEach(line -> text.append(format(line)));
    text.append(
        format(plain("data required time", Double.NaN, launch(endpoint) + endpoint.required())));
    if (path.arrival() > endpoint.opening()) {
      text.append(
          format(
              plain(
                  "time borrowed from endpoint", Double.NaN, path.arrival() - endpoint.opening())));
    }
    return text
        + RULE
        + format(
            plain(
                "slack (" + (path.slack() < 0 ? "VIOLATED" : "MET") + ")",
                Double.NaN,
                path.slack()))
        + "\n\n";
  }

  private static String format(Line line) {
    return String.format(
        Locale.ROOT,
        "%8s %8s %8s %9s %1s %s\n",
        number(line.load() * 1e15),
        number(line.slew() * 1e12),
        number(line.delay() * 1e12),
        number(line.time() * 1e12),
        line.edge(),
        line.text());
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : String.format(Locale.ROOT, "%.1f", Math.abs(value) < 0.05 ? 0 : value);
  }
}
