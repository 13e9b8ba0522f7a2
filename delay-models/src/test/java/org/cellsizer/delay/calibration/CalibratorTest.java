package org.cellsizer.delay.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibratorTest {
  @TempDir Path folder;

  private static EvaluationSettings settings(Path cache, Optional<Path> simulator) {
    return new EvaluationSettings(
        cache,
        new SimulatorSettings("ngspice", simulator, Optional.empty(), SimulatorSettings.USUAL_TIME),
        FitSettings.USUAL,
        2,
        Progress.SILENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic-250nm", "generic-700nm"})
  void shippedCalibrationsAreWhatNgspiceMeasures(String technology) {
    Outside.ngspice();
    TestLibrary library = TestLibrary.builtIn(technology);
    List<WidthGroup> groups = library.cell("inv").groups();
    Corner corner = library.technology().corners().get(0);
    Calibrator shipping =
        new Calibrator(
            settings(folder.resolve("empty"), Optional.of(folder.resolve("no-ngspice"))), true);
    Calibrator measuring =
        new Calibrator(settings(folder.resolve("fresh"), Optional.empty()), false);
    measuring.calibrate(groups, List.of(corner), WidthScope.BOUNDS);
    for (WidthGroup group : groups) {
      DeviceCalibration shipped = shipping.of(group, corner);
      DeviceCalibration measured = measuring.of(group, corner);
      assertThat(shipped.knotCount()).isEqualTo(measured.knotCount());
      assertThat(shipped.junction().knee()).isEqualTo(measured.junction().knee());
      for (int knot = 0; knot < shipped.knotCount(); knot++) {
        assertThat(shipped.knot(knot)).isEqualTo(measured.knot(knot));
        assertSame(
            shipped.table(knot).switching(),
            measured.table(knot).switching(),
            DeviceTable.SWITCHING_VALUES);
        assertSame(shipped.table(knot).stray(), measured.table(knot).stray(), 1);
      }
    }
  }

  private static void assertSame(float[] shipped, float[] measured, int kinds) {
    assertThat(shipped).hasSameSizeAs(measured);
    for (int kind = 0; kind < kinds; kind++) {
      int[] entries = IntStream.iterate(kind, i -> i < shipped.length, i -> i + kinds).toArray();
      double largest =
          Arrays.stream(entries).mapToDouble(i -> Math.abs(measured[i])).max().orElseThrow();
      assertThat(
              Arrays.stream(entries)
                  .mapToDouble(i -> Math.abs(shipped[i] - measured[i]))
                  .max()
                  .orElseThrow())
          .as("run config/ship-calibrations")
          .isLessThan(1e-3 * largest);
    }
  }
}
