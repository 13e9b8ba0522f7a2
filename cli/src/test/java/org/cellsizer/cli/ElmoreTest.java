package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElmoreTest {
  @TempDir Path folder;

  private static final String INVERTER =
      "MP d A VDD VDD pch w=2u l=0.25u\nMN d A VSS VSS nch w=1u l=0.25u\n";

  /** The falling delay of an inverter with a net of wires, in picoseconds. */
  private double delay(String wires) throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("wired.sp"),
            ".subckt wired A Y VDD VSS\n" + INVERTER + wires + "\n.ends\n");
    return Run.of(folder, "evaluate --tech generic-250nm --evaluator elmore --load 20fF", netlist)
        .succeeded()
        .rows("arcs.csv")
        .stream()
        .filter(row -> row.get("output_edge").equals("fall"))
        .mapToDouble(row -> Run.number(row, "delay_ps"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void isExactOnALadder() throws IOException {
    String ladder = "R1 d n1 %s\nC1 n1 VSS 10f\nR2 n1 n2 %s\nC2 n2 VSS 5f\nR3 n2 Y %s";
    // Against 1 ohm each: 1000 x 35 fF + 2000 x 25 fF + 500 x 20 fF = 95 ps.
    assertThat(delay(ladder.formatted(1001, 2001, 501)) - delay(ladder.formatted(1, 1, 1)))
        .isCloseTo(Math.log(2) * 95, within(1e-3));
  }

  @Test
  void aSideBranchCountsThroughTheSharedPathAlone() throws IOException {
    String tree = "R1 d n1 %s\nR2 n1 n2 %s\nC2 n2 VSS 30f\nR3 n1 Y %s";
    // 1000 x 50 fF + 400 x 20 fF = 58 ps, whatever the branch's own resistance.
    assertThat(delay(tree.formatted(1001, 7000, 401)) - delay(tree.formatted(1, 1, 1)))
        .isCloseTo(Math.log(2) * 58, within(1e-3));
  }

  private void forEachCell(BiConsumer<SizableCell, PreparedCell> check) {
    CellLibrary library = new LibraryRequest().open();
    CellSizer sizer = new CellSizer(library).cache(Outside.CACHE);
    EvaluationAlgorithm elmore = sizer.evaluators(List.of("elmore")).get(0);
    library
        .sizable()
        .forEach(cell -> check.accept(cell, elmore.prepare(cell, sizer.benches().get(0))));
  }

  private static double[] draw(SizableCell cell, SplittableRandom random) {
    return random
        .doubles(cell.groups().size())
        .map(share -> 0.4e-6 * Math.pow(30, share))
        .toArray();
  }

  @Test
  void everyDelayIsConvexInTheLogarithmsOfTheWidths() {
    SplittableRandom random = new SplittableRandom(1);
    forEachCell(
        (cell, prepared) -> {
          for (int i = 0; i < 50; i++) {
            double[] first = draw(cell, random);
            double[] second = draw(cell, random);
            double[] middle =
                IntStream.range(0, first.length)
                    .mapToDouble(k -> Math.sqrt(first[k] * second[k]))
                    .toArray();
            List<List<Reading>> delays =
                Stream.of(first, second, middle)
                    .map(widths -> prepared.measure(widths).delays())
                    .toList();
            for (int arc = 0; arc < cell.logic().arcCount(); arc++) {
              assertThat(2 * delays.get(2).get(arc).value())
                  .as(cell.name())
                  .isLessThanOrEqualTo(
                      delays.get(0).get(arc).value() + delays.get(1).get(arc).value());
            }
          }
        });
  }

  @Test
  void gradientsAgreeWithDifferences() {
    SplittableRandom random = new SplittableRandom(2);
    forEachCell(
        (cell, prepared) -> {
          double[] widths = draw(cell, random);
          Measurement here = prepared.measureWithGradients(widths);
          for (int k = 0; k < widths.length; k++) {
            int group = k;
            double[] moved = widths.clone();
            moved[group] *= 1 + 1e-7;
            prepared
                .measure(moved)
                .readings()
                .forEach(
                    (series, there) ->
                        IntStream.range(0, there.size())
                            .forEach(
                                i -> {
                                  Reading reading = here.get(series).get(i);
                                  double expected = (there.get(i).value() - reading.value()) / 1e-7;
                                  assertThat(reading.gradient()[group] * widths[group])
                                      .as(cell.name() + " " + series)
                                      .isCloseTo(
                                          expected,
                                          within(
                                              1e-5
                                                      * (Math.abs(expected)
                                                          + Math.abs(reading.value()))
                                                  + 1e-30));
                                }));
          }
        });
  }

  @Test
  void theAlgorithmsAgreeOnItsOptimum() {
    assertThat(
            Run.of(
                    folder,
                    "benchmark --part algorithms --evaluator elmore --cell ao22 --weights"
                        + " delay=1,energy=1 --max-evaluations 20000")
                .succeeded()
                .rows("algorithms.csv"))
        .hasSize(15)
        .allSatisfy(
            row ->
                assertThat(Run.number(row, "above_best_percent"))
                    .as(row.get("algorithm"))
                    .isLessThan(0.5));
  }
}
