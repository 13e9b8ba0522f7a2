package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriveProbeTest {
  private static final SizableCell CELL = new Sketch(Sketch.INVERTER).inRow();

  /** A delay of 20 ps + R C, with R = 3 kohm um over the first width. It fails above a load. */
  private record Linear(double mostLoad) implements EvaluationAlgorithm {
    @Override
    public String name() {
      return "linear";
    }

    @Override
    public PreparedCell prepare(SizableCell cell, Bench bench) {
      return widths -> {
        if (bench.load() > mostLoad) {
          throw new EvaluationException("it does not switch");
        }
        double rc = 3e-3 / widths[0] * bench.load();
        Measurement.Builder readings = new Measurement.Builder();
        readings.add(
            Measurement.Series.DELAYS, new Reading(20e-12 + rc, new double[] {-rc / widths[0], 0}));
        return readings.build();
      };
    }
  }

  private static Bench bench(double load) {
    return new Bench(null, load, 50e-12, 0);
  }

  private static Outcome measure(double mostLoad, DriveProbe.Need need) {
    Request request = Request.of(CELL, bench(1e-15), CELL.originalWidths());
    return DriveProbe.measureAll(new Linear(mostLoad), List.of(request), List.of(need)).get(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 200e-15})
  void theSlopeAndItsGradientAreThoseOfTheLineAtAnyLoad(double load) {
    Linear evaluator = new Linear(1);
    Measurement measured =
        new DriveProbe(CELL, bench(load))
            .around(evaluator.prepare(CELL, bench(load)), evaluator)
            .measureWithGradients(new double[] {1.5e-6, 1e-6});
    Reading slope = measured.get(Measurement.Series.DRIVE_RESISTANCES).get(0);
    assertThat(slope.value()).isCloseTo(2000, within(1e-6));
    assertThat(slope.gradient()[0]).isCloseTo(-2000 / 1.5e-6, withinPercentage(1e-6));
    // The original's output devices are 0.8 um wide in the mean, which suits 9.6 fF.
    assertThat(measured.get(Measurement.Series.LOADED_DELAYS).get(0).value())
        .isCloseTo(20e-12 + 2000 * 9.6e-15, withinPercentage(1e-6));
  }

  @Test
  void aDriveThatCannotBeMeasuredIsUnknownOrAFailure() {
    assertThat(
            measure(5e-15, DriveProbe.Need.WANTED)
                .orThrow()
                .get(Measurement.Series.DRIVE_RESISTANCES))
        .isEmpty();
    assertThatThrownBy(measure(5e-15, DriveProbe.Need.REQUIRED)::orThrow)
        .hasMessageContaining("between 4.8 fF and 19.2 fF: it does not switch");
  }
}
