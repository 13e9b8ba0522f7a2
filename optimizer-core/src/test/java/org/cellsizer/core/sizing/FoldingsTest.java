package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class FoldingsTest {
  /** Its PMOS row has two fingers, which leaves room for a second NMOS finger. */
  private static final SizableCell CELL =
      new Sketch("n Y A VSS 0.6, p Y A m 1, p m A VDD 1").inRow();

  private static Foldings within(double times) {
    return new Foldings(
        CELL, Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.FOOTPRINT, times))));
  }

  private static List<Double> widestInMicrometres(SizableCell cell) {
    return cell.free().stream()
        .map(free -> Math.rint(free.choices().get(free.choices().size() - 1).get(0) * 1e8) / 100)
        .toList();
  }

  @Test
  void theSameFootprintLeavesTheFoldsOfTheEmptierRow() {
    assertThat(widestInMicrometres(within(1).affordable())).containsExactly(1.2, 1.0, 1.0);
  }

  @Test
  void aRegionHoldsOneFolding() {
    SizableCell region = within(9).regionOf(new double[] {0.9e-6, 0.5e-6, 2.4e-6});
    assertThat(widestInMicrometres(region)).containsExactly(1.2, 1.0, 3.0);
    assertThat(within(9).isOneFolding(region)).isTrue();
    assertThat(within(9).isOneFolding(CELL)).isFalse();
  }

  @Test
  void theLastSiteGoesToTheFingerThatIsNeededMost() {
    Footprints footprints = new Footprints(CELL);
    double site = Sketch.ROW.site() * Sketch.ROW.height();
    double original = footprints.at(CELL.originalWidths());
    List<double[]> roundings =
        within(1 + site / original).roundings(new double[] {0.6e-6, 1.2e-6, 1.8e-6});
    assertThat(roundings)
        .extracting(
            widths -> List.of(footprints.fingers(1, widths[1]), footprints.fingers(2, widths[2])))
        .containsExactly(List.of(1, 1), List.of(1, 2));
  }
}
