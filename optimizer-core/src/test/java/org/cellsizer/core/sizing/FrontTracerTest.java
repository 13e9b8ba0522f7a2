package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.method;
import static org.cellsizer.core.sizing.Sizings.task;
import static org.cellsizer.core.sizing.Sizings.widthsOf;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

class FrontTracerTest {
  private static final List<Metric> METRICS = List.of(Metric.DELAY, Metric.AREA);
  private static final Goal UNLIMITED = Goal.minimize(Metric.DELAY, List.of());

  /** The delay in ps and the total width in um. */
  private static List<Double> criteria(double[] widths) {
    return List.of(Inverter.delay(widths), widths[0] + widths[1]);
  }

  private static List<List<Double>> criteria(Front front) {
    return front.points().stream()
        .map(point -> criteria(widthsOf(point).stream().mapToDouble(Double::doubleValue).toArray()))
        .toList();
  }

  private static List<List<Double>> bruteForceFront() {
    List<List<Double>> all =
        Inverter.grid().stream().map(FrontTracerTest::criteria).distinct().toList();
    return all.stream()
        .filter(
            own ->
                all.stream()
                    .noneMatch(
                        other ->
                            !other.equals(own)
                                && other.get(0) <= own.get(0)
                                && other.get(1) <= own.get(1)))
        .sorted(Comparator.comparing(point -> point.get(0)))
        .toList();
  }

  @Test
  void aSweepFindsBothEndsAndParetoOptimalPointsBetween() {
    // This original is on the front itself, so every point must be.
    SizableCell cell = Inverter.chain("n Y A VSS 1, p Y A VDD 2", LayoutRules.NONE);
    List<List<Double>> points =
        criteria(new FrontTracer(task(cell, UNLIMITED), METRICS, 6).sweep());
    assertThat(points).hasSize(6).startsWith(List.of(6.0, 6.0)).endsWith(List.of(96.0, 0.5));
    assertThat(bruteForceFront()).containsSubsequence(points);
  }

  @Test
  void oneSearchWithRoomForAllPointsGivesTheWholeFrontAndItsKnee() {
    Front front = new FrontTracer(task(UNLIMITED), METRICS, 100).evolve(new ExhaustiveSearch());
    List<List<Double>> expected = bruteForceFront();
    assertThat(criteria(front)).isEqualTo(expected);
    // The delay spans 90 ps, and the width 5.5 um.
    assertThat(expected.get(front.knee()))
        .isEqualTo(
            Collections.min(
                expected,
                Comparator.comparingDouble(point -> point.get(0) / 90 + point.get(1) / 5.5)));
  }

  @Test
  void aLimitCutsTheFrontShort() {
    Front front = new FrontTracer(task(FASTEST_IN_ITS_AREA), METRICS, 3).sweep();
    assertThat(criteria(front)).hasSize(3).startsWith(List.of(12.0, 3.0));
  }

  @Test
  void aCellWithoutAFrontSaysWhy() {
    Goal impossible = UNLIMITED.with(Limit.absolute(Metric.DELAY, 5e-12));
    SizingMethod broken = method(RcModel.USUAL.failingWhere(widths -> true));
    assertThat(new FrontTracer(task(impossible), METRICS, 3).sweep().status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(new FrontTracer(task(UNLIMITED, broken), METRICS, 3).sweep())
        .isEqualTo(Front.without("sketch", Status.FAILED, "it does not switch"));
    assertThat(new FrontTracer(task(UNLIMITED), List.of(Metric.DELAY, Metric.HOLD), 3).sweep())
        .isEqualTo(Front.without("sketch", Status.SKIPPED, "it has no hold"));
  }
}
