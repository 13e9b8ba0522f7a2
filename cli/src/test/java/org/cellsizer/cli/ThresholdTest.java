package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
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
}
