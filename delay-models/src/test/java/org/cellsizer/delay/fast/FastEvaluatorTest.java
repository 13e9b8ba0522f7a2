package org.cellsizer.delay.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Reference;
import org.cellsizer.delay.Requests;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;

class FastEvaluatorTest {
  @Test
  void measuresEveryBuiltInCellWithinItsAim() {
    Reference.Errors errors = Reference.builtIn().errorsOf(new FastEvaluator());
    assertThat(errors.mean(Metric.DELAY)).isLessThan(10);
  }

  @Test
  void keepsItsAimOnSky130() {
    assertThat(Reference.sky130().errorsOf(new FastEvaluator()).mean(Metric.DELAY)).isLessThan(10);
  }

  @Test
  void beatsItsPublishedErrorsOnTheTwoTransistorChain() {
    // The experiment of examples/two-chain.toml.
    ProcessSettings process =
        new ProcessSettings()
            .set(ProcessSettings.Key.SLEW, 120e-12)
            .set(ProcessSettings.Key.MIN_WIDTH, 1e-6)
            .set(ProcessSettings.Key.MAX_WIDTH, 100e-6);
    TestLibrary library =
        new TestLibrary(
            Technology.load(Optional.of("generic-700nm"), process, List.of(), Outside.ENVIRONMENT),
            Netlist.read(
                List.of(SourceText.read(Path.of("../examples/two-chain.spice"))),
                Outside.ENVIRONMENT));
    Reference.Errors errors =
        new Reference(Requests.randomWidths(library.cell("two_chain"), library.bench(), 60))
            .errorsOf(new FastEvaluator());
    assertThat(errors.count(Metric.DELAY)).isEqualTo(2 * 60);
    assertThat(errors.mean(Metric.DELAY)).isLessThan(6.1);
    assertThat(errors.worst(Metric.DELAY)).isLessThan(13);
    assertThat(errors.mean(Metric.ENERGY)).isLessThan(2.1);
  }

  private static Measurement inverter(double load, double slew) {
    TestLibrary library = TestLibrary.builtIn();
    SizableCell cell = library.cell("inv");
    return new FastEvaluator()
        .configured(TestLibrary.settings())
        .prepare(cell, new Bench(library.bench().corner(), load, slew, 1e7))
        .measure(cell.originalWidths());
  }

  private static double femtojoules(Measurement measured, Measurement.Series series, int edge) {
    return 1e15 * measured.get(series).get(edge).value();
  }

  private static double switching(Measurement measured, int edge) {
    return femtojoules(measured, Measurement.Series.ENERGIES, edge)
        - femtojoules(measured, Measurement.Series.SHORT_CIRCUIT_ENERGIES, edge);
  }

  @Test
  void tellsThePartsOfTheEnergyApart() {
    Measurement quick = inverter(5e-15, 50e-12);
    Measurement slow = inverter(5e-15, 2e-9);
    assertThat(switching(slow, 0)).isCloseTo(switching(quick, 0), within(1e-9));
    assertThat(femtojoules(slow, Measurement.Series.SHORT_CIRCUIT_ENERGIES, 0))
        .isGreaterThan(femtojoules(quick, Measurement.Series.SHORT_CIRCUIT_ENERGIES, 0) + 50);
    assertThat(femtojoules(slow, Measurement.Series.SUBTHRESHOLD_ENERGIES, 0))
        .isGreaterThan(10 * femtojoules(quick, Measurement.Series.SUBTHRESHOLD_ENERGIES, 0));
  }

  @Test
  void aLoadAddsItsCapacitanceTimesTheSupplySquaredToACycle() {
    Measurement light = inverter(5e-15, 100e-12);
    Measurement heavy = inverter(45e-15, 100e-12);
    assertThat(
            switching(heavy, 0) + switching(heavy, 1) - switching(light, 0) - switching(light, 1))
        .isCloseTo(40 * 2.5 * 2.5, within(1e-6));
  }
}
