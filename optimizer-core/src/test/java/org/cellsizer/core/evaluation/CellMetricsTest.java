package org.cellsizer.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.metricsAt;
import static org.cellsizer.core.Inverter.microns;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CellMetricsTest {
  private static final Pin CLOCK = new Pin("CK", 2);
  private static final Pin DATA = new Pin("D", 4);
  private static final Pin RESET = new Pin("R", 5);

  private static Transition edge(Pin pin, Edge edge, Edge... output) {
    List<Arc> arcs = Stream.of(output).map(each -> new Arc(new Pin("Q", 3), each)).toList();
    return new Transition(pin, edge, 0, 0, "", arcs, List.of());
  }

  private static List<Reading> readings(double... values) {
    return Arrays.stream(values).mapToObj(Reading::of).toList();
  }

  /** A flip-flop with a reset, and made-up readings in no unit. */
  private static CellMetrics flipFlop(double resetDelay) {
    Transition capture = edge(CLOCK, Edge.RISE, Edge.RISE);
    Transition data = edge(DATA, Edge.RISE);
    Transition release = edge(CLOCK, Edge.FALL);
    List<TimingCheck> checks =
        List.of(
            new TimingCheck(TimingCheck.Type.SETUP, data, capture),
            new TimingCheck(TimingCheck.Type.HOLD, capture, data),
            new TimingCheck(TimingCheck.Type.SETUP, edge(DATA, Edge.FALL), capture),
            new TimingCheck(TimingCheck.Type.MIN_PULSE, capture, release));
    CellLogic logic =
        new CellLogic(
            CellKind.FLIP_FLOP,
            List.of(),
            List.of(CLOCK, DATA, RESET),
            List.of(),
            List.of(),
            List.of(),
            List.of(
                capture,
                edge(CLOCK, Edge.RISE, Edge.FALL),
                edge(RESET, Edge.RISE, Edge.FALL),
                edge(CLOCK, Edge.RISE),
                release,
                data),
            new Sequencing(Optional.of(CLOCK), checks, List.of()),
            Map.of(),
            "");
    Measurement measurement =
        new Measurement(
            Map.of(
                Measurement.Series.DELAYS, readings(100, 120, resetDelay),
                Measurement.Series.ENERGIES, readings(10, 20, 60, 3, 4, 500),
                Measurement.Series.PIN_CAPACITANCES, readings(1, 2, 3, 4, 5, 6),
                Measurement.Series.CHECKS, readings(30, -15, 45, 70)));
    return new CellMetrics(Inverter.CELL.with(logic), BENCH, microns(1, 1), measurement);
  }

  @ParameterizedTest
  @CsvSource({
    "delay, 24e-12",
    "mean-delay, 15e-12",
    "slew, 48e-12",
    "energy, 12e-15",
    "leakage, 1.5e-9",
    "power, 121.5e-9", // 12 fJ at 10 MHz, and the leakage
    "area, 0.45e-12",
    "input-cap, 12e-15",
    "imbalance, 4",
    "drive-resistance, 2000"
  })
  void anInverterHasTheMetricsWorkedByHand(String metric, double expected) {
    // At (2, 1) it falls in 6 ps and rises in 24 ps.
    assertThat(metricsAt(2, 1).value(Metric.named(metric))).isCloseTo(expected, EXACTLY);
  }

  @ParameterizedTest
  @EnumSource(names = {"DELAY", "MEAN_DELAY", "POWER", "AREA", "IMBALANCE"})
  void aGradientIsTheCentralDifference(Metric metric) {
    double difference =
        (metricsAt(2, 1.0001).value(metric) - metricsAt(2, 0.9999).value(metric)) / 2e-10;
    assertThat(Reading.max(metricsAt(2, 1).terms(metric)).gradient()[1])
        .isCloseTo(difference, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @EnumSource(names = {"SETUP", "HOLD", "MIN_PULSE", "CLOCK_ENERGY", "NOISE_MARGIN", "DROOP"})
  void aMetricThatDoesNotApplyIsNotANumber(Metric metric) {
    assertThat(metricsAt(2, 1).has(metric)).isFalse();
    assertThat(metricsAt(2, 1).value(metric)).isNaN();
  }

  @Test
  void theDelayOfAFlipFlopIsSetupPlusClockToQUnlessItsResetIsSlower() {
    assertThat(flipFlop(150).value(Metric.DELAY)).isEqualTo(45 + 120);
    assertThat(flipFlop(170).value(Metric.DELAY)).isEqualTo(170);
  }

  @ParameterizedTest
  @CsvSource({"SETUP, 45", "HOLD, -15", "MIN_PULSE, 70", "ENERGY, 30", "CLOCK_ENERGY, 7"})
  void eachMetricOfAFlipFlopTakesItsOwnEdges(Metric metric, double expected) {
    assertThat(flipFlop(150).value(metric)).isEqualTo(expected);
  }

  @Test
  void inputCapacitanceHasAPartForEachPin() {
    assertThat(flipFlop(150).parts(Metric.INPUT_CAP))
        .extracting(part -> Reading.max(part).value())
        .containsExactly(5.0, 3.0, 6.0);
  }

  @Test
  void theWorstNoiseMarginIsTheLeastOverRailsAndCornersLessTheOffset() {
    Measurement even =
        metricsAt(1, 1).measurement().with(Measurement.Series.TRIP_POINTS, readings(0.45, 0.5));
    Measurement skewed =
        even.with(Measurement.Series.TRIP_POINTS, readings(0.4, 0.7))
            .with(Measurement.Series.OFFSETS, readings(0.02, 0.05));
    List<CellMetrics> corners =
        Stream.of(even, skewed)
            .map(each -> new CellMetrics(Inverter.CELL, BENCH, microns(1, 1), each))
            .toList();
    assertThat(corners.get(0).value(Metric.NOISE_MARGIN)).isCloseTo(0.45, EXACTLY);
    assertThat(CellMetrics.worst(corners, Metric.NOISE_MARGIN)).isCloseTo(1 - 0.7 - 0.05, EXACTLY);
  }
}
