package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Leakage recovery on FreePDK45, confirmed in ngspice. */
class ThresholdTest {
  private static final String COMMAND =
      "optimize --tech ../examples/freepdk45-vt.toml --vt NMOS_VTL=NMOS_VTH --vt PMOS_VTL=PMOS_VTH"
          + " ";

  private static final String ADDER =
      """
      module adder2 (input [1:0] a, input [1:0] b, input cin, output [1:0] sum, output cout);
        full_adder bit0 (.A(a[0]), .B(b[0]), .CI(cin), .S(sum[0]), .CO(carry));
        full_adder bit1 (.A(a[1]), .B(b[1]), .CI(carry), .S(sum[1]), .CO(cout));
      endmodule
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--cell full_adder, 0.55",
    "ADDER --top adder2, 0.55",
    "ADDER --top adder2 --keep-widths, 0.95"
  })
  void leakageFallsForAPercentOfDelay(String subject, double share) throws IOException {
    Outside.ngspice();
    Outside.shared("pdks/freepdk45");
    Path adder = Files.writeString(folder.resolve("adder2.v"), ADDER);
    Run run =
        Run.of(folder.resolve("out"), COMMAND + subject.replace("ADDER", adder.toString()))
            .succeeded();
    CSVRecord result = run.rows("results.csv").get(0);
    assertThat(result.get("verified_by")).isEqualTo("ngspice");
    assertThat(Run.number(result, "leakage_nw"))
        .isLessThan(share * Run.number(result, "leakage_before_nw"));
    assertThat(Run.number(result, "delay_ps"))
        .isLessThanOrEqualTo(1.01 * Run.number(result, "delay_before_ps"));
    assertThat(run.text("sized.spice")).containsIgnoringCase("MOS_VTH");
  }

  private Run withLengths(String subject) throws IOException {
    Outside.ngspice();
    Outside.shared("pdks/freepdk45");
    Path adder = Files.writeString(folder.resolve("adder2.v"), ADDER);
    return Run.of(
            folder.resolve("out"),
            "optimize --tech ../examples/freepdk45-vt.toml --lengths 50nm,60nm "
                + subject.replace("ADDER", adder.toString()))
        .succeeded();
  }

  @Test
  void longerGatesCutLeakageAsTheExportShowsInNgspice() throws IOException {
    String subject = "--cell nand2 --cell xor2 --minimize leakage --max delay=1.029x";
    Run run = withLengths(subject);
    Run again =
        Run.of(
                folder.resolve("again"),
                "evaluate --tech ../examples/freepdk45-vt.toml --evaluator ngspice --cell nand2"
                    + " --cell xor2",
                run.folder().resolve("sized.spice"))
            .succeeded();
    for (CSVRecord result : run.rows("results.csv")) {
      CSVRecord exported = again.row("metrics.csv", result.get("cell"));
      assertThat(Run.number(exported, "leakage_nw"))
          .isLessThan(0.65 * Run.number(result, "leakage_before_nw"));
      assertThat(Run.number(exported, "delay_ps"))
          .isLessThan(1.03 * Run.number(result, "delay_before_ps"));
      assertThat(exported.get("area_um2")).isEqualTo(result.get("area_um2"));
    }
    assertThat(run.rows("widths.csv"))
        .allMatch(row -> row.get("length_before_um").equals("0.05"))
        .anyMatch(row -> row.get("length_um").equals("0.06"));
    List<String> first =
        List.of(run.text("sized.spice"), run.text("results.csv"), run.text("widths.csv"));
    Run resumed = withLengths(subject);
    assertThat(
            List.of(
                resumed.text("sized.spice"),
                resumed.text("results.csv"),
                resumed.text("widths.csv")))
        .isEqualTo(first);
  }

  @Test
  void aBlockTradesItsSlackForLength() throws IOException {
    Run run = withLengths("ADDER --top adder2 --keep-widths");
    CSVRecord result = run.rows("results.csv").get(0);
    assertThat(Run.number(result, "leakage_nw"))
        .isLessThan(0.9 * Run.number(result, "leakage_before_nw"));
    assertThat(Run.number(result, "area_um2"))
        .isLessThanOrEqualTo(1.1 * Run.number(result, "area_before_um2"));
    assertThat(run.text("sized.spice")).contains("l=0.06u");
  }

  @Test
  void aDesignSavesPowerByLengthsAlone() throws IOException {
    Run run =
        withLengths(
            "--design ADDER --keep-widths --frequency 1MHz --minimize power --max period=1.03x");
    CSVRecord design = run.rows("designs.csv").get(0);
    assertThat(Run.number(design, "power_uw"))
        .isLessThan(0.95 * Run.number(design, "power_before_uw"));
    assertThat(Run.number(design, "period_ps"))
        .isLessThanOrEqualTo(1.03 * Run.number(design, "period_before_ps"));
    assertThat(run.rows("widths.csv"))
        .allMatch(
            row ->
                row.get("width_um").equals(row.get("width_before_um"))
                    && row.get("length_before_um").equals("0.05"))
        .anyMatch(row -> row.get("length_um").equals("0.06"));
    assertThat(run.text("sized.spice")).contains("l=0.06u");
  }

  @Test
  void aLengthThatNoTransistorCanTakeIsRefused() {
    Run run = Run.of(folder.resolve("out"), "optimize --cell inv --lengths 0.1um");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--lengths 0.1 um: no transistor can take it");
  }
}
