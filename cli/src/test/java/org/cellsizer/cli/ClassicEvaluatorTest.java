package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Elmore, FAST and RWQ on the command line. Their accuracy is tested in their module. */
class ClassicEvaluatorTest {
  @TempDir Path folder;

  @Test
  void aComparisonSumsUpEachEvaluatorsReadings() {
    Outside.ngspice();
    Run run =
        Run.of(
                folder,
                "compare --config ../examples/two-chain.toml --evaluator elmore,fast --samples 2")
            .succeeded();
    assertThat(run.rows("compare.csv")).allMatch(row -> !row.get("speed_ratio").isEmpty());
    for (String evaluator : List.of("elmore", "fast")) {
      DoubleSummaryStatistics errors =
          delays(run, "readings.csv", evaluator)
              .mapToDouble(row -> Math.abs(Run.number(row, "error_percent")))
              .summaryStatistics();
      CSVRecord summary = delays(run, "compare.csv", evaluator).findFirst().orElseThrow();
      // A rise and a fall for each draw.
      assertThat(errors.getCount()).isEqualTo(2 * 2);
      assertThat(Run.number(summary, "mean_percent"))
          .isCloseTo(errors.getAverage(), withinPercentage(0.01));
      assertThat(Run.number(summary, "worst_percent")).isEqualTo(errors.getMax());
    }
  }

  private static Stream<CSVRecord> delays(Run run, String file, String evaluator) {
    return run.rows(file).stream()
        .filter(row -> row.get("evaluator").equals(evaluator) && row.get("metric").equals("delay"));
  }

  @Test
  void theArcsOfFastHaveThePartsOfTheirEnergy() {
    CSVRecord arc =
        Run.of(folder, "evaluate --evaluator fast --cell inv --load 5fF --slew 2ns")
            .succeeded()
            .rows("arcs.csv")
            .get(0);
    assertThat(Run.number(arc, "short_circuit_fj")).isGreaterThan(50);
    assertThat(Run.number(arc, "subthreshold_fj")).isPositive();
    assertThat(Run.number(arc, "switching_fj") + Run.number(arc, "short_circuit_fj"))
        .isCloseTo(Run.number(arc, "energy_fj"), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"elmore", "fast", "rwq", "elmore,fast,transient"})
  void aSearchOnEachEndsInAResultThatNgspiceConfirms(String evaluator) {
    Outside.ngspice();
    Run run =
        Run.of(folder, "optimize --cell nand3 --cell and2 --cell latch --evaluator " + evaluator)
            .succeeded();
    assertThat(run.rows("results.csv"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              assertThat(row.get("evaluator")).isEqualTo(evaluator);
              assertThat(row.get("verified_by")).isEqualTo("ngspice");
            });
    // FAST promises no gain on a latch, for its timing checks are rough.
    List<String> improved =
        evaluator.equals("fast") ? List.of("nand3", "and2") : List.of("nand3", "and2", "latch");
    for (String cell : improved) {
      assertThat(Run.number(run.row("results.csv", cell), "cost")).as(cell).isLessThan(0.9);
    }
    List<CSVRecord> arcs =
        Run.of(
                folder.resolve("again"),
                "evaluate --tech generic-250nm --evaluator ngspice --cell nand3 --cell and2",
                folder.resolve("sized.spice"))
            .succeeded()
            .rows("arcs.csv");
    for (String cell : List.of("nand3", "and2")) {
      double worst =
          arcs.stream()
              .filter(arc -> arc.get("cell").equals(cell))
              .mapToDouble(arc -> Run.number(arc, "delay_ps"))
              .max()
              .orElseThrow();
      assertThat(Run.number(run.row("results.csv", cell), "delay_ps"))
          .as("the exported " + cell)
          .isCloseTo(worst, withinPercentage(0.01));
    }
  }

  @Test
  void aChainHandsEachResultOn() {
    List<CSVRecord> steps =
        Run.of(
                folder,
                "optimize --cell nand3 --verify none --minimize delay --max area=2x --evaluator"
                    + " elmore,fast,transient")
            .succeeded()
            .rows("trajectory.csv");
    assertThat(steps.stream().map(step -> step.get("evaluator")).distinct())
        .containsExactly("elmore", "fast", "transient");
    for (int i = 1; i < steps.size(); i++) {
      if (!steps.get(i).get("evaluator").equals(steps.get(i - 1).get("evaluator"))) {
        assertThat(steps.get(i).get("area_um2"))
            .isEqualTo(steps.get(i - 1).get("area_um2"))
            .isNotEqualTo(steps.get(0).get("area_um2"));
      }
    }
  }

  private Path squareLaw(String header, String model, double gain) throws IOException {
    StringBuilder text = new StringBuilder(header + "\n");
    for (int gate = 3; gate <= 10; gate++) {
      for (int drain = 1; drain <= 10; drain++) {
        double overdrive = gate / 4.0 - 0.5;
        double across = Math.min(overdrive, drain / 4.0);
        text.append(
            model
                + ",10um,1um,"
                + gate / 4.0
                + ","
                + drain / 4.0
                + ","
                + gain * (overdrive - across / 2) * across
                + "\n");
      }
    }
    return Files.writeString(folder.resolve("iv.csv"), text);
  }

  @Test
  void aFileOfMeasuredPointsReachesRwqWithItsUnits() throws IOException {
    Path data = squareLaw("Model,Width,Length,Vgs,Vds,Ids", "NCH", 1e-4);
    CSVRecord fall =
        Run.of(
                folder,
                "evaluate --evaluator rwq --cell inv --load 10pF --slew 10ps --rwq-regions 2"
                    + " --rwq-search annealing --rwq-data",
                data)
            .succeeded()
            .rows("arcs.csv")
            .stream()
            .filter(row -> row.get("output_edge").equals("fall"))
            .findFirst()
            .orElseThrow();
    // 3 squares of 10 uA/V^2 and Vov = 2 V: t = C / (k Vov) (2 Vt / Vov + ln(4 Vov / Vdd - 1)).
    assertThat(Run.number(fall, "delay_ps"))
        .isCloseTo(10e-12 / (3e-5 * 2) * (0.5 + Math.log(2.2)) * 1e12, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model,width,length,vgs,vds,current|nch|1e-4|iv.csv:1: the column current is not known",
        "model,width,length,vgs,vds,ids|nfet|1e-4|iv.csv:2: no selected cell has the model nfet",
        "model,width,length,vgs,vds,ids|nch|100|iv.csv:2: this point is not plausible"
      })
  void aFaultInMeasuredPointsHasItsLine(String header, String model, double gain, String message)
      throws IOException {
    Run run =
        Run.of(
            folder,
            "evaluate --evaluator rwq --cell inv --rwq-data",
            squareLaw(header, model, gain));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
