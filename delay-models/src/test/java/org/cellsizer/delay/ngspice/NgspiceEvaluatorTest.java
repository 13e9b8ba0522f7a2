package org.cellsizer.delay.ngspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.external.BenchCircuit;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the evaluator saves, against its own full measurement. */
class NgspiceEvaluatorTest {
  private static final TestLibrary LIBRARY = TestLibrary.builtIn();
  private static final SizableCell CELL = LIBRARY.cell("nand3");
  private static final Request REQUEST = Request.of(CELL, LIBRARY.bench(), CELL.originalWidths());

  @TempDir Path folder;
  private EvaluationAlgorithm ngspice;

  /** The program is a script that keeps the number of transients of each of its runs. */
  @BeforeEach
  void countTransients() throws IOException {
    Outside.ngspice();
    Path program =
        Files.writeString(
            folder.resolve("counting"),
            "#!/bin/sh\ncat *.cir | grep ^tran >> '"
                + folder.resolve("count")
                + "'\nexec ngspice \"$@\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    ngspice =
        new NgspiceEvaluator()
            .configured(
                new EvaluationSettings(
                    folder,
                    new SimulatorSettings(
                        "ngspice",
                        Optional.of(program),
                        Optional.empty(),
                        SimulatorSettings.USUAL_TIME),
                    FitSettings.USUAL,
                    1,
                    Progress.SILENT));
  }

  private int transientsSinceLastAsked() throws IOException {
    int count = Files.readAllLines(folder.resolve("count")).size();
    Files.writeString(folder.resolve("count"), "");
    return count;
  }

  private static Measurement withDrive(EvaluationAlgorithm evaluator, Request request) {
    return DriveProbe.measureAll(evaluator, List.of(request), List.of(DriveProbe.Need.WANTED))
        .get(0)
        .orThrow();
  }

  private static double[] values(List<Reading> readings) {
    return readings.stream().mapToDouble(Reading::value).toArray();
  }

  private static double drive(Measurement measured) {
    return Reading.max(measured.get(Measurement.Series.DRIVE_RESISTANCES)).value();
  }

  @Test
  void onlyTheCachedEvaluatorTakesFiguresFromAnEarlierRun() throws IOException {
    Measurement first = withDrive(ngspice.cached(), REQUEST);
    int all = transientsSinceLastAsked();

    assertThat(withDrive(ngspice.cached(), REQUEST)).hasToString(first.toString());
    assertThat(transientsSinceLastAsked()).isZero();
    assertThat(withDrive(ngspice, REQUEST)).hasToString(first.toString());
    assertThat(transientsSinceLastAsked()).isEqualTo(all).isPositive();
    Request loaded = Request.of(CELL, LIBRARY.bench().withLoad(1e-13), CELL.originalWidths());
    assertThat(withDrive(ngspice.cached(), loaded).delays().get(0).value())
        .isGreaterThan(first.delays().get(0).value());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.01})
  void delaysAloneAreThoseOfAFullMeasurementHoweverShortTheEstimate(double share) {
    Request heavy = Request.of(CELL, LIBRARY.bench().withLoad(2e-13), CELL.originalWidths());
    List<Measurement> full =
        ngspice.measureAll(List.of(REQUEST, heavy)).stream().map(Outcome::orThrow).toList();
    UnaryOperator<Measurement> shortened =
        own ->
            scaled(scaled(own, Measurement.Series.DELAYS, share), Measurement.Series.SLEWS, share);

    List<Outcome> quick =
        ngspice.measureDelays(
            List.of(
                REQUEST.expecting(shortened.apply(full.get(0))),
                heavy.expecting(shortened.apply(full.get(1)))));

    for (int i = 0; i < 2; i++) {
      assertThat(values(quick.get(i).orThrow().delays()))
          .containsExactly(values(full.get(i).delays()), within(0.05e-12));
    }
  }

  @Test
  void aGoodEstimateOfTheDriveSavesArcsAndAWrongOneChangesNothing() throws IOException {
    Measurement full = withDrive(ngspice, REQUEST);
    int all = transientsSinceLastAsked();

    Measurement near = scaled(full, Measurement.Series.DRIVE_RESISTANCES, 1.005);
    assertThat(drive(withDrive(ngspice, REQUEST.expecting(near))))
        .isCloseTo(drive(full), withinPercentage(1e-3));
    assertThat(transientsSinceLastAsked()).isLessThan(all);

    List<Reading> upsideDown =
        full.get(Measurement.Series.DRIVE_RESISTANCES).stream()
            .map(slope -> slope.times(-1).plus(3 * drive(full)))
            .toList();
    Measurement wrong = full.with(Measurement.Series.DRIVE_RESISTANCES, upsideDown);
    assertThat(withDrive(ngspice, REQUEST.expecting(wrong))).hasToString(full.toString());
  }

  private static Measurement scaled(Measurement own, Measurement.Series series, double factor) {
    return own.with(series, own.get(series).stream().map(each -> each.times(factor)).toList());
  }

  @Test
  void aDeckHasOnlyTheBinsOfItsWidths() {
    TestLibrary sky130 = TestLibrary.sky130();
    SizableCell cell = sky130.cell("sky130_fd_sc_hd__buf_1");
    double[] widths = cell.originalWidths();
    Set<DeviceKind> seen = new HashSet<>();
    Arrays.setAll(widths, i -> seen.add(cell.groups().get(i).kind()) ? 0.45e-6 : 2.5e-6);
    Request request = Request.of(cell, sky130.bench(), widths);

    assertThat(
            UsedBins.of(request).models().cardsFor(BenchCircuit.devices(List.of(request))).lines())
        .filteredOn(line -> line.startsWith(".model"))
        .hasSize(4);
  }
}
