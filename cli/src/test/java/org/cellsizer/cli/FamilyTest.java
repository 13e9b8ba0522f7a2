package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Profiles and drive strengths. */
class FamilyTest {
  @TempDir Path folder;

  @Test
  void profilesAreInterchangeableAndInOrder() {
    Run run =
        Run.of(
                folder,
                "optimize --verify none --cell and2 --cell aoi21 --profile fast --profile"
                    + " balanced,low-power")
            .succeeded();
    List<String> profiles = List.of("fast", "balanced", "low-power");
    for (String cell : List.of("and2", "aoi21")) {
      List<CSVRecord> rows =
          profiles.stream().map(name -> run.row(name + "/results.csv", cell)).toList();
      assertThat(rows.stream().map(row -> Run.number(row, "mean_delay_ps")).toList())
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(rows.stream().map(row -> -Run.number(row, "power_nw")).toList())
          .isSorted()
          .doesNotHaveDuplicates();
    }
    assertThat(
            profiles.stream()
                .map(name -> functions(folder.resolve(name + "/sized.spice")))
                .distinct())
        .hasSize(1);
  }

  private List<String> functions(Path netlist) {
    return Run.of(folder.resolve("inspected"), "inspect", netlist)
        .succeeded()
        .rows("cells.csv")
        .stream()
        .map(row -> row.get("cell") + " " + row.get("inputs") + " " + row.get("function"))
        .toList();
  }

  @Test
  void aDerivedCellDoesTheSameAndDrivesItsMultipleOfTheLoadAsFast() {
    Outside.ngspice();
    Run run =
        Run.of(folder, "optimize --cell nand2 --cell buf --drive 2,8 --load 20fF").succeeded();
    assertThat(run.rows("results.csv"))
        .extracting(row -> row.get("cell"))
        .containsExactly("buf", "buf_x2", "buf_x8", "nand2", "nand2_x2", "nand2_x8");
    Path netlist = folder.resolve("sized.spice");
    assertThat(
            functions(netlist).stream()
                .filter(text -> text.startsWith("nand2"))
                .map(text -> text.replaceFirst("\\S+", "")))
        .hasSize(3)
        .containsOnly(
            functions(netlist).stream()
                .filter(text -> text.startsWith("nand2 "))
                .findFirst()
                .orElseThrow()
                .substring(5));
    Run again =
        Run.of(
                folder.resolve("again"),
                "evaluate --tech generic-250nm --evaluator ngspice --load 160fF --cell *_x8",
                netlist)
            .succeeded();
    for (String cell : List.of("buf_x8", "nand2_x8")) {
      assertThat(Run.number(again.row("metrics.csv", cell), "delay_ps"))
          .isCloseTo(Run.number(run.row("results.csv", cell), "delay_ps"), withinPercentage(0.05));
    }
    assertThat(Run.number(run.row("results.csv", "nand2_x8"), "delay_ps"))
        .isCloseTo(Run.number(run.row("results.csv", "nand2"), "delay_ps"), withinPercentage(2));
    assertThat(Run.number(run.row("results.csv", "buf_x8"), "input_cap_ff"))
        .isLessThan(2.5 * Run.number(run.row("results.csv", "buf"), "input_cap_before_ff"));
  }

  @Test
  void aDerivedCellNeverTakesAnothersName() {
    Run first =
        Run.of(folder.resolve("a"), "optimize --verify none --cell inv --drive 2").succeeded();
    Run second =
        Run.of(
            folder,
            "optimize --tech generic-250nm --verify none --cell inv --drive 2",
            first.folder().resolve("sized.spice"));
    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("inv_x2, like another subcircuit");
  }
}
