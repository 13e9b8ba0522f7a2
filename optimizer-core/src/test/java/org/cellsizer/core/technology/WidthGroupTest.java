package org.cellsizer.core.technology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.junit.jupiter.api.Test;

class WidthGroupTest {
  private static final DeviceKind KIND =
      new DeviceKind(
          new DeviceModel(
              "n", Polarity.N, false, 1, List.of(Terminal.values()), Set.of(), List.of()),
          1e-7,
          1,
          false,
          new TreeMap<>());

  private static double[] levelsInNanometres(double original) {
    WidthGroup group =
        new WidthGroup(
            List.of(0),
            KIND,
            original,
            Interval.ALL,
            new Interval(420e-9, 450e-9),
            true,
            Double.POSITIVE_INFINITY,
            1e-7);
    return Arrays.stream(group.levels(10e-9)).map(width -> Math.rint(width * 1e9)).toArray();
  }

  @Test
  void levelsAreTheGridWithinTheBounds() {
    assertThat(levelsInNanometres(435e-9)).containsExactly(420, 430, 440, 450);
  }

  @Test
  void aDeviceOutsideTheBoundsMayKeepItsWidth() {
    assertThat(levelsInNanometres(360e-9)).containsExactly(360, 420, 430, 440, 450);
    assertThat(levelsInNanometres(900e-9)).containsExactly(420, 430, 440, 450, 900);
  }
}
