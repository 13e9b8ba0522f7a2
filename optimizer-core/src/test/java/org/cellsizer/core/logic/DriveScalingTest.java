package org.cellsizer.core.logic;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellsizer.core.Inverter;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriveScalingTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "4, 1, 1", "6, 2, 1", "32, 8, 2"})
  void eachStageGetsAQuarterOfTheNextOnesFactorRoundedUp(int drive, int second, int first) {
    SizableCell chain =
        Inverter.chain(
            "n j A VSS 1, p j A VDD 1, n k j VSS 1, p k j VDD 1, n Y k VSS 1, p Y k VDD 1",
            LayoutRules.NONE);
    assertThat(DriveScaling.factors(chain.cell(), chain.logic(), drive))
        .containsExactly(first, first, second, second, drive, drive);
  }
}
