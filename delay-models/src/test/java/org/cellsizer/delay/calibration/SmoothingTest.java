package org.cellsizer.delay.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothingTest {
  /** Knots from 1 um to 8 um, each table of one entry. Leakage is a logarithm for unit width. */
  private static DeviceCalibration calibration(int knotCount, double ripple) {
    double[] knots =
        IntStream.range(0, knotCount)
            .mapToDouble(knot -> 1e-6 * Math.pow(8, knot / (knotCount - 1.0)))
            .toArray();
    return new DeviceCalibration(
        knots,
        knot -> {
          float[] current = {
            (float) (line(knots[knot]) * (1 + (knot % 2 == 0 ? ripple : -ripple)))
          };
          return new DeviceTable(current, new float[] {-12}, current);
        },
        new JunctionCharge(Collections.nCopies(5, new float[8])));
  }

  /** 500 uA for each micrometre beyond the first 0.1 um. */
  private static double line(double width) {
    return 500 * (width - 0.1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.001", "0.05, 0.5"})
  void keepsAStraightLineAndRemovesTheRippleOfBins(double ripple, double percentLeft) {
    DeviceCalibration smooth = Smoothing.of(calibration(25, ripple));
    assertThat(smooth.knot(0)).isCloseTo(1e-6, within(1e-15));
    assertThat(smooth.knot(smooth.knotCount() - 1)).isCloseTo(8e-6, within(1e-15));
    for (int knot = 0; knot < smooth.knotCount(); knot++) {
      DeviceTable table = smooth.table(knot);
      double expected = line(smooth.knot(knot));
      assertThat((double) table.switching()[0]).isCloseTo(expected, withinPercentage(percentLeft));
      assertThat((double) table.stray()[0]).isCloseTo(expected, withinPercentage(percentLeft));
      assertThat((double) table.leakage()[0]).isCloseTo(-12, within(1e-4));
    }
  }

  @Test
  void readsOnlyTheKnotsAroundTheWidthsInUse() {
    DeviceCalibration whole = calibration(25, 0.05);
    Set<Integer> read = new TreeSet<>();
    DeviceCalibration watched =
        new DeviceCalibration(
            IntStream.range(0, 25).mapToDouble(whole::knot).toArray(),
            knot -> {
              read.add(knot);
              return whole.table(knot);
            },
            whole.junction());

    // A knot is 2^(1/8) times the one before, from 1 um.
    DeviceCalibration smooth = watched.usedOver(new Interval(1.2e-6, 2.9e-6)).smoothed();

    assertThat((double) smooth.table(1).switching()[0])
        .isCloseTo(line(smooth.knot(1)), withinPercentage(1));
    assertThat(read).containsExactlyElementsOf(IntStream.rangeClosed(2, 13).boxed().toList());
  }

  @Test
  void leavesAModelWithoutBinsAlone() {
    DeviceCalibration plain = calibration(2, 0);
    assertThat(Smoothing.of(plain)).isSameAs(plain);
  }
}
