package org.cellsizer.cli.output;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.delay.external.PathDeck;
import org.cellsizer.timing.coupling.Crosstalk;
import org.cellsizer.timing.coupling.Glitch;

/** The files that {@code timing --coupling} adds, with rows for every corner. */
public final class CouplingFiles {
  private static final String PUSHES = "coupling.csv";
  private static final String GLITCHES = "noise.csv";
  private static final String DECK = "worst-glitch.spice";
  public static final List<String> NAMES = List.of(PUSHES, GLITCHES, DECK);

  private final List<Crosstalk> corners;
  private final PartitionedBlock block;

  public CouplingFiles(List<Crosstalk> corners) {
    this.corners = corners;
    block = corners.get(0).timing().graph().block();
  }

  private static String corner(Crosstalk own) {
    return own.timing().analysis().delays().tables().bench().corner().name();
  }

  private static String method(boolean isSimulated) {
    return isSimulated ? "simulated" : "bound";
  }

  /** The worst first, and those without a margin last. */
  private Stream<Glitch> glitches() {
    return corners.stream()
        .flatMap(own -> own.glitches().stream())
        .sorted(Comparator.comparingDouble(Glitch::slack));
  }

  /** Returns the names of the files. */
  public List<String> stage(OutputFolder out) {
    Table pushes = new Table("net", "check", "edge", "delta_ps", "method", "corner");
    Table glitches =
        new Table(
            "net",
            "level",
            "receiver",
            "peak_mv",
            "margin_mv",
            "slack_mv",
            "aggressors",
            "method",
            "corner");
    for (Crosstalk own : corners) {
      own.pushes()
          .forEach(
              push ->
                  pushes.add(
                      block.netName(push.net()),
                      push.earlyLate() == EarlyLate.LATE ? "setup" : "hold",
                      push.edge().label(),
                      1e12 * push.time(),
                      method(push.isSimulated()),
                      corner(own)));
      own.glitches()
          .forEach(
              glitch ->
                  glitches.add(
                      block.netName(glitch.net()),
                      glitch.edge() == Edge.RISE ? "low" : "high",
                      glitch.receiver(),
                      1e3 * glitch.peak(),
                      1e3 * glitch.margin(),
                      1e3 * glitch.slack(),
                      glitch.aggressors().stream()
                          .map(block::netName)
                          .collect(Collectors.joining(" ")),
                      method(glitch.circuit().isPresent()),
                      corner(own)));
    }
    out.stage(PUSHES, pushes.csv());
    out.stage(GLITCHES, glitches.csv());
    out.stage(
        DECK,
        glitches()
            .flatMap(
                glitch ->
                    glitch.circuit().stream()
                        .map(
                            own ->
                                PathDeck.ofGlitch(
                                    own.request(),
                                    own.ramps(),
                                    own.probe(),
                                    glitch.edge(),
                                    own.duration())))
            .findFirst()
            .orElse("* No glitch was simulated.\n.end\n")
            .getBytes(StandardCharsets.UTF_8));
    return NAMES;
  }

  /** The closing line of the noise check. */
  public String verdict() {
    long doubtful =
        glitches().filter(glitch -> glitch.slack() < 0 && glitch.circuit().isEmpty()).count();
    long checked = glitches().filter(glitch -> Double.isFinite(glitch.margin())).count();
    return glitches()
        .findFirst()
        .map(
            worst ->
                "Worst glitch "
                    + Math.round(1e3 * worst.peak())
                    + " mV at "
                    + worst.receiver()
                    + (checked == 0
                        ? ", a port with no margin to check it against."
                        : ", whose margin is "
                            + Math.round(1e3 * worst.margin())
                            + " mV; "
                            + glitches().filter(glitch -> glitch.slack() < 0).count()
                            + " of "
                            + checked
                            + " noise checks fail"
                            + (doubtful == 0
                                ? "."
                                : ", "
                                    + doubtful
                                    + " of them by a bound that could not be simulated.")))
        .orElse("No aggressor can switch, so there is no glitch.");
  }
}
