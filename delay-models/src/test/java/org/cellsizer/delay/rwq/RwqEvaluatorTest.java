package org.cellsizer.delay.rwq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Reference;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RwqEvaluatorTest {
  @Test
  void measuresEveryBuiltInCellWithinItsAim() {
    Reference.Errors errors = Reference.builtIn().errorsOf(new RwqEvaluator());
    assertThat(errors.mean(Metric.DELAY)).isLessThan(5);
    assertThat(errors.mean(Metric.SETUP)).isLessThan(10);
  }

  @Test
  void keepsItsAimOnSky130() {
    assertThat(Reference.sky130().errorsOf(new RwqEvaluator()).mean(Metric.DELAY)).isLessThan(8);
  }

  /** An NMOS of ten squares with k = 10 uA/V^2 a square and Vt = 0.5 V. */
  private static List<FitSettings.MeasuredCurrent> squareLaw() {
    List<FitSettings.MeasuredCurrent> points = new ArrayList<>();
    for (int gate = 3; gate <= 10; gate++) {
      for (int drain = 1; drain <= 10; drain++) {
        double overdrive = gate / 4.0 - 0.5;
        double across = Math.min(overdrive, drain / 4.0);
        double current = 1e-4 * (overdrive - across / 2) * across;
        points.add(new FitSettings.MeasuredCurrent("NCH", 10, gate / 4.0, drain / 4.0, 0, current));
      }
    }
    return points;
  }

  @ParameterizedTest
  @EnumSource(FitSettings.Search.class)
  void takesItsCurrentsFromMeasuredPoints(FitSettings.Search search) {
    TestLibrary library = TestLibrary.builtIn();
    SizableCell cell = library.cell("inv");
    EvaluationSettings usual = TestLibrary.settings();
    FitSettings fit = new FitSettings(2, search, squareLaw());
    Measurement measured =
        new RwqEvaluator()
            .configured(
                new EvaluationSettings(
                    usual.cache(), usual.simulator(), fit, usual.jobs(), usual.progress()))
            .prepare(cell, new Bench(library.bench().corner(), 10e-12, 10e-12, 1e7))
            .measure(cell.originalWidths());
    int fall =
        cell.logic().arcs().stream().map(arc -> arc.getValue().edge()).toList().indexOf(Edge.FALL);
    // 3 squares of 10 uA/V^2 and Vov = 2 V: t = C / (k Vov) (2 Vt / Vov + ln(4 Vov / Vdd - 1)).
    assertThat(measured.delays().get(fall).value())
        .isCloseTo(10e-12 / (3e-5 * 2) * (0.5 + Math.log(2.2)), withinPercentage(1));
  }
}
