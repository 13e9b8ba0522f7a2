package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Elmore, FAST and RWQ against ngspice, and in a search. */
class ClassicEvaluatorTest {
  @TempDir Path folder;

  private static double error(Run run, String evaluator, String metric, String column) {
    return Run.number(
        run.rows("compare.csv").stream()
            .filter(
                row -> row.get("evaluator").equals(evaluator) && row.get("metric").equals(metric))
            .findFirst()
            .orElseThrow(),
        column + "_percent");
  }

  @Test
  void eachMeasuresEveryBuiltInCellWithinItsAim() {
    Outside.ngspice();
    Run run = Run.of(folder, "compare --errors-only --evaluator elmore,fast,rwq").succeeded();
    Map.of("elmore", 20.0, "fast", 10.0, "rwq", 5.0)
        .forEach(
            (evaluator, aim) ->
                assertThat(error(run, evaluator, "delay", "mean"))
                    .as(evaluator)
                    .isBetween(0.5, aim));
    assertThat(error(run, "rwq", "setup", "mean")).isLessThan(10);
  }

  @Test
  void eachKeepsItsAimOnSky130() {
    Outside.ngspice();
    Run run =
        Run.of(
                folder,
                "compare --errors-only --evaluator elmore,fast,rwq --tech sky130 --cell *__nor3_1"
                    + " --cell *__a21oi_1 --cell *__and2_1 --cell *__mux2_1",
                Outside.sky130Cells())
            .succeeded();
    Map.of("elmore", 20.0, "fast", 10.0, "rwq", 8.0)
        .forEach(
            (evaluator, aim) ->
                assertThat(error(run, evaluator, "delay", "mean")).as(evaluator).isLessThan(aim));
  }

  @Test
  void fastBeatsItsPublishedErrorsOnTheTwoTransistorChain() {
    Outside.ngspice();
    Run run =
        Run.of(folder, "compare --config ../examples/two-chain.toml --evaluator fast --samples 60")
            .succeeded();
    assertThat(run.rows("compare.csv")).allMatch(row -> !row.get("speed_ratio").isEmpty());
    assertThat(error(run, "fast", "delay", "mean")).isLessThan(6.1);
    assertThat(error(run, "fast", "delay", "worst")).isLessThan(13);
    assertThat(error(run, "fast", "energy", "mean")).isLessThan(2.1);
  }

  @Test
  void fastTellsThePartsOfTheEnergyApart() {
    Function<String, CSVRecord> arc =
        slew ->
            Run.of(folder, "evaluate --evaluator fast --cell inv --load 5fF --slew " + slew)
                .succeeded()
                .rows("arcs.csv")
                .get(0);
    CSVRecord quick = arc.apply("50ps");
    CSVRecord slow = arc.apply("2ns");
    assertThat(slow.get("switching_fj")).isEqualTo(quick.get("switching_fj"));
    assertThat(Run.number(slow, "short_circuit_fj"))
        .isGreaterThan(Run.number(quick, "short_circuit_fj") + 50);
    assertThat(Run.number(slow, "subthreshold_fj"))
        .isGreaterThan(10 * Run.number(quick, "subthreshold_fj"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"elmore", "fast", "rwq", "elmore,fast,transient"})
  void aSearchOnEachEndsInAResultThatNgspiceConfirms(String evaluator) {
    Outside.ngspice();
    Run run =
        Run.of(folder, "optimize --cell nand3 --cell and2 --cell latch --evaluator " + evaluator)
            .succeeded();
    assertThat(run.rows("results.csv"))
        .allSatisfy(
            row -> {
              assertThat(row.get("evaluator")).isEqualTo(evaluator);
              assertThat(Run.number(row, "cost"))
                  .as(row.get("cell"))
                  .isLessThanOrEqualTo(row.get("cell").equals("latch") ? 1 : 0.9);
            });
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
  void rwqTakesItsCurrentsFromMeasuredPoints() throws IOException {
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
