package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Reference;
import org.cellsizer.delay.Requests;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;

/** The built-in engine against ngspice. */
class TransientEvaluatorTest {
  private static final String WITH_PARASITICS =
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
      """;

  private static void assertAccurate(TestLibrary library, String... cells) {
    assertAccurate(
        new Reference(
                Requests.randomWidthsLoadsAndSlews(
                    Requests.cells(library, cells), library.bench(), 3))
            .errorsOf(new TransientEvaluator()));
  }

  private static void assertAccurate(Reference.Errors errors) {
    assertThat(errors.count(Metric.DELAY)).isGreaterThan(50);
    assertThat(errors.mean(Metric.DELAY)).isLessThan(1);
    assertThat(errors.percentile95(Metric.DELAY)).isLessThan(3);
    assertThat(errors.worst(Metric.DELAY)).isLessThan(5);
    assertThat(errors.mean(Metric.ENERGY)).isLessThan(3);
    assertThat(errors.mean(Metric.INPUT_CAP)).isLessThan(3);
  }

  @Test
  void agreesWithNgspiceOnEveryBuiltInCell() {
    Reference.Errors errors = Reference.builtIn().errorsOf(new TransientEvaluator());
    assertAccurate(errors);
    for (Metric check : List.of(Metric.SETUP, Metric.HOLD, Metric.MIN_PULSE)) {
      assertThat(errors.mean(check)).as(check.label()).isLessThan(3);
    }
  }

  @Test
  void agreesWithNgspiceOnBinnedModels() {
    assertAccurate(TestLibrary.sky130(), "*__nand2_1", "*__a21oi_2", "*__xor2_1", "*__ha_1");
  }

  @Test
  void agreesWithNgspiceWhereGatesLeak() {
    Outside.shared("pdks/freepdk45");
    assertAccurate(TestLibrary.builtIn("../examples/freepdk45.toml"), "nand3", "ao22", "mux2");
  }

  @Test
  void agreesWithNgspiceWhereOnlyOneOfEqualFingersGetsAPerimeter() {
    assertAccurate(osu(), "INVX8", "NOR3X1", "OAI21X1", "BUFX4");
  }

  /** Debian's OSU 0.35 um library on the scn4m models, which are BSIM3 3.1. */
  private static TestLibrary osu() {
    Path cells = Path.of("/usr/share/qflow/tech/osu035/osu035_stdcells.sp");
    Outside.require(Files.exists(cells), "qflow-tech-osu035 is not installed");
    ProcessSettings process =
        new ProcessSettings()
            .set(ProcessSettings.Key.VDD, 3.3)
            .alias("nfet", "n")
            .alias("pfet", "p");
    for (String models : List.of("pdks/scn4m/nom/nmos.sp", "pdks/scn4m/nom/pmos.sp")) {
      process.addModels(new ModelFile(SourceText.read(Outside.shared(models)), Optional.empty()));
    }
    // The pads use high-voltage transistors, which these models lack.
    String core =
        Stream.of(SourceText.read(cells).text().split("(?im)^(?=\\.subckt)"))
            .filter(cell -> !cell.contains("hpfet") && !cell.contains("hnfet"))
            .collect(Collectors.joining());
    return new TestLibrary(
        Technology.load(Optional.empty(), process, List.of(), Outside.ENVIRONMENT),
        Netlist.read(List.of(SourceText.of("osu035.sp", core)), Outside.ENVIRONMENT));
  }

  @Test
  void agreesWithNgspiceOnParasiticsFingersAndATiedBulk() {
    String builtIn = TestLibrary.builtIn().technology().builtInLibrary().text();
    assertAccurate(
        TestLibrary.read("generic-250nm", SourceText.of("rc.sp", WITH_PARASITICS + builtIn)),
        "rc",
        "nand4",
        "xor2");
  }

  @Test
  void aTableOfLoadsAndSlewsGivesWhatEachPointGivesAlone() {
    TestLibrary library = TestLibrary.builtIn();
    SizableCell cell = library.cell("aoi21");
    List<Request> table = new ArrayList<>();
    for (double slew : new double[] {30e-12, 400e-12}) {
      for (double load : new double[] {5e-15, 80e-15}) {
        Bench bench = new Bench(library.bench().corner(), load, slew, 1e7);
        table.add(Request.of(cell, bench, cell.originalWidths()));
      }
    }
    TransientEvaluator engine = new TransientEvaluator().configured(TestLibrary.settings());
    List<Outcome> together = engine.measureAll(table);
    for (int i = 0; i < table.size(); i++) {
      assertThat(together.get(i).orThrow().toString())
          .isEqualTo(
              engine.prepare(cell, table.get(i).bench()).measure(cell.originalWidths()).toString());
    }
  }
}
