package org.cellsizer.core.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Polarity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldedCellTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n Y A m 1, n m B VSS 1 | 1",
        "n Y A VSS 1, n Y B VSS 1, n Y C VSS 1 | 1",
        "n Y A VSS 1, n m B k 1 | 2",
        "n Y A m 1, n k B m 1, n VSS C m 1 | 2",
        "n Y A m 1, n m B VSS 1, n VSS C Y 1 | 1",
        "p Y A VDD 1 | 0"
      })
  void aRowNeedsOneStripForEachEulerTrail(String lines, int strips) {
    assertThat(FoldedCell.asStated(new Sketch(lines).cell()).strips(Polarity.N)).isEqualTo(strips);
  }

  @Test
  void foldingEveryFingerOfAStarInTwoClosesItsBreak() {
    Cell star = new Sketch("n Y A m 1, n k B m 1, n VSS C m 1").cell();
    assertThat(new FoldedCell(star, new double[] {2, 2, 2}).strips(Polarity.N)).isEqualTo(1);
  }

  @Test
  void onlyTheFullerRowSetsTheWidth() {
    ToIntFunction<String> sites =
        lines -> FoldedCell.inRow(new Sketch(lines).cell(), Sketch.ROW).sites(Sketch.ROW);
    int three = sites.applyAsInt("n Y A VSS 0.6, p Y A VDD 3");
    assertThat(three).isEqualTo(sites.applyAsInt(Sketch.INVERTER) + 2);
    assertThat(sites.applyAsInt("n Y A VSS 1.8, p Y A VDD 3")).isEqualTo(three);
    assertThat(sites.applyAsInt("n Y A VSS 1.81, p Y A VDD 3")).isEqualTo(three + 1);
  }

  @Test
  void aDrawnAreaChangesByWholeSites() {
    Cell cell = new Sketch(Sketch.INVERTER).cell();
    FoldedCell stated = FoldedCell.asStated(cell);
    CellLayout layout =
        new CellLayout(
            Sketch.ROW,
            true,
            Optional.of(new CellLayout.Drawn(7e-12, stated.sites(Sketch.ROW))),
            Optional.empty());
    assertThat(layout.footprint(stated)).isEqualTo(7e-12);
    assertThat(layout.footprint(new FoldedCell(cell, new double[] {1, 3})))
        .isCloseTo(7e-12 + 2 * 0.5e-6 * 3e-6, within(1e-20));
  }
}
