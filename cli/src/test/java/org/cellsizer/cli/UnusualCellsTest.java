package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.OddCells;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cells that the usual libraries lack: they are described rightly, or named as not understood. */
class UnusualCellsTest {
  private static final String VIEWS =
      "characterize --verify none --slews 40ps,100ps --loads 5fF,20fF,60fF";
  private static final String PARTS =
      """
      * parts
      .subckt inv A Y VDD VSS
      MP Y A VDD VDD pch w=2u l=0.25u
      MN Y A VSS VSS nch w=1u l=0.25u
      .ends
      .subckt nand A B Y VDD VSS
      MP1 Y A VDD VDD pch w=2u l=0.25u
      MP2 Y B VDD VDD pch w=2u l=0.25u
      MN1 Y A m VSS nch w=2u l=0.25u
      MN2 m B VSS VSS nch w=2u l=0.25u
      .ends
      .subckt gated A E EN Y VDD VSS
      MP1 p A VDD VDD pch w=2u l=0.25u
      MP2 Y EN p VDD pch w=2u l=0.25u
      MN2 Y E n VSS nch w=1u l=0.25u
      MN1 n A VSS VSS nch w=1u l=0.25u
      .ends
      .subckt store D G Q VDD VSS
      X1 G gn VDD VSS inv
      X2 D G gn m VDD VSS gated
      X3 m Q VDD VSS inv
      X4 Q gn G m VDD VSS gated
      .ends
      """;

  @TempDir Path folder;

