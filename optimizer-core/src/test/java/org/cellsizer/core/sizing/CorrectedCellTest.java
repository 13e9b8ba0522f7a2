package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.microns;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectedCellTest {
  private static final double[] ANCHOR = {1};

  private static Measurement one(Measurement.Series series, double value, double slope) {
    return new Measurement(Map.of(series, List.of(new Reading(value, new double[] {slope}))));
  }

  /** The estimator reads 10 w, and the reference is given at w = 1. */
  @ParameterizedTest
  @CsvSource({
    "DELAYS, 15, 45, 15", // scaled by 1.5
    "DELAYS, 25, 45, 10", // too far for a ratio, so shifted by 15
    "DELAYS, -2, 18, 10", // a ratio would turn the slope round
    "CHECKS, 15, 35, 10", // these can pass through zero, and are always shifted
    "DROOPS, 15, 35, 10"
  })
  void aReadingIsScaledOrShiftedToAgreeAtTheAnchor(
      Measurement.Series series, double reference, double atThree, double slope) {
    PreparedCell corrected =
        new CorrectedCell(
            widths -> one(series, 10 * widths[0], 10), ANCHOR, one(series, reference, 0));
    Reading away = corrected.measureWithGradients(new double[] {3}).get(series).get(0);
    assertThat(corrected.measure(ANCHOR).get(series).get(0).value()).isCloseTo(reference, EXACTLY);
    assertThat(away.value()).isCloseTo(atThree, EXACTLY);
    assertThat(away.gradient()[0]).isCloseTo(slope, EXACTLY);
  }

  @Test
  void aFailureInABatchLeavesTheOthersCorrected() {
    PreparedCell estimator =
        RcModel.USUAL.failingWhere(widths -> widths[0] > 3e-6).prepare(Inverter.CELL, BENCH);
    Measurement reference =
        RcModel.USUAL.withPullUp(3).prepare(Inverter.CELL, BENCH).measure(microns(1, 1));
    List<Outcome> outcomes =
        new CorrectedCell(estimator, microns(1, 1), reference)
            .measureAll(List.of(microns(4, 1), microns(1, 2)));
    assertThat(outcomes.get(0)).isEqualTo(new Outcome.Failed("it does not switch"));
    assertThat(outcomes.get(1).orThrow().delays().get(1).value()).isCloseTo(36e-12 / 2, EXACTLY);
  }

  @Test
  void whatTheReferenceDoesNotReportIsLeftOut() {
    PreparedCell corrected =
        new CorrectedCell(
            RcModel.USUAL.prepare(Inverter.CELL, BENCH),
            microns(1, 1),
            one(Measurement.Series.LEAKAGE, 1e-9, 0));
    assertThat(corrected.measure(microns(1, 2)).readings())
        .containsOnlyKeys(Measurement.Series.LEAKAGE);
  }

  @Test
  void theSmoothedCellIsCorrectedToTheSameReference() {
    PreparedCell rippled =
        new PreparedCell() {
          @Override
          public Measurement measure(double[] widths) {
            return one(Measurement.Series.DELAYS, 10 * widths[0] + (widths[0] < 2 ? 0 : 1), 10);
          }

          @Override
          public Optional<PreparedCell> smoothed() {
            return Optional.of(widths -> one(Measurement.Series.DELAYS, 11 * widths[0], 11));
          }
        };
    PreparedCell smooth =
        new CorrectedCell(rippled, ANCHOR, one(Measurement.Series.DELAYS, 15, 0))
            .smoothed()
            .orElseThrow();
    assertThat(smooth.measure(new double[] {3}).delays().get(0).value()).isCloseTo(45, EXACTLY);
  }
}
