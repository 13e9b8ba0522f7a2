package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.microns;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.Reading;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class InSurroundingsTest {
  /** It has 1 kohm on both edges, and an input of 12 fF. */
  private static final SizableCell HELPER =
      Inverter.chain("n Y A VSS 1, p Y A VDD 2", LayoutRules.NONE);

  private static PreparedCell among(Optional<SizableCell> driver, Optional<SizableCell> load) {
    return new InSurroundings(RcModel.USUAL, new Surroundings(driver, load, 4))
        .prepare(Inverter.CELL, BENCH);
  }

  private static double[] picoseconds(List<Reading> times) {
    return times.stream().mapToDouble(time -> time.value() * 1e12).toArray();
  }

  @Test
  void aFanOutOfFourReplacesTheLoadOfTheBench() {
    Measurement measured = among(Optional.empty(), Optional.of(HELPER)).measure(microns(2, 1));
    // 48 fF behind 0.5 kohm and 2 kohm.
    assertThat(picoseconds(measured.delays())).containsExactly(new double[] {24, 96}, within(1e-9));
    assertThat(picoseconds(measured.slews())).containsExactly(new double[] {48, 192}, within(1e-9));
    assertThat(measured.energies().get(1).value()).isCloseTo(48e-15, EXACTLY);
  }

  @Test
  void behindADriverAWideInputCostsTime() {
    Measurement measured =
        among(Optional.of(HELPER), Optional.empty()).measureWithGradients(microns(2, 3));
    // The driver takes 4 (n + p) = 20 ps. The fall's slope by n is 4 - 12 / n^2 ps/um.
    assertThat(picoseconds(measured.delays()))
        .containsExactly(new double[] {20 + 6, 20 + 8}, within(1e-9));
    assertThat(measured.delays().get(0).gradient())
        .containsExactly(new double[] {1e-6, 4e-6}, within(1e-15));
    assertThat(measured.pinCapacitances().get(0).value()).isCloseTo(20e-15, EXACTLY);
  }

  @Test
  void theDelayOfTheUnloadedDriverDoesNotCount() {
    // Its first stage takes 12 ps on one edge and 24 ps on the other, whatever its load.
    SizableCell buffer =
        Inverter.chain("n m A VSS 1, p m A VDD 1, n Y m VSS 1, p Y m VDD 2", LayoutRules.NONE);
    Measurement measured = among(Optional.of(buffer), Optional.of(HELPER)).measure(microns(2, 3));
    assertThat(picoseconds(measured.delays()))
        .containsExactly(new double[] {20 + 24, 20 + 32}, within(1e-9));
  }
}
