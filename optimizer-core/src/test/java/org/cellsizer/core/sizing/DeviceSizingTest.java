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
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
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
    // Either edge would take 18 ps. Widths alone can still narrow the NMOS until it takes 16 ps.
    SizingResult result =
        size(
            task(Goal.LEAST_LEAKAGE, Sizings.verifiedBy(RcModel.USUAL.withHighThreshold(1.5)))
                .with(HIGHER));
    assertThat(models(result)).containsExactly("n", "p");
    assertThat(widthsOf(result)).containsExactly(0.75, 1.5);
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
}
