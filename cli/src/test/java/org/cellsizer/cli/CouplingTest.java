package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A victim between two aggressors, against ngspice on a deck that is written here. */
class CouplingTest {
  private static final String DESIGN =
"""
module top (input a, input b, input c, output y, output p, output q);
  nand2 g1 (.A(a), .B(1'b1), .Y(v));
  inv   g2 (.A(v), .Y(y));
  inv   d1 (.A(b), .Y(s));
  inv   r1 (.A(s), .Y(p));
  inv   d2 (.A(c), .Y(t));
  inv   r2 (.A(t), .Y(q));
endmodule
""";
  private static final String WIRE =
"""
*D_NET %1$s 0
*CONN
*I %2$s:Y O
*I %3$s:A I
*CAP
1 %2$s:Y 3
2 %3$s:A 3
%4$s
*RES
1 %2$s:Y %3$s:A 500
*END
""";
  private static final String CIRCUIT =
"""
* a victim and two aggressors
.include generic-250nm.models
.include sized.spice
vdd vdd 0 2.5
xg1 a vdd v0 vdd 0 nand2
xg2 v1 y vdd 0 inv
xd1 b s0 vdd 0 inv
xr1 s1 p vdd 0 inv
xd2 c t0 vdd 0 inv
xr2 t1 q vdd 0 inv
cs v1 s1 14f
ct v0 t1 9f
cy y 0 20f
cp p 0 20f
cq q 0 20f
va a 0 pwl(0 0 1n 0 2n 0)
vb b 0 pwl(0 0 1n 0 2n 0)
vc c 0 pwl(0 0 1n 0 2n 0)
""";

  @TempDir Path folder;

  /** The victim's input comes at 2 ns, and each aggressor's within a window. */
  private Run time(String firstWindow, String secondWindow, String options) throws IOException {
    String spef =
        "*C_UNIT 1 FF\n*R_UNIT 1 OHM\n"
            + WIRE.formatted("v", "g1", "g2", "3 g2:A r1:A 14\n4 r2:A g1:Y 9")
            + WIRE.formatted("s", "d1", "r1", "3 g2:A r1:A 14")
            + WIRE.formatted("t", "d2", "r2", "3 r2:A g1:Y 9");
    String sdc =
"""
create_clock -name main -period 20
set_input_delay -clock main 2 a
foreach {port window} {b {%s} c {%s}} {
  set_input_delay -clock main -min [lindex $window 0] $port
  set_input_delay -clock main -max [lindex $window 1] $port
}
set_output_delay -clock main 0 [all_outputs]
"""
            .formatted(firstWindow, secondWindow);
    return Run.of(
            folder.resolve("out"),
            "timing --wire-load 0fF " + options,
            Files.writeString(folder.resolve("top.v"), DESIGN),
            "--sdc",
            Files.writeString(folder.resolve("top.sdc"), sdc),
            "--spef",
            Files.writeString(folder.resolve("top.spef"), spef))
        .succeeded();
  }

  /** From a's rise to y's, in picoseconds. */
  private static double delay(Run run, String check) {
    return run.rows("endpoints.csv").stream()
        .filter(
            row ->
                List.of(row.get("endpoint"), row.get("check"), row.get("edge"))
                    .equals(List.of("y", check, "rise")))
        .mapToDouble(row -> Run.number(row, "arrival_ps") - 2000)
        .findFirst()
        .orElseThrow();
  }

  /** On the victim while it is high, in millivolts. */
  private static double glitch(Run run) {
    return run.rows("noise.csv").stream()
        .filter(row -> row.get("net").equals("v") && row.get("level").equals("high"))
        .mapToDouble(row -> Run.number(row, "peak_mv"))
        .findFirst()
        .orElseThrow();
  }

  private static String ramp(String source, double middle, double from, double to) {
    return "alter @%s[pwl]=[ 0 %s %sp %s %sp %s ]\n"
        .formatted(source, from, middle - 250.0 / 3, from, middle + 250.0 / 3, to);
  }

