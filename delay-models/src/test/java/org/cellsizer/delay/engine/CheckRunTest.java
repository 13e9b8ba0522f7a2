package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;

class CheckRunTest {
  /**
   * When the enable comes too late, its master latches the wrong value, and Q shows nothing until
   * then.
   */
  private static final String ENABLE_FLIP_FLOP =
      """
      .subckt edff D E CLK Q VDD VSS
      Xcn CLK cn VDD VSS inv
      Xc cn c VDD VSS inv
      Xen E en VDD VSS inv
      Xnew D dn E en VDD VSS tri
      Xold Q dn en E VDD VSS tri
      Xpass dn m cn c VDD VSS pass
      Xm m mn VDD VSS inv
      Xkeep mn m c cn VDD VSS tri
      Xon mn s c cn VDD VSS pass
      Xs s sn VDD VSS inv
      Xhold sn s cn c VDD VSS tri
      Xq sn Q VDD VSS inv
      .ends
      .subckt inv A Y VDD VSS
      MP Y A VDD VDD pmos w=1.2u l=0.25u
      MN Y A VSS VSS nmos w=0.6u l=0.25u
      .ends
      .subckt pass A Y ON OFF VDD VSS
      MP A OFF Y VDD pmos w=0.6u l=0.25u
      MN A ON Y VSS nmos w=0.6u l=0.25u
      .ends
      .subckt tri A Y ON OFF VDD VSS
      Xi A an VDD VSS inv
      Xp an Y ON OFF VDD VSS pass
      .ends
      """;

  private static final double STEP = 1.06;

  @Test
  void aCheckThatEndsAtACliffHasItsGradient() {
    TestLibrary library =
        TestLibrary.read(Technology.DEFAULT, SourceText.of("edff.sp", ENABLE_FLIP_FLOP));
    SizableCell cell = library.cell("edff");
    PreparedCell prepared =
        new TransientEvaluator().configured(TestLibrary.settings()).prepare(cell, library.bench());
    double[] widths = cell.originalWidths();
    Measurement here = prepared.measureWithGradients(widths);
    List<Reading> slopes = here.get(Measurement.Series.CHECK_SLOPES);
    int[] cliffs =
        IntStream.range(0, slopes.size()).filter(i -> slopes.get(i).value() == 0).toArray();
    assertThat(cliffs).isNotEmpty();
    List<Measurement> beside =
        IntStream.range(0, 2 * widths.length)
            .mapToObj(
                i -> {
                  double[] moved = widths.clone();
                  moved[i / 2] *= i % 2 == 0 ? STEP : 1 / STEP;
                  return prepared.measure(moved);
                })
            .toList();
    for (int check : cliffs) {
      IntToDoubleFunction at = i -> beside.get(i).get(Measurement.Series.CHECKS).get(check).value();
      RealVector expected =
          new ArrayRealVector(
              IntStream.range(0, widths.length)
                  .mapToDouble(
                      i ->
                          (at.applyAsDouble(2 * i) - at.applyAsDouble(2 * i + 1))
                              / (STEP - 1 / STEP))
                  .toArray());
      RealVector found =
          new ArrayRealVector(here.get(Measurement.Series.CHECKS).get(check).gradient())
              .ebeMultiply(new ArrayRealVector(widths));
      assertThat(found.getDistance(expected)).isLessThan(0.25 * expected.getNorm());
    }
  }
}
