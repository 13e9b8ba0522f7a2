package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Liberty and Verilog views, with ngspice, Yosys and OpenSTA as the oracles. */
class LibertyTest {
  private static final String SMALL_GRID = " --slews 40ps,300ps --loads 5fF,20fF,60fF";
  private static final String COUNTER =
      """
      module counter (input clk, input up, output reg [3:0] n);
        always @(posedge clk) n <= up ? n + 4'd1 : n ^ (n >> 1);
      endmodule
      """;

  @TempDir Path folder;

  /** The text of the first group with this header. */
  private static String group(String text, String header) {
    assertThat(text.contains(header)).as(header).isTrue();
    int start = text.indexOf(header);
    int end = text.indexOf('{', start) + 1;
    for (int depth = 1; depth > 0; end++) {
      depth += text.charAt(end) == '{' ? 1 : text.charAt(end) == '}' ? -1 : 0;
    }
    return text.substring(start, end);
  }

  private static List<Double> values(String table) {
    return Pattern.compile("-?\\d[\\d.e-]*")
        .matcher(table.substring(table.indexOf("values")))
        .results()
        .map(found -> Double.valueOf(found.group()))
        .toList();
  }

  private String tool(String name, String... arguments) throws Exception {
    return new Child(
            folder,
            Map.of(),
            Stream.concat(Stream.of(Outside.program(name).toString()), Stream.of(arguments))
                .toList(),
            "")
        .succeeded();
  }

  @Test
  void cellsWhoseNodesAreThrownFarBeyondTheRailsGetWholeTables() throws IOException {
    Outside.ngspice();
    Run run =
        Run.of(
            folder,
            "characterize --verify none --cell INVX1 --cell TBUFX2 --cell DFFNEGX1 "
                + Outside.osu());
    assertThat(run.succeeded().err()).doesNotContain("its tables end");
    assertThat(run.text("library.lib")).contains("INVX1", "TBUFX2", "DFFNEGX1");
  }

  @Test
  void theWholeBuiltInLibraryLoadsInYosysAbcAndOpenSta() throws Exception {
    String liberty =
        Run.of(folder, "characterize --verify none" + SMALL_GRID).succeeded().text("library.lib");
    Files.writeString(
        folder.resolve("load.tcl"),
        "read_liberty library.lib\nputs \"[llength [get_lib_cells */*]] cells\"\nexit\n");
    assertThat(tool("sta", "-no_splash", "-no_init", "load.tcl").strip())
        .startsWith("36 cells")
        .doesNotContain("Warning", "Error");
    assertThat(
            tool(
                "yosys",
                "-q",
                "-p",
                "read_liberty -lib library.lib; design -reset; read_verilog library.v; proc"))
        .doesNotContainIgnoringCase("error");
    assertThat(tool("yosys-abc", "-c", "read_lib library.lib")).containsPattern("has \\d\\d cells");
    assertThat(group(liberty, "cell (\"dff\")"))
        .contains(
            "clocked_on : \"CLK\"",
            "setup_rising",
            "hold_rising",
            "rising_edge",
            "min_pulse_width",
            "pg_pin (\"VDD\")");
    assertThat(group(liberty, "cell (\"latch\")")).contains("latch (", "setup_falling");
    assertThat(group(liberty, "cell (\"c2mos_inv\")"))
        .contains("three_state_enable", "three_state_disable");
    assertThat(group(liberty, "cell (\"xor2\")")).contains("positive_unate", "negative_unate");
    assertThat(group(group(liberty, "cell (\"aoi21\")"), "pin (\"Y\")"))
        .contains("when : \"A1&!A2\"");
  }

