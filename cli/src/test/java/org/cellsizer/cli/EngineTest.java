package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in engine against ngspice, and against its own finite differences. */
class EngineTest {
  @TempDir Path folder;

  private static EvaluationSettings settings(Path cache, Optional<Path> simulator) {
    return new EvaluationSettings(
        cache,
        new SimulatorSettings("ngspice", simulator, Optional.empty(), SimulatorSettings.USUAL_TIME),
        FitSettings.USUAL,
        2,
        Progress.SILENT);
  }

  private void assertAccurate(String arguments, Object... more) {
    Outside.ngspice();
    List<CSVRecord> rows =
        Run.of(folder, "benchmark --part accuracy --samples 3 " + arguments, more)
            .succeeded()
            .rows("accuracy.csv");
    Function<String, double[]> errors =
        metric ->
            rows.stream()
                .filter(row -> row.get("metric").equals(metric))
                .mapToDouble(row -> Math.abs(Run.number(row, "error_percent")))
                .sorted()
                .toArray();
    double[] delay = errors.apply("delay");
    assertThat(delay.length).isGreaterThan(50);
    assertThat(Arrays.stream(delay).average().orElseThrow()).isLessThan(1);
    assertThat(delay[(int) (0.95 * delay.length)]).isLessThan(3);
    assertThat(delay[delay.length - 1]).isLessThan(5);
    assertThat(Arrays.stream(errors.apply("energy")).average().orElseThrow()).isLessThan(3);
    assertThat(Arrays.stream(errors.apply("input-cap")).average().orElseThrow()).isLessThan(3);
  }

  @Test
  void agreesWithNgspiceOnBinnedModels() {
    assertAccurate(
        "--tech sky130 --cell *__nand2_1 --cell *__a21oi_2 --cell *__xor2_1 --cell *__ha_1",
        Outside.sky130Cells());
  }

  @Test
  void agreesWithNgspiceWhereGatesLeak() {
    Outside.shared("pdks/freepdk45");
    assertAccurate("--tech ../examples/freepdk45.toml --cell nand3 --cell ao22 --cell mux2");
  }

  @Test
  void agreesWithNgspiceWhereOnlyOneOfEqualFingersGetsAPerimeter() {
    assertAccurate(Outside.osu() + " --cell INVX8 --cell NOR3X1 --cell OAI21X1 --cell BUFX4");
  }

  @Test
  void agreesWithNgspiceOnParasiticsFingersAndATiedBulk() throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("rc.sp"),
            """
            .subckt rc A B C Y VDD VSS
            R1 A a1 800
            C1 a1 y1 2f
            Mp1 y1 a1 VDD VDD pch w=2u l=0.25u m=2
            Mp2 y1 B VDD VDD pch w=2u l=0.25u
            Mp3 y1 C VDD VDD pch w=2u l=0.25u
            Mn1 y1 a1 m m nch w=2u l=0.25u ad=2p as=1p pd=5u ps=1u
            Mn2 m B k VSS nch w=2u l=0.25u
            Mn3 k C g VSS nch w=2u l=0.25u
            Rg g VSS 50
            R2 y1 Y 300
            .ends
            """);
    assertAccurate(
        "--tech generic-250nm --cell rc --cell nand4 --cell xor2",
        netlist,
        Files.writeString(
            folder.resolve("more.sp"), new LibraryRequest().open().files().get(0).text()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nand3", "xor2_pass", "full_adder", "dff", "domino_ao22", "c2mos_inv"})
  void gradientsMatchFiniteDifferences(String name) {
    CellLibrary library = new LibraryRequest().select(name).open();
    CellSizer sizer = new CellSizer(library).cache(folder).verify("none");
    SizableCell cell = library.sizable().get(0);
    Bench bench = sizer.benches().get(0);
    PreparedCell prepared = sizer.method().evaluator().prepare(cell, bench);
    Random random = new Random(1);
    double[] widths =
        Arrays.stream(cell.originalWidths())
            .map(width -> width * random.nextDouble(0.8, 1.3))
            .toArray();
    CellMetrics here = new CellMetrics(cell, bench, widths, prepared.measureWithGradients(widths));
    for (int i = 0; i < widths.length; i++) {
      double[] up = widths.clone();
      double[] down = widths.clone();

      up[i] *= 1.04;
      down[i] /= 1.04;
      CellMetrics above = new CellMetrics(cell, bench, up, prepared.measure(up));
      CellMetrics below = new CellMetrics(cell, bench, down, prepared.measure(down));
      for (Metric metric :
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
              Metric.CLOCK_ENERGY)) {
        for (int term = 0; term < here.terms(metric).size(); term++) {
          // Both as a share of the metric for each unit of ln(width), where a stage's own is near
          // 1.

          double scale = widths[i] / reference(here, metric);
          double difference =
              (above.terms(metric).get(term).value() - below.terms(metric).get(term).value())
                  / (up[i] - down[i]);
          assertThat(here.terms(metric).get(term).gradient()[i] * scale)
              .as("%s term %d by width %d", metric, term, i)
              .isCloseTo(difference * scale, within(0.03));
        }
      }
    }
  }

  /** A slew or a check is the difference of two times, and carries the errors of both. */
  private static double reference(CellMetrics metrics, Metric metric) {
    boolean difference =
        List.of(Metric.SLEW, Metric.SETUP, Metric.HOLD, Metric.MIN_PULSE).contains(metric);
    return Math.abs(metrics.value(metric)) + (difference ? metrics.value(Metric.DELAY) : 0);
  }

  @Test
  void aMeasurementDoesNotDependOnEarlierOnes() {
    CellLibrary library = new LibraryRequest().select("aoi22").open();
    CellSizer sizer = new CellSizer(library).cache(folder).verify("none");
    SizableCell cell = library.sizable().get(0);
    PreparedCell prepared = sizer.method().evaluator().prepare(cell, sizer.benches().get(0));
    String first = prepared.measure(cell.originalWidths()).toString();
    prepared.measureWithGradients(
        Arrays.stream(cell.originalWidths()).map(width -> width * 2.5).toArray());
    assertThat(prepared.measure(cell.originalWidths()).toString()).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic-250nm", "generic-700nm"})
  void shippedCalibrationsAreWhatNgspiceMeasures(String technology) {
    Outside.ngspice();
    CellLibrary library = new LibraryRequest().technology(technology).select("inv").open();
    Corner corner = library.technology().corners().get(0);
    Calibrator shipping =
        new Calibrator(
            settings(folder.resolve("empty"), Optional.of(folder.resolve("no-ngspice"))), true);
    Calibrator measuring =
        new Calibrator(settings(folder.resolve("fresh"), Optional.empty()), false);
    measuring.calibrate(library.sizable().get(0).groups(), List.of(corner), WidthScope.BOUNDS);
    for (WidthGroup group : library.sizable().get(0).groups()) {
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
