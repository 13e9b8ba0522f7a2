package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.microns;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Reading;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class WithTripPointsTest {
  /** The output switches 10 ps after the input passes 0.4 V of 1 V. */
  private record Comparing() implements EvaluationAlgorithm {
    @Override
    public String name() {
      return "comparing";
    }

    @Override
    public PreparedCell prepare(SizableCell cell, Bench bench) {
      List<Reading> delays =
          List.of(Reading.of(10e-12 - 0.1 * bench.ramp()), Reading.of(10e-12 + 0.1 * bench.ramp()));
      return widths -> new Measurement(Map.of(Measurement.Series.DELAYS, delays));
    }
  }

  @Test
  void aSlowRampTurnsTheDelayIntoTheTripPoint() {
    Measurement measured =
        new WithTripPoints(new Comparing()).prepare(Inverter.CELL, BENCH).measure(microns(1, 1));
    // A ramp of 100 ns moves on by 0.1 mV in those 10 ps.
    List<Reading> trips = measured.get(Measurement.Series.TRIP_POINTS);
    assertThat(trips.get(0).value()).isCloseTo(0.4001, EXACTLY);
    assertThat(trips.get(1).value()).isCloseTo(0.3999, EXACTLY);
    assertThat(measured.delays().get(1).value()).isCloseTo(20e-12, EXACTLY);
  }
}
