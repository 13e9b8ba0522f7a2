package org.cellsizer.delay.ngspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Crossing;
import org.cellsizer.delay.engine.TransientEvaluator;
import org.cellsizer.delay.external.Job;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The oracle is ngspice on a netlist's text as it stands, in a deck that is written here. */
class OwnTextTest {
  private static final int SPELLINGS = 40;
  private static final String INVERTER =
      ".subckt gate A B Y VDD VSS\n"
          + "M1 Y A VDD VDD %s w=2u l=0.35u\n"
          + "M2 Y A VSS VSS %s w=1u l=0.35u\n"
          + ".ends\n";

  @TempDir Path folder;

  @BeforeEach
  void needsNgspice() {
    Outside.ngspice();
  }

  /** From a rise of A, with B high. */
  private static List<Double> plainDelays(List<String> circuits, Bench bench, Edge output) {
    double vdd = bench.corner().vdd();
    List<Deck> decks = new ArrayList<>();
    for (String circuit : circuits) {
      Deck deck =
          new Deck(
              "plain",
              new Corner("plain", devices -> circuit, vdd, bench.corner().temperature()),
              Map.of());
      deck.add(
          "vdd vdd 0 "
              + vdd
              + "\nva a 0 pwl(0 0 "
              + bench.ramp()
              + " "
              + vdd
              + ")\nxdut a vdd y vdd 0 gate\ncload y 0 "
              + bench.load());
      deck.command("save v(y)");
      deck.analyse("tran 1p 1n 0 1p");
      decks.add(deck);
    }
    return Ngspice.find(TestLibrary.settings().simulator(), "test").run(decks).stream()
        .map(result -> result.read(plots -> plots.get(0).vectors()))
        .map(
            waves ->
                Crossing.last(
                            waves.get("time"),
                            waves.get("v(y)"),
                            waves.get("time").length,
                            vdd / 2,
                            output)
                        .orElseThrow()
                        .time()
                    - bench.ramp() / 2)
        .toList();
  }

  private static double delay(EvaluationAlgorithm evaluator, TestLibrary library) {
    SizableCell cell = library.cell("gate");
    Transition rise =
        cell.logic().transitions().stream()
            .filter(each -> each.pin().name().equals("A") && each.edge() == Edge.RISE)
            .findFirst()
            .orElseThrow();
    return evaluator
        .prepare(cell, library.bench())
        .measure(cell.originalWidths())
        .delays()
        .get(cell.logic().firstArc(rise))
        .value();
  }

  private static EvaluationAlgorithm ngspice() {
    return new NgspiceEvaluator().configured(TestLibrary.settings());
  }

  private TestLibrary on(String models, String netlist) throws IOException {
    Files.writeString(folder.resolve("m.lib"), models);
    return TestLibrary.read(
        Files.writeString(folder.resolve("t.toml"), "models = [\"m.lib\"]\nvdd = 2.5\n").toString(),
        SourceText.of("cells.sp", netlist));
  }

  @Test
  void everySpellingOfACircuitIsReadAsNgspiceReadsIt() {
    List<String> texts = IntStream.range(0, SPELLINGS).mapToObj(Spellings::of).toList();
    String models = SourceText.builtIn("generic-250nm.models").text();
    List<Double> plain =
        plainDelays(
            texts.stream().map(text -> models + text).toList(),
            TestLibrary.builtIn().bench(),
            Edge.RISE);
    EvaluationAlgorithm engine = new TransientEvaluator().configured(TestLibrary.settings());

    for (int i = 0; i < SPELLINGS; i++) {
      TestLibrary library =
          TestLibrary.read(Technology.DEFAULT, SourceText.of("cells.sp", texts.get(i)));
      assertThat(delay(engine, library))
          .as(texts.get(i))
          .isCloseTo(plain.get(i), withinPercentage(2));
      if (i % 4 == 0) {
        assertThat(delay(ngspice(), library))
            .as(texts.get(i))
            .isCloseTo(plain.get(i), withinPercentage(0.5));
      }
    }
  }

