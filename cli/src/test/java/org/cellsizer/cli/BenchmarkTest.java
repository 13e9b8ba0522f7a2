package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That the races against ngspice run, and compare like with like. No time is asserted. */
class BenchmarkTest {
  @TempDir Path folder;

  @BeforeEach
  void needsNgspice() {
    Outside.ngspice();
  }

  @Test
  void aDeckTooCoarseForTheMultiplexersEdgesDoesNotEndTheRace() {
    Run run =
        Run.of(
            folder, "benchmark --part speed --tech sky130 --cell *__mux2_1", Outside.sky130Cells());
    assertThat(run.succeeded().rows("speed.csv"))
        .extracting(row -> row.get("cell"), row -> row.get("arcs"))
        .containsExactly(tuple("sky130_fd_sc_hd__mux2_1", "12"), tuple("geometric mean", ""));
  }

  @Test
  void theSearchOnNgspiceEndsAtTheSameCost() {
    List<CSVRecord> rows =
        Run.of(folder, "benchmark --part loop --cell nand2").succeeded().rows("loop.csv");
    assertThat(rows)
        .extracting(row -> row.get("job"))
        .containsExactly("optimize on ngspice", "optimize", "optimize and verify");
    assertThat(Run.number(rows.get(2), "mean_cost"))
        .isLessThan(0.9)
        .isCloseTo(Run.number(rows.get(0), "mean_cost"), within(0.005));
  }

  @Test
  void oneThreadAndTwoSolveTheSameProblem() {
    List<CSVRecord> rows =
        Run.of(folder, "benchmark --part library --jobs 2 --cell nand2 --cell nor2")
            .succeeded()
            .rows("library.csv");
    assertThat(rows)
        .filteredOn(row -> row.get("job").equals("optimize"))
        .extracting(row -> row.get("threads"), row -> row.get("mean_cost"))
        .containsExactly(
            tuple("2", rows.get(1).get("mean_cost")), tuple("1", rows.get(1).get("mean_cost")));
  }
}