  private Run run(String command, String pins, String body) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cells.sp"),
            PARTS + ".subckt odd " + pins + " VDD VSS\n" + body.replace(", ", "\n") + "\n.ends\n");
    return Run.of(folder, command + " --tech generic-250nm --cell odd", file).succeeded();
  }

  @Test
  void aTieOfTransistorsHasAConstantOutput() throws IOException {
    String load = ", MP2 h h VDD VDD pch w=1u l=0.25u, MN2 l l VSS VSS nch w=1u l=0.25u";
    Run run =
        run(
            "inspect",
            "HI LO",
            "MP HI l VDD VDD pch w=1u l=0.25u, MN LO h VSS VSS nch w=1u l=0.25u" + load);
    assertThat(run.rows("cells.csv"))
        .extracting(row -> row.get("output"), row -> row.get("function"))
        .containsExactly(tuple("HI", "1"), tuple("LO", "0"));
  }

  @Test
  void aStoredOutputIsNeverTakenForAnInput() throws IOException {
    Run run = run("inspect", "D G Q GN", "X1 D G Q VDD VSS store, X2 G GN VDD VSS inv");
    assertThat(run.rows("cells.csv")).extracting(row -> row.get("output")).contains("Q", "GN");
  }

  @Test
  void inputsThatOnlyLookLikeComplementsAreIndependent() throws IOException {
    Run run = run("inspect", "A AN G Q", "X1 A AN d VDD VSS nand, X2 d G Q VDD VSS store");
    assertThat(run.rows("cells.csv").get(0).get("kind")).isEqualTo("latch");
  }

  @Test
  void aGateBehindALatchIsKeptFromSynthesis() throws IOException {
    Run run = run(VIEWS, "D G EN Y", "X1 D G s VDD VSS store, X2 s EN Y VDD VSS nand");
    assertThat(run.err()).contains("marked dont_use, for an input gates its output");
    assertThat(run.text("library.lib")).contains("dont_use : true");
  }

  @Test
  void theDefaultGoalKeepsASchmittTriggersHysteresis() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cells.sp"),
            OddCells.netlist(
                "A Y",
                "pch p A VDD, pch x A p, pch VSS x p, nch n A VSS, nch x A n, nch VDD x n, inv x"
                    + " Y"));
    String command = "optimize --tech generic-250nm --verify none --cell odd";
    CSVRecord kept =
        Run.of(folder.resolve("kept"), command, file).succeeded().row("results.csv", "odd");
    CSVRecord freed =
        Run.of(folder.resolve("freed"), command + " --minimize delay --min hysteresis=0.2x", file)
            .succeeded()
            .row("results.csv", "odd");
    double before = Run.number(kept, "hysteresis_before_v");

    assertThat(kept.get("status")).isEqualTo("sized");
    assertThat(Run.number(kept, "hysteresis_v")).isGreaterThan(0.998 * before);
    assertThat(Run.number(freed, "hysteresis_v")).isLessThan(0.9 * before);
  }

  @Test
  void aDifferenceFromTheSimulatorIsSaidAndOnlyVerifiedCellsAreCalledSo() throws IOException {
    Outside.ngspice();
    Path cells = Files.createDirectory(folder.resolve("cells"));
    Files.writeString(
        cells.resolve("a.sp"),
        PARTS.substring(0, PARTS.indexOf(".ends")) + ".include load.pxi\n.ends\n");
    Files.writeString(cells.resolve("load.pxi"), "D1 VSS Y clamp\n");
    Files.writeString(cells.resolve("b.sp"), ".subckt fill VDD VSS\n.ends\n");
    Path models =
        Files.writeString(
            folder.resolve("m.lib"),
            SourceText.builtIn("generic-250nm.models").text() + ".model clamp d cjo=30f\n");

    Run run =
        Run.of(folder.resolve("out"), "optimize --tech generic-250nm --models", models, cells)
            .succeeded();

    assertThat(run.out())
        .contains(
            "1 of 2 verified by ngspice",
            "Needs attention, the engine and the simulator disagree on the original: inv");
    assertThat(run.text("load.pxi")).contains("clamp");
  }

  @Test
  void aDoubleEdgeFlipFlopIsTwoInLiberty() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cells.sp"),
            OddCells.netlist(
                "D C Q",
                "inv C n, store D n C a, store D C n b, gated a C n x, gated b n C x, inv x Q"));
    Run run = Run.of(folder, VIEWS + " --tech generic-250nm --cell odd", file).succeeded();

    assertThat(run.text("library.lib"))
        .contains(
            "clocked_on : \"C\"",
            "clocked_on : \"!C\"",
            "(C&IQ) | (!C&IQ_FALL)",
            "setup_falling",
            "setup_rising",
            "falling_edge");
    assertThat(run.text("library.v")).contains("posedge C or negedge C");
  }

  @Test
  void pinsOfABusOrNamedLikeTheStateKeepTheirMeaning() throws IOException {
    Run run = run(VIEWS, "IQ G<0> Q[1]", "X1 IQ G<0> Q[1] VDD VSS store");
    assertThat(run.text("library.lib"))
        .contains("data_in : \"IQ\"", "enable : \"G_0\"", "function : \"IQ_\"", "pin (\"Q_1\")");
  }

  @Test
  void viewsOfAnEarlierRunAreNamed() throws IOException {
    Files.writeString(
        Run.of(folder, "inspect --cell inv").folder().resolve("library.lib"), "library (old) {}");
    assertThat(Run.of(folder, "optimize --cell inv --verify none").succeeded().err())
        .contains("are of an earlier run");
  }

  @Test
  void anIdleFlipFlopsClockEnergyIsNgspices() throws Exception {
    Outside.ngspice();
    String liberty = Run.of(folder, VIEWS + " --cell dff").succeeded().text("library.lib");
    List<Double> atTheSlowerSlew =
        Pattern.compile("values \\(\"[^,]*, ([^\"]*)\"\\)")
            .matcher(liberty.substring(liberty.indexOf("pin (\"CLK\")")))
            .results()
            .limit(2)
            .map(found -> Double.valueOf(found.group(1)))
            .toList();
    Run sized = Run.of(folder, "optimize --cell inv --verify none").succeeded();
    Files.writeString(
        sized.folder().resolve("idle.cir"),
        """
        * The second cycle of two flip-flops, one that holds a zero and one a one
        .include generic-250nm.models
        .include sized.spice
        .temp 25
        vdd vdd 0 2.5
        vone one 0 2.5
        vclk clk 0 pulse(0 2.5 1n 166.7p 166.7p 1.8n 4n)
        x0 0 clk q0 vdd 0 dff
        x1 one clk q1 vdd 0 dff
        .tran 2p 9n
        .measure tran charge integ i(vdd) from=4.9n to=8.9n
        .end
        """);
    double charge = Child.ngspiceMeasure(sized.folder(), "idle.cir", "charge");
    assertThat(atTheSlowerSlew.get(0) + atTheSlowerSlew.get(1))
        .isCloseTo(-charge * 2.5 / 2 * 1e15, withinPercentage(3));
  }
}
