package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.sizing.Sizings.costOf;
import static org.cellsizer.core.sizing.Sizings.method;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;
import static org.cellsizer.core.sizing.Sizings.widthsOf;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.core.Glob;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.Thresholds;
import org.junit.jupiter.api.Test;

class DeviceSizingTest {
  private static final Thresholds HIGHER =
      new Thresholds(Map.of("n", high("n", Polarity.N), "p", high("p", Polarity.P)));

  private static DeviceModel high(String name, Polarity polarity) {
    return new DeviceModel(
        name + "_hvt", polarity, false, 1, List.of(Terminal.values()), Set.of(), List.of());
  }

  private static List<String> models(SizingResult result) {
    return result.figures().orElseThrow().cell().cell().transistors().stream()
        .map(each -> each.kind().model().name())
        .toList();
  }

  @Test
  void theSlackThatSizingMakesIsSpentOnHigherThresholds() {
    // At (1, 2) both edges take 12 ps, and 15 ps at the higher threshold, against 16 ps before.
    SizingResult result = size(task(Goal.LEAST_LEAKAGE).with(HIGHER));
    assertThat(models(result)).containsExactly("n_hvt", "p_hvt");
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
    assertThat(costOf(result)).isCloseTo(0.1, EXACTLY);
    assertThat(result.note()).isEqualTo("2 of 2 transistors have the higher threshold");
  }

  @Test
  void withFixedWidthsOnlyTheTransistorOffTheCriticalArcMoves() {
    SizingResult result =
        size(task(Inverter.under(Inverter.frozen("*")), Goal.LEAST_LEAKAGE).with(HIGHER));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(models(result)).containsExactly("n_hvt", "p");
    assertThat(costOf(result)).isCloseTo((0.1 + 1) / 2, EXACTLY);
  }

  @Test
  void thresholdsThatTheVerifierFindsTooSlowAreTakenBack() {
    // Either edge would take 36 ps. Widths alone can still narrow the NMOS until it takes 16 ps.
    SizingResult result =
        size(
            task(Goal.LEAST_LEAKAGE, Sizings.verifiedBy(RcModel.USUAL.withHighThreshold(3)))
                .with(HIGHER));
    assertThat(models(result)).containsExactly("n", "p");
    assertThat(widthsOf(result)).containsExactly(0.75, 1.5);
  }

  @Test
  void widthsMakeUpForAThresholdThatTheVerifierFindsSlower() {
    // At (0.75, 2.25) both edges take 16 ps with the PMOS alone at 1.5 times its resistance.
    SizingResult result =
        size(
            task(Goal.LEAST_LEAKAGE, Sizings.verifiedBy(RcModel.USUAL.withHighThreshold(1.5)))
                .with(HIGHER));
    assertThat(models(result)).containsExactly("n", "p_hvt");
    assertThat(widthsOf(result)).containsExactly(0.75, 2.25);
  }

  @Test
  void anOriginalThatDoesNotWorkFailsWithTheReason() {
    SizingResult result =
        size(
            task(Goal.LEAST_LEAKAGE, method(RcModel.USUAL.failingWhere(widths -> true)))
                .with(HIGHER));
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.note()).isEqualTo("it does not switch");
  }

  private static final GateLengths LONGER =
      new GateLengths(List.of(1.25 * Sketch.LENGTH, 1.5 * Sketch.LENGTH, 3 * Sketch.LENGTH));

  private static List<Double> stretches(SizingResult result) {
    return result.figures().orElseThrow().cell().cell().transistors().stream()
        .map(each -> Math.rint(100 * each.kind().length() / Sketch.LENGTH) / 100)
        .toList();
  }

  private static SizingTask atFixedWidths() {
    return task(
        Inverter.under(Inverter.frozen("*")),
        Goal.minimize(Metric.LEAKAGE, List.of(Limit.times(Metric.DELAY, 1))));
  }

  @Test
  void aGateGrowsAsFarAsItsSlackAllowsAndItsAreaCounts() {
    // The fall takes 8 ps of the 16 ps that the rise takes.
    SizingResult result = size(atFixedWidths().with(LONGER));
    assertThat(stretches(result)).containsExactly(1.5, 1.0);
    SizingResult.Figures figures = result.figures().orElseThrow();
    assertThat(figures.after().get(0).value(Metric.AREA))
        .isCloseTo(1.25 * figures.before().get(0).value(Metric.AREA), EXACTLY);
    assertThat(result.note()).isEqualTo("1 of 2 transistors have another gate length");
  }

  @Test
  void aThresholdAndALengthGoTogether() {
    // 8 ps x 1.25 x 1.5 is 15 ps.
    SizingResult result = size(atFixedWidths().with(LONGER).with(HIGHER));
    assertThat(models(result)).containsExactly("n_hvt", "p");
    assertThat(stretches(result)).containsExactly(1.5, 1.0);
  }

  @Test
  void aFrozenGateAndOneLongerThanTheListKeepTheirLengths() {
    assertThat(
            size(atFixedWidths().with(LONGER.except(List.of(new Glob("*")), List.of()))).status())
        .isEqualTo(Status.UNCHANGED);
    assertThat(
            atFixedWidths()
                .with(new GateLengths(List.of(Sketch.LENGTH / 2)))
                .deviceOptions()
                .isEmpty())
        .isTrue();
  }
}