  @Test
  void aWrappersOwnWidthHidesTheCells() throws IOException {
    String models =
        """
        .model n nmos level=8 version=3.3.0 tox=6n vth0=0.5 cj=2m
        .model p pmos level=8 version=3.3.0 tox=6n vth0=-0.5 cj=2m
        .subckt nw d g s b w=1u l=1u ad=0
        m1 d g s b n w={w} l={l} ad={ad}
        .ends
        """;
    String cell =
        ".subckt gate A B Y VDD VSS W=0.25u\n"
            + "M1 Y A VDD VDD p w=2u l=0.35u\n"
            + "X2 Y A VSS VSS nw L=0.35u W='4*W' ad='W*8u'\n"
            + ".ends\n";
    TestLibrary library = on(models, cell);
    SizableCell sizable = library.cell("gate");
    Job job =
        new Job(Request.of(sizable, library.bench(), sizable.originalWidths()), List.of(), false);

    assertThat(sizable.cell().transistors().get(1).diffusionAt(1e-6).get(Diffusion.DRAIN_AREA))
        .isCloseTo(8e-12, withinPercentage(1e-6));
    assertThat(CellDeck.of(job).text("out"))
        .contains("X2 Y A VSS VSS nw L=0.35u W='4*W' ad='W*8u'");
    assertThat(delay(ngspice(), library))
        .isCloseTo(
            plainDelays(List.of(models + cell), library.bench(), Edge.FALL).get(0),
            withinPercentage(0.5));
  }

  @Test
  void aRandomTermAndANamedBinReachNgspiceInAFormThatItTakes() throws IOException {
    String cards =
        ".model n%s nmos level=8 version=3.3.0 tox=6n vth0=%s\n"
            + ".model p pmos level=8 version=3.3.0 tox=6n vth0=-0.55\n";
    TestLibrary library =
        on(
            ".param shift=0.1\n.param vt = {0.4+shift} + 0.02*mc_pr_switch*agauss(0,1,1)\n"
                + cards.formatted(".0", "{vt} + 0 lmin=0.2u lmax=0.3u wmin=0 wmax=9u"),
            INVERTER.formatted("p", "n.0"));

    assertThat(delay(ngspice(), library))
        .isCloseTo(
            plainDelays(
                    List.of(cards.formatted("", "0.5") + INVERTER.formatted("p", "n")),
                    library.bench(),
                    Edge.FALL)
                .get(0),
            withinPercentage(0.5));
  }

  @Test
  void aShrinkThatNgspiceWouldIgnoreIsRefused() throws IOException {
    TestLibrary library =
        on(".option geoshrink=0.9\n.model n nmos\n.model p pmos\n", INVERTER.formatted("p", "n"));

    assertThatThrownBy(() -> delay(ngspice(), library))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("geoshrink=0.9", "hspice");
  }

  @Test
  void theUsersStartUpFileDoesNotReplaceOurs() throws IOException {
    Files.writeString(folder.resolve(".spiceinit"), "set noaskquit\n");
    Path wrapped =
        Outside.script(
            folder.resolve("own-ngspice"),
            "SPICE_USERINIT_DIR='" + folder + "' exec ngspice \"$@\"");
    // Only in HSPICE's manner does a bin go by the width of one finger.
    String bins =
        ".model n.1 nmos level=54 lmin=0.1u lmax=1u wmin=0.1u wmax=0.6u\n.model p pmos level=54\n";
    TestLibrary library = on(bins, INVERTER.formatted("p", "n nf=2"));
    EvaluationSettings usual = TestLibrary.settings();
    SimulatorSettings own =
        new SimulatorSettings(
            SimulatorSettings.NGSPICE,
            Optional.of(wrapped),
            Optional.empty(),
            SimulatorSettings.USUAL_TIME);

    assertThat(
            delay(
                new NgspiceEvaluator()
                    .configured(
                        new EvaluationSettings(
                            Outside.CACHE, own, usual.fit(), 1, Progress.SILENT)),
                library))
        .isEqualTo(delay(ngspice(), library));
  }
}
