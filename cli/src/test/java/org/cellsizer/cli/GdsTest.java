package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.layout.gds.GdsLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code optimize --gds} on the vendor's layouts. */
class GdsTest {
  private static final String NAND = "sky130_fd_sc_hd__nand2_1";
  private static final String AND = "sky130_fd_sc_hd__and2_1";

  @TempDir Path folder;

  private Run run(String technology, String arguments, Object... more) {
    Outside.ngspice();
    return Run.of(
            folder.resolve("out"),
            "optimize "
                + Outside.sky130("extracted/sky130_fd_sc_hd.spice")
                + " --tech "
                + technology
                + " --gds "
                + Outside.sky130("gds/sky130_fd_sc_hd.gds")
                + " "
                + arguments,
            more)
        .succeeded();
  }

  private String technology(String from, String to) throws IOException {
    return Files.writeString(
            folder.resolve("own.toml"),
            SourceText.builtIn("sky130.toml").text().replaceAll(from, to))
        .toString();
  }

  /** Magic extracts a cell from the written file, and netgen compares it with a netlist. */
  private boolean passesNetgen(String cell, String netlist) throws Exception {
    Files.writeString(
        folder.resolve("extract.tcl"),
        "cif istyle sky130(vendor)\ngds read out/sized.gds\nload "
            + cell
            + "\nextract all\next2spice lvs\next2spice -o layout.spice\nquit -noprompt\n");
    new Child(
            folder,
            Map.of(),
            List.of(Outside.magic().toString()),
            "-dnull -noconsole -rcfile /dev/null -T",
            Outside.shared("pdks/sky130A/libs.tech/magic/sky130A.tech"),
            "extract.tcl")
        .succeeded();
    Function<String, String> bare =
        text ->
            Pattern.compile("(?ms)^\\.subckt " + cell + " .*?^\\.ends")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group()
                .replaceAll("(?m)^C.*\\n| [ap][ds]=\\S+", "")
                .replaceAll("(?m)^X", "M")
                .replaceAll(" ([wl]=[\\d.]+)", " $1u");
    Files.writeString(
        folder.resolve("a.spice"),
        "* layout\n" + bare.apply(Files.readString(folder.resolve("layout.spice"))) + "\n");
    Files.writeString(folder.resolve("b.spice"), "* netlist\n" + bare.apply(netlist) + "\n");
    String log =
        new Child(
                folder,
                Map.of(),
                List.of(
                    Outside.program("netgen-lvs").toString(),
                    "-batch",
                    "lvs",
                    "a.spice " + cell,
                    "b.spice " + cell,
                    "nosetup",
                    "lvs.log"),
                "")
            .succeeded();
    return log.contains("Circuits match uniquely") && !log.contains("roperty errors");
  }

  @Test
  void theWrittenLayoutsPassNetgenAndTheFiguresAreThoseOfTheirExtraction() throws Exception {
    Run run =
        run(
            "sky130",
            "--minimize energy --max delay=1.2x --cell *__nand2_1 --cell *__and2_1 --magic",
            Outside.magic());
    CSVRecord measured =
        Run.of(
                folder.resolve("again"),
                "evaluate --tech sky130 --evaluator ngspice",
                folder.resolve("out/extracted.spice"))
            .succeeded()
            .row("metrics.csv", AND);

    assertThat(run.rows("layout.csv"))
        .hasSize(2)
        .extracting(row -> row.get("drc") + row.get("lvs") + row.get("changed"))
        .containsOnly("cleancleanyes");
    assertThat(Run.number(run.row("results.csv", AND), "delay_ps"))
        .isCloseTo(Run.number(measured, "delay_ps"), withinPercentage(0.05));
    assertThat(passesNetgen(AND, run.text("sized.spice"))).isTrue();
    assertThat(passesNetgen(NAND, run.text("sized.spice"))).isTrue();
    assertThat(
            passesNetgen(NAND, Files.readString(Outside.sky130("extracted/sky130_fd_sc_hd.spice"))))
        .isFalse();
  }

  @Test
  void whereOurRulesAreTooLenientMagicMakesTheCellBackOff() throws IOException {
    Run run =
        run(
            technology(
                "(?m)^(poly-overhang|.*-to-outline|well-.*|implant-enclosure) = .*", "$1 = 0"),
            "--minimize delay --load 50fF --cell *__inv_1 --magic",
            Outside.magic());

    assertThat(run.rows("layout.csv").get(0).get("note")).contains("fails DRC");
    assertThat(run.rows("layout.csv").get(0).get("drc")).isEqualTo("clean");
  }

  @Test
  void withoutMagicTheLayoutsAreWrittenAndMarkedUnchecked() throws IOException {
    Run run =
        run(technology("(?s)\\[magic].*", ""), "--minimize energy --verify none --cell *__nand2_1");

    assertThat(run.err()).contains("not checked");
    assertThat(run.row("layout.csv", NAND).toMap())
        .containsEntry("drc", "unchecked")
        .containsEntry("changed", "yes");
    assertThat(folder.resolve("out/extracted.spice")).doesNotExist();
  }

  @Test
  void aVariantForADesignGetsItsOwnLayoutAndMacro() throws IOException {
    Path design =
        Files.writeString(
            folder.resolve("top.v"),
            "module top (input a, input b, output y, output z); wire n, m;\n"
                + NAND
                + " f (.A(a), .B(b), .Y(n)); "
                + NAND
                + " g (.A(n), .B(b), .Y(m)); "
                + NAND
                + " h (.A(m), .B(b), .Y(y));\n"
                + NAND
                + " k (.A(n), .B(a), .Y(z)); endmodule");

    Run run =
        run(
            "sky130",
            "--variants 2 --cell *__nand2_1 --magic",
            Outside.magic(),
            "--lef",
            Outside.sky130("lef/sky130_fd_sc_hd.lef"),
            "--design",
            design);

    assertThat(run.row("layout.csv", NAND + "_v2").get("lvs")).isEqualTo("clean");
    assertThat(run.text("sized.lef")).contains("MACRO " + NAND + "_v2\n");
    assertThat(run.text("extracted.spice"))
        .contains(".subckt " + NAND + "_v2 A B VGND VNB VPB VPWR Y\n");
    assertThat(
            GdsLibrary.read("sized", Files.readAllBytes(folder.resolve("out/sized.gds")))
                .structures())
        .hasSize(437 + 1);
  }

  @Test
  void aTechnologyWithoutRulesIsRefused() {
    Run run =
        Run.of(folder, "optimize --cell inv --gds", Outside.sky130("gds/sky130_fd_sc_hd.gds"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("[drawing]");
  }
}
