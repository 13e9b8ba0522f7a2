package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random designs under random constraints, against OpenSTA on our own Liberty. */
class OpenStaAgreementTest {
  /** More seeds can be asked for with {@code -Dcellsizer.seeds}. */
  private static final int SEEDS = Integer.getInteger("cellsizer.seeds", 10);

  private static final String SCRIPT =
"""
read_liberty ../library.lib
read_verilog top.v
link_design top
source top.sdc
report_checks -path_delay min_max -group_count 1000 -digits 4
exit
""";
  private static final Pattern LAUNCH = Pattern.compile("(\\S+) +clock \\S+ \\(\\w+ edge");
  private static final Pattern END = Pattern.compile("[v^] (\\S+).*\n +(\\S+) +data arrival");
  private static final Pattern SLACK = Pattern.compile("(\\S+) +slack");

  @TempDir static Path root;

  /** A check's slack and the time from its launching edge, in picoseconds. */
  private record Slack(double slack, double delay) {}

  @BeforeAll
  static void characterize() {
    Outside.program("sta");
    Run.of(
            root,
            "characterize --verify none --slews 1ps,50ps,100ps,200ps,400ps,800ps --loads"
                + " 0.1fF,5fF,10fF,20fF,40fF,80fF,160fF --cell "
                + String.join(" --cell ", RandomDesign.CELLS))
        .succeeded();
  }

  static IntStream seeds() {
    return IntStream.range(0, SEEDS).map(i -> i + Integer.getInteger("cellsizer.firstSeed", 0));
  }

  private static Map<String, Slack> openSta(Path folder) throws Exception {
    Files.writeString(folder.resolve("run.tcl"), SCRIPT);
    String output =
        new Child(
                folder,
                Map.of(),
                List.of(Outside.program("sta").toString(), "-no_splash", "-no_init", "run.tcl"),
                "")
            .succeeded();
    assertThat(output).doesNotContain("Error");
    Map<String, Slack> worst = new HashMap<>();
    for (String path : Stream.of(output.split("Startpoint: ", -1)).skip(1).toList()) {
      MatchResult end = END.matcher(path).results().findFirst().orElseThrow();
      double launch =
          LAUNCH
              .matcher(path.substring(0, end.start()))
              .results()
              .mapToDouble(edge -> Double.parseDouble(edge.group(1)))
              .findFirst()
              .orElse(0);
      double slack =
          Double.parseDouble(SLACK.matcher(path).results().findFirst().orElseThrow().group(1));
      worst.merge(
          end.group(1) + (path.contains("Type: max") ? " setup" : " hold"),
          new Slack(1e3 * slack, 1e3 * (Double.parseDouble(end.group(2)) - launch)),
          (a, b) -> a.slack() < b.slack() ? a : b);
    }
    return worst;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothFindTheSameEndpointsAndSlacks(int seed) throws Exception {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    RandomDesign design = new RandomDesign(random);
    String sdc = new RandomConstraints(random, design).text();
    Path folder = Files.createDirectory(root.resolve("seed" + seed));
    Run run =
        Run.of(
                folder.resolve("out"),
                "timing --wire-load 0fF",
                Files.writeString(folder.resolve("top.v"), design.verilog()),
                "--sdc",
                Files.writeString(folder.resolve("top.sdc"), sdc))
            .succeeded();
    Map<String, Double> ours =
        run.rows("endpoints.csv").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("endpoint") + " " + row.get("check"),
                    row -> Run.number(row, "slack_ps"),
                    Math::min));
    Map<String, Slack> theirs = openSta(folder);

    assertThat(run.err()).doesNotContain("passed over", "matches no");
    assertThat(ours.keySet())
        .as(sdc)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(theirs.keySet());
    theirs.forEach(
        (check, other) ->
            assertThat(ours.get(check))
                .as(check + " under " + sdc)
                .isCloseTo(other.slack(), within(0.03 * other.delay())));
  }
}
