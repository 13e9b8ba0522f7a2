package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransientCellTest {
  private static final TestLibrary LIBRARY = TestLibrary.builtIn();

  /** The factor on a width in a central difference. */
  private static final double STEP = 1.04;

  /** The time steps move with the widths, which differences see and the adjoint does not. */
  private static final double NOISE = 0.01;

  private static final List<Metric> DIFFERENTIATED =
      List.of(
          Metric.DELAY,
          Metric.MEAN_DELAY,
          Metric.SLEW,
          Metric.ENERGY,
          Metric.LEAKAGE,
          Metric.AREA,
          Metric.INPUT_CAP,
          Metric.POWER,
          Metric.SETUP,
          Metric.HOLD,
          Metric.MIN_PULSE,
          Metric.CLOCK_ENERGY);

  private static PreparedCell prepare(EvaluationAlgorithm evaluator, SizableCell cell) {
    return evaluator.configured(TestLibrary.settings()).prepare(cell, LIBRARY.bench());
  }

  @ParameterizedTest
  @ValueSource(strings = {"nand3", "xor2_pass", "full_adder", "dff", "domino_ao22", "c2mos_inv"})
  void gradientsMatchFiniteDifferences(String name) {
    SizableCell cell = LIBRARY.cell(name);
    Bench bench = LIBRARY.bench();
    PreparedCell prepared = prepare(new TransientEvaluator(), cell);
    Random random = new Random(1);
    double[] widths =
        Arrays.stream(cell.originalWidths())
            .map(width -> width * random.nextDouble(0.8, 1.3))
            .toArray();
    CellMetrics here = new CellMetrics(cell, bench, widths, prepared.measureWithGradients(widths));
    List<CellMetrics> above = new ArrayList<>();
    List<CellMetrics> below = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      double[] up = widths.clone();
      double[] down = widths.clone();
      up[i] *= STEP;
      down[i] /= STEP;
      above.add(new CellMetrics(cell, bench, up, prepared.measure(up)));
      below.add(new CellMetrics(cell, bench, down, prepared.measure(down)));
    }
    for (Metric metric : DIFFERENTIATED.stream().filter(here::has).toList()) {
      // Sensitivities: a share of the metric for each unit of ln(width). A stage's own is near 1.
      List<Reading> terms = here.terms(metric);
      RealMatrix found = new Array2DRowRealMatrix(terms.size(), widths.length);
      RealMatrix expected = new Array2DRowRealMatrix(terms.size(), widths.length);
      double reference = reference(here, metric);
      for (int i = 0; i < widths.length; i++) {
        List<Reading> up = above.get(i).terms(metric);
        List<Reading> down = below.get(i).terms(metric);
        for (int term = 0; term < terms.size(); term++) {
          double change = up.get(term).value() - down.get(term).value();
          expected.setEntry(term, i, change / (STEP - 1 / STEP) / reference);
          found.setEntry(term, i, terms.get(term).gradient()[i] * widths[i] / reference);
        }
      }
      for (int term = 0; term < terms.size(); term++) {
        assertClose(
            found.getRowVector(term), expected.getRowVector(term), metric + " term " + term);
      }
      for (int i = 0; i < widths.length; i++) {
        assertClose(
            found.getColumnVector(i), expected.getColumnVector(i), metric + " by width " + i);
      }
    }
  }

  /** Beyond the noise the tolerances are relative, so that no small gradient passes as zero. */
  private static void assertClose(RealVector found, RealVector expected, String what) {
    for (int i = 0; i < found.getDimension(); i++) {
      double tolerance = Math.min(0.03, NOISE + 0.25 * Math.abs(expected.getEntry(i)));
      assertThat(found.getEntry(i))
          .as("%s, entry %d", what, i)
          .isCloseTo(expected.getEntry(i), within(tolerance));
    }
    assertThat(found.getDistance(expected)).as(what).isLessThan(NOISE + 0.15 * expected.getNorm());
  }

  /** A slew or a check is the difference of two times, and carries the errors of both. */
  private static double reference(CellMetrics metrics, Metric metric) {
    boolean difference = metric == Metric.SLEW || metric.isCheck();
    return Math.abs(metrics.value(metric)) + (difference ? metrics.value(Metric.DELAY) : 0);
  }

  @Test
  void aMeasurementDoesNotDependOnEarlierOnes() {
    SizableCell cell = LIBRARY.cell("aoi22");
    PreparedCell prepared = prepare(new TransientEvaluator(), cell);
    String first = prepared.measure(cell.originalWidths()).toString();
    prepared.measureWithGradients(
        Arrays.stream(cell.originalWidths()).map(width -> width * 2.5).toArray());
    assertThat(prepared.measure(cell.originalWidths()).toString()).isEqualTo(first);
  }

  @Test
  void theLeakageOfEachStateAgreesWithNgspice() {
    Outside.ngspice();
    Outside.shared("pdks/freepdk45");
    // The built-in processes leak picoamperes, which is no more than SPICE's gmin passes.
    TestLibrary library = TestLibrary.builtIn("../examples/freepdk45.toml");
    SizableCell cell = library.cell("nand3");
    Function<EvaluationAlgorithm, List<Double>> leakage =
        evaluator ->
            evaluator
                .configured(TestLibrary.settings())
                .prepare(cell, library.bench())
                .leakageByState(cell.originalWidths());
    List<Double> expected = leakage.apply(new NgspiceEvaluator());
    List<Double> found = leakage.apply(new TransientEvaluator());
    assertThat(found).hasSize(8);
    for (int state = 0; state < found.size(); state++) {
      assertThat(found.get(state)).isCloseTo(expected.get(state), withinPercentage(3));
    }
  }

  @Test
  void anOutputsWaveformAgreesWithNgspice() {
    Outside.ngspice();
    SizableCell cell = LIBRARY.cell("nor2");
    Transition transition = cell.logic().transitions().get(0);
    Function<EvaluationAlgorithm, Waveform> waveform =
        evaluator ->
            prepare(evaluator, cell)
                .waveform(cell.originalWidths(), transition, transition.arcs().get(0))
                .orElseThrow();
    Waveform expected = waveform.apply(new NgspiceEvaluator());
    Waveform found = waveform.apply(new TransientEvaluator());
    double vdd = LIBRARY.bench().corner().vdd();
    assertThat(Collections.max(found.voltages()) - Collections.min(found.voltages()))
        .isGreaterThan(0.99 * vdd);
    for (int i = 0; i < found.times().size(); i++) {
      assertThat(found.voltages().get(i))
          .isCloseTo(voltageAt(expected, found.times().get(i)), within(0.02 * vdd));
    }
  }

  private static double voltageAt(Waveform waveform, double time) {
    List<Double> times = waveform.times();
    int next = 1;
    while (next < times.size() - 1 && times.get(next) < time) {
      next++;
    }
    double share = (time - times.get(next - 1)) / (times.get(next) - times.get(next - 1));
    return (1 - share) * waveform.voltages().get(next - 1) + share * waveform.voltages().get(next);
  }
}
