package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of cost against the same formula worked out for every inverter on a coarse grid. */
class CostTest {
  private static final String COMMAND =
      "optimize --cell inv --grid 0.1um --max-width 5um --verify none ";

  /** Delay and energy over those before sizing. */
  private record Ratios(double delay, double energy) {}

  private static final List<Ratios> ALL = new ArrayList<>();

  @TempDir Path folder;

  @BeforeAll
  static void measureEveryInverter() {
    CellLibrary library = new LibraryRequest().select("inv").open();
    CellSizer sizer = new CellSizer(library).cache(Outside.CACHE).verify("none");
    SizableCell cell = library.sizable().get(0);
    Bench bench = sizer.benches().get(0);
    PreparedCell prepared = sizer.method().evaluator().prepare(cell, bench);
    Function<double[], CellMetrics> metrics =
        widths -> new CellMetrics(cell, bench, widths, prepared.measure(widths));
    CellMetrics before = metrics.apply(cell.originalWidths());
    for (int first = 4; first <= 50; first++) {
      for (int second = 4; second <= 50; second++) {
        CellMetrics own = metrics.apply(new double[] {first * 1e-7, second * 1e-7});
        ALL.add(
            new Ratios(
                own.value(Metric.DELAY) / before.value(Metric.DELAY),
                own.value(Metric.ENERGY) / before.value(Metric.ENERGY)));
      }
    }
  }

  private static double least(ToDoubleFunction<Ratios> cost) {
    return ALL.stream().mapToDouble(cost).min().orElseThrow();
  }

  private static Ratios ratios(CSVRecord row) {
    return new Ratios(
        Run.number(row, "delay_ps") / Run.number(row, "delay_before_ps"),
        Run.number(row, "energy_fj") / Run.number(row, "energy_before_fj"));
  }

  private CSVRecord sized(String goal) {
    return Run.of(folder, COMMAND + goal).succeeded().row("results.csv", "inv");
  }

  private void reachesAndReports(String goal, ToDoubleFunction<Ratios> cost) {
    CSVRecord row = sized(goal);
    assertThat(cost.applyAsDouble(ratios(row))).isCloseTo(least(cost), withinPercentage(0.3));
    assertThat(Run.number(row, "cost")).isCloseTo(cost.applyAsDouble(ratios(row)), within(1e-5));
  }

  @Test
  void aWeightedSum() {
    reachesAndReports("--weights delay=3,energy=7", each -> 0.3 * each.delay + 0.7 * each.energy);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--minimize energy*delay^2", "--cost product --weights energy=1,delay=2"})
  void aProduct(String goal) {
    reachesAndReports(goal, each -> each.energy * each.delay * each.delay);
  }

  @Test
  void oneMetricWithAnotherLimited() {
    reachesAndReports(
        "--minimize energy --max delay=0.8x", each -> each.delay <= 0.8 ? each.energy : 9);
  }

  private static double distance(String norm, double first, double second) {
    double[] gaps = {Math.max(0, first), Math.max(0, second)};
    return norm.equals("inf")
        ? Math.max(gaps[0], gaps[1])
        : norm.equals("2") ? Math.hypot(gaps[0], gaps[1]) : gaps[0] + gaps[1];
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "inf"})
  void aCompromiseWithTheIdealPoint(String norm) {
    Ratios ideal = new Ratios(least(Ratios::delay), least(Ratios::energy));
    ToDoubleFunction<Ratios> cost =
        each ->
            distance(norm, 0.6 * (each.delay - ideal.delay), 0.4 * (each.energy - ideal.energy));
    CSVRecord row = sized("--weights delay=0.6,energy=0.4 --norm " + norm);
    assertThat(cost.applyAsDouble(ratios(row))).isCloseTo(least(cost), within(0.002));
    assertThat(row.get("note")).startsWith("ideal point: delay");
    assertThat(Run.number(row, "cost")).isBetween(0.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "inf"})
  void aCompromiseWithLevelsOutOfReach(String norm) {
    ToDoubleFunction<Ratios> cost =
        each -> distance(norm, (each.delay - 0.6) / 2, (each.energy - 0.9) / 2);
    CSVRecord row = sized("--level delay=0.6x --level energy=0.9x --norm " + norm);
    assertThat(cost.applyAsDouble(ratios(row))).isCloseTo(least(cost), within(0.002));
  }

  @Test
  void levelsWithinReachAreMet() {
    Ratios found = ratios(sized("--level delay=0.9x,energy=1.1x --norm inf"));
    assertThat(found.delay).isLessThanOrEqualTo(0.9);
    assertThat(found.energy).isLessThanOrEqualTo(1.1);
  }

  @Test
  void aLimitOutOfReachIsNamedWithTheClosestValue() {
    Run run = Run.of(folder, COMMAND + "--minimize energy --max delay=10ps --max area=100x");
    CSVRecord row = run.row("results.csv", "inv");
    assertThat(run.status()).isEqualTo(1);
    assertThat(row.get("status")).isEqualTo("infeasible");
    Matcher note =
        Pattern.compile("found, delay is (\\S+) ps against a limit of 10 ps \\(delay")
            .matcher(row.get("note"));
    assertThat(note.find()).as(row.get("note")).isTrue();
    assertThat(Double.parseDouble(note.group(1)) / Run.number(row, "delay_before_ps"))
        .isCloseTo(least(Ratios::delay), withinPercentage(0.5));
  }
}