  @Test
  void aTablesCornerIsWhatNgspiceMeasuresThere() throws IOException {
    Outside.ngspice();
    Run run = Run.of(folder, "characterize --cell inv --spot-checks 4" + SMALL_GRID).succeeded();
    String liberty = run.text("library.lib");
    Run reference =
        Run.of(
                folder.resolve("ngspice"),
                "evaluate --cell inv --evaluator ngspice --slew 300ps --load 5fF")
            .succeeded();
    for (CSVRecord arc : reference.rows("arcs.csv")) {
      String edge = arc.get("output_edge");
      assertThat(1e3 * values(group(liberty, "cell_" + edge + " (")).get(3))
          .isCloseTo(Run.number(arc, "delay_ps"), withinPercentage(2));
      assertThat(1e3 * values(group(liberty, edge + "_transition (")).get(3))
          .isCloseTo(Run.number(arc, "slew_ps"), withinPercentage(2));
    }
    assertThat(Pattern.compile("leakage_power \\(").matcher(liberty).results()).hasSize(2);
    assertThat(run.rows("spot-check.csv")).isNotEmpty();
  }

  @Test
  void aMappedCircuitIsProvedAndTimedOnTheOriginalAndTheSizedCells() throws IOException {
    Stream.of("yosys", "sta").forEach(Outside::program);
    Run run =
        Run.of(
                folder,
                "benchmark --part flow --cell inv --cell buf --cell nand2 --cell nor2 --cell xor2"
                    + " --cell dff --max-evaluations 30"
                    + SMALL_GRID
                    + " --circuit",
                Files.writeString(folder.resolve("counter.v"), COUNTER))
            .succeeded();
    List<CSVRecord> rows =
        run.rows("flow.csv").stream()
            .filter(row -> row.get("circuit").equals("counter.v"))
            .toList();
    assertThat(rows)
        .extracting(row -> row.get("library"), row -> row.get("equivalent"))
        .containsExactly(tuple("original", "proved"), tuple("sized", "proved"));
    assertThat(rows)
        .allSatisfy(row -> assertThat(Run.number(row, "period_ps")).isBetween(200.0, 3000.0));
  }

  @Test
  void openStaTimesABlockOnOurLibertyAsWeDo() {
    Stream.of("yosys", "sta", "ngspice").forEach(Outside::program);
    CSVRecord row =
        Run.of(folder, "benchmark --part timing --circuit ../examples/adder8.v")
            .succeeded()
            .rows("timing.csv")
            .get(0);
    assertThat(Run.number(row, "opensta_percent")).isBetween(-10.0, 10.0);
    assertThat(Run.number(row, "latest_over_static")).isBetween(0.5, 1.03);
  }

  @Test
  void eachCornerHasAFileAndTheAreaSaysWhereItIsFrom() throws IOException {
    Path lef =
        Files.writeString(folder.resolve("cells.lef"), "MACRO inv\n  SIZE 1.5 BY 4 ;\nEND inv\n");
    Run run =
        Run.of(
                folder,
                "characterize --verify none --cell inv --cell nand2 --dont-use nand* --corner"
                    + " nominal --corner nominal:2.25:25"
                    + SMALL_GRID
                    + " --lef",
                lef)
            .succeeded();
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> corners = files.filter(file -> file.toString().endsWith(".lib")).toList();
      assertThat(corners).hasSize(2);
      String liberty = Files.readString(corners.get(0));
      assertThat(group(liberty, "cell (\"inv\")"))
          .contains("area : 6;", "from cells.lef")
          .doesNotContain("dont_use");
      assertThat(group(liberty, "cell (\"nand2\")")).contains("estimated", "dont_use : true");
    }
    assertThat(run.err()).contains("nand2");
  }

  @Test
  void optimizeCharacterisesTheSizedCell() throws IOException {
    String grid = " --verify none --cell nor2" + SMALL_GRID;
    Run sized = Run.of(folder.resolve("sized"), "optimize --liberty" + grid).succeeded();
    Run again =
        Run.of(
                folder,
                "characterize --tech generic-250nm" + grid,
                sized.folder().resolve("sized.spice"))
            .succeeded();
    assertThat(group(sized.text("library.lib"), "cell (\"nor2\")"))
        .isEqualTo(group(again.text("library.lib"), "cell (\"nor2\")"));
  }
}
