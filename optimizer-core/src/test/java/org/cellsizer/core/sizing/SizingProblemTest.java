package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.metricsAt;
import static org.cellsizer.core.sizing.Sizings.task;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cellsizer.core.Glob;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class SizingProblemTest {
  private static SizingProblem problem(SizableCell cell) {
    SizingTask task = task(cell, Goal.DEFAULT);
    Scorer scorer =
        new Scorer(
            Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.AREA, 1))),
            List.of(metricsAt(1.5, 1.5)),
            Map.of());
    return new SizingProblem(
        task, task.prepare(RcModel.USUAL), scorer, cell.originalWidths(), new AtomicInteger());
  }

  @Test
  void gradientsAreByTheLogarithmOfEachWidth() {
    SizingProblem problem = problem(Inverter.CELL);
    Sample sample = problem.sampleWithGradients(new double[] {Math.log(1.1e-6), Math.log(1.2e-6)});
    // The rise is the worse edge, at 20 ps of 16. It goes as 1 / p, and the area as (n + p) / 3.
    assertThat(problem.hasGradients()).isTrue();
    assertThat(Reading.max(sample.objective().get(0)).gradient())
        .containsExactly(new double[] {0, -1.25}, within(1e-9));
    assertThat(sample.limits().get(0).gradient())
        .containsExactly(new double[] {1.1 / 3, 1.2 / 3}, within(1e-9));
  }

  @Test
  void widthsThatARatioBindsAreOneVariable() {
    LayoutRules.Ratio twice = new LayoutRules.Ratio(new Glob("M1"), new Glob("M0"), 2);
    SizingProblem problem =
        problem(Inverter.under(new LayoutRules(false, List.of(), List.of(twice), List.of())));
    Sample sample = problem.sampleWithGradients(new double[] {Math.log(1.2e-6)});
    assertThat(sample.cost()).isCloseTo(10.0 / 16, EXACTLY);
    assertThat(sample.limits().get(0).gradient())
        .containsExactly(new double[] {3.6 / 3}, within(1e-9));
  }
}
