package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The usual goals keep each cell what it is. */
class DriveTest {
  private static final String SKY =
      " --tech sky130 $SHARED/pdks/sky130A/libs.ref/sky130_fd_sc_hd/spice/sky130_fd_sc_hd.spice";

  @TempDir Path folder;

  private double metric(String arguments, String column) {
    return Run.number(
        Run.of(folder.resolve("measured"), "evaluate " + arguments)
            .succeeded()
            .rows("metrics.csv")
            .get(0),
        column);
  }

  @ParameterizedTest
  @ValueSource(strings = {"transient", "elmore", "fast", "rwq"})
  void everyEvaluatorGivesTheSlopeThatNgspiceShowsWhateverTheLoad(String evaluator) {
    Outside.ngspice();
    // The inverter's devices are 0.75 and 1.5 um wide, which suits 13.5 fF.
    Function<String, List<Double>> delays =
        load ->
            Run.of(folder, "evaluate --cell inv --evaluator ngspice --load " + load)
                .succeeded()
                .rows("arcs.csv")
                .stream()
                .map(row -> Run.number(row, "delay_ps"))
                .toList();
    List<Double> light = delays.apply("6.75fF");
    List<Double> heavy = delays.apply("27fF");
    double slope = Math.max(heavy.get(0) - light.get(0), heavy.get(1) - light.get(1)) / (27 - 6.75);
    double own = metric("--cell inv --load 1fF --evaluator " + evaluator, "drive_resistance_kohm");
    assertThat(own).isCloseTo(slope, withinPercentage(evaluator.equals("transient") ? 1 : 20));
    assertThat(
            metric(
                "--cell inv --load fo4 --driver buf --evaluator " + evaluator,
                "drive_resistance_kohm"))
        .isEqualTo(own);
  }

  @Test
  void aStrongBufferStaysStrongUnlessTheGoalLetsItGo() {
    Outside.ngspice();
    String atItsLoad = " --cell *__buf_8 --evaluator ngspice --load 80fF";
    double before = metric(SKY + atItsLoad, "delay_ps");
    ToDoubleFunction<String> after =
        goal -> {
          Run.of(folder, "optimize --cell *__buf_8" + SKY + goal).succeeded();
          return metric(folder.resolve("sized.spice") + " --tech sky130" + atItsLoad, "delay_ps");
        };
    assertThat(after.applyAsDouble("")).isLessThan(1.02 * before);
    assertThat(after.applyAsDouble(Run.FREE_DRIVE)).isGreaterThan(1.3 * before);
  }

  @Test
  void aDelayCellIsLeftAsItIsWithANote() {
    Outside.ngspice();
    String command = "optimize --verify none --cell *__dlygate4sd1_1" + SKY;
    CSVRecord kept = Run.of(folder, command).succeeded().rows("results.csv").get(0);
    assertThat(kept.get("status")).isEqualTo("skipped");
    assertThat(kept.get("note")).contains("delay cell", "4 stages");
    assertThat(
            Run.of(folder, command + Run.FREE_DRIVE)
                .succeeded()
                .rows("results.csv")
                .get(0)
                .get("status"))
        .isEqualTo("sized");
  }

  @Test
  void driveCanBeMinimisedAndLimitedInOhms() {
    CSVRecord least =
        Run.of(
                folder,
                "optimize --cell nor2 --verify none --minimize drive-resistance --max area=1.5x")
            .succeeded()
            .row("results.csv", "nor2");
    assertThat(Run.number(least, "drive_resistance_kohm"))
        .isLessThan(0.75 * Run.number(least, "drive_resistance_before_kohm"));
    CSVRecord limited =
        Run.of(
                folder,
                "optimize --cell nor2 --verify none --minimize area --max drive-resistance=3kohm")
            .succeeded()
            .row("results.csv", "nor2");
    assertThat(Run.number(limited, "drive_resistance_kohm")).isBetween(2.85, 3.0);
  }

  /** The folder was written by 0.2.0, and the two tables by its own merge. */
  @Test
  void theShardsOfAFirstFormatRunMergeAsTheyDid() throws IOException {
    Path stored = Path.of("src/test/resources/run-format-1");
    Path journal = Files.createDirectories(folder.resolve(".cellsizer/journal"));
    try (Stream<Path> files = Files.list(stored)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".gz")).toList()) {
        Files.copy(file, journal.resolve(file.getFileName()));
      }
    }
    Files.copy(stored.resolve("run.json"), folder.resolve("run.json"));
    Run merged = Run.of(folder, "merge").succeeded();
    for (String table : List.of("results.csv", "widths.csv")) {
      List<CSVRecord> expected = Run.read(stored.resolve(table));
      assertThat(merged.rows(table))
          .zipSatisfy(expected, (row, old) -> assertThat(row.toList()).startsWith(old.values()));
    }
  }
}
