package org.cellsizer.delay.elmore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Reference;
import org.cellsizer.delay.Requests;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;

class ElmoreEvaluatorTest {
  private static final ElmoreEvaluator ELMORE =
      new ElmoreEvaluator().configured(TestLibrary.settings());

  private static final String INVERTER =
      "MP d A VDD VDD pch w=2u l=0.25u\nMN d A VSS VSS nch w=1u l=0.25u\n";

  /** The falling delay of an inverter with a net of wires, in picoseconds. */
  private static double delay(String wires) {
    TestLibrary library =
        TestLibrary.read(
            "generic-250nm",
            SourceText.of(
                "wired.sp", ".subckt wired A Y VDD VSS\n" + INVERTER + wires + "\n.ends\n"));
    SizableCell cell = library.cell("wired");
    int fall =
        cell.logic().arcs().stream().map(arc -> arc.getValue().edge()).toList().indexOf(Edge.FALL);
    Measurement measured =
        ELMORE.prepare(cell, library.bench().withLoad(20e-15)).measure(cell.originalWidths());
    return 1e12 * measured.delays().get(fall).value();
  }

  @Test
  void measuresEveryBuiltInCellWithinItsAim() {
    Reference.Errors errors = Reference.builtIn().errorsOf(new ElmoreEvaluator());
    assertThat(errors.mean(Metric.DELAY)).isLessThan(20);
  }

  @Test
  void keepsItsAimOnSky130() {
    assertThat(Reference.sky130().errorsOf(new ElmoreEvaluator()).mean(Metric.DELAY))
        .isLessThan(20);
  }

  @Test
  void isExactOnALadder() {
    String ladder = "R1 d n1 %s\nC1 n1 VSS 10f\nR2 n1 n2 %s\nC2 n2 VSS 5f\nR3 n2 Y %s";
    // Against 1 ohm each: 1000 x 35 fF + 2000 x 25 fF + 500 x 20 fF = 95 ps.
    assertThat(delay(ladder.formatted(1001, 2001, 501)) - delay(ladder.formatted(1, 1, 1)))
        .isCloseTo(Math.log(2) * 95, within(1e-3));
  }

  @Test
  void aSideBranchCountsThroughTheSharedPathAlone() {
    String tree = "R1 d n1 %s\nR2 n1 n2 %s\nC2 n2 VSS 30f\nR3 n1 Y %s";
    // 1000 x 50 fF + 400 x 20 fF = 58 ps, whatever the branch's own resistance.
    assertThat(delay(tree.formatted(1001, 7000, 401)) - delay(tree.formatted(1, 1, 1)))
        .isCloseTo(Math.log(2) * 58, within(1e-3));
  }

  private static void forEachCell(BiConsumer<SizableCell, PreparedCell> check) {
    TestLibrary library = TestLibrary.builtIn();
    for (SizableCell cell : Requests.allCells(library)) {
      check.accept(cell, ELMORE.prepare(cell, library.bench()));
    }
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
          for (int group = 0; group < widths.length; group++) {
            double[] moved = widths.clone();
            moved[group] *= 1 + 1e-7;
            Measurement there = prepared.measure(moved);
            for (Measurement.Series series : there.readings().keySet()) {
              for (int i = 0; i < there.get(series).size(); i++) {
                Reading reading = here.get(series).get(i);
                double expected = (there.get(series).get(i).value() - reading.value()) / 1e-7;
                double tolerance = 1e-5 * (Math.abs(expected) + Math.abs(reading.value())) + 1e-30;
                assertThat(reading.gradient()[group] * widths[group])
                    .as(cell.name() + " " + series)
                    .isCloseTo(expected, within(tolerance));
              }
            }
          }
        });
  }
}