  private DoubleSummaryStatistics ngspice(Path deck, String name) throws Exception {
    String output =
        new Child(
                folder,
                Map.of(),
                List.of(Outside.program("ngspice").toString(), "-b", deck.toString()),
                "")
            .succeeded();
    return Pattern.compile("(?m)^" + name + " += +(\\S+)")
        .matcher(output)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .summaryStatistics();
  }

  /**
   * One measure for each alignment of the aggressors' inputs, which start at a level. The victim's
   * is at 500 ps.
   */
  private DoubleSummaryStatistics sweep(
      double victimEnd, double start, IntStream offsets, String measure) throws Exception {
    String wires =
        Stream.of("v", "s", "t")
            .map(
                net ->
                    "r%1$s %1$s0 %1$s1 500\nc%1$s0 %1$s0 0 3f\nc%1$s1 %1$s1 0 3f\n".formatted(net))
            .collect(Collectors.joining());
    String runs =
        offsets
            .mapToObj(
                offset ->
                    ramp("vb", 500 + offset, start, 2.5 - start)
                        + ramp("vc", 500 + offset, start, 2.5 - start)
                        + "tran 4p 1.2n\nmeas tran m "
                        + measure
                        + "\n")
            .collect(Collectors.joining());
    return ngspice(
        Files.writeString(
            folder.resolve("sweep.sp"),
            CIRCUIT
                + wires
                + ".control\nset num_threads=1\n"
                + ramp("va", 500, 0, victimEnd)
                + runs
                + "quit\n.endc\n.end\n"),
        "m");
  }

  @Test
  void theDelayAndTheGlitchAreThoseOfTheWorstAlignment() throws Exception {
    Outside.ngspice();
    Run.of(folder, "optimize --cell inv --max-evaluations 1 --verify none").succeeded();
    String crossing = "when v(y)=1.25 rise=last";
    double latest =
        1e12 * sweep(2.5, 2.5, IntStream.rangeClosed(-10, 12).map(i -> 15 * i), crossing).getMax()
            - 500;
    double earliest =
        1e12 * sweep(2.5, 0, IntStream.rangeClosed(-12, 10).map(i -> 15 * i), crossing).getMin()
            - 500;
    double peak = 2500 - 1e3 * sweep(0, 0, IntStream.of(0), "min v(v1)").getMin();

    Run run = time("0 4", "0 4", "--coupling");

    assertThat(latest - earliest).isGreaterThan(0.25 * latest);
    assertThat(delay(run, "setup") / latest).isBetween(0.98, 1.1);
    assertThat(delay(run, "hold") / earliest).isBetween(0.9, 1.02);
    assertThat(glitch(run) / peak).isBetween(0.98, 1.1);
    CSVRecord worst = run.rows("noise.csv").get(0);
    assertThat(1e3 * ngspice(run.folder().resolve("worst-glitch.spice"), "glitch").getMax())
        .isCloseTo(Run.number(worst, "peak_mv"), withinPercentage(2));
    // An inverter's input has room up to somewhat short of its threshold.
    assertThat(Run.number(worst, "margin_mv")).isBetween(750.0, 1250.0);
    assertThat(run.out()).contains("Worst glitch", "0 of 6 noise checks fail");
  }

  @Test
  void aggressorsCountOnlyWhileTheirWindowsOverlap() throws IOException {
    double grounded = delay(time("0 4", "0 4", ""), "setup");
    Run apart = time("5 6", "9 10", "--coupling");
    assertThat(delay(apart, "setup")).isEqualTo(grounded);
    double alone = glitch(apart);

    // A window comes again in the next cycle.
    Run together = time("21 23", "1 3", "--coupling");
    assertThat(delay(together, "setup")).isGreaterThan(1.1 * grounded);
    assertThat(glitch(together)).isGreaterThan(1.3 * alone);
  }
}
