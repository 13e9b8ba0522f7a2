package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.data.Offset;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** FinFETs, through a wrapper around a BSIM4 card, and as BSIM-CMG cards. */
class FinFetTest {
  private static final String MODELS =
"""
.model ncard nmos level=54 version=4.8 vth0=0.3 u0=0.03
.model pcard pmos level=54 version=4.8 vth0=-0.3 u0=0.012
.subckt finn d g s b nfin=1 l=150n
m1 d g s b ncard w='int(nfin+0.001)*100n' l=l ad='nfin*8f' as='nfin*8f'
.ends
.subckt finp d g s b nfin=1 l=150n
m1 d g s b pcard w='int(nfin+0.001)*100n' l=l ad='nfin*8f' as='nfin*8f'
.ends
""";

  private static final String CELLS =
      """
      .subckt inv A Y VDD VSS
      XP Y A VDD VDD finp nfin=3 l=150n
      XN Y A VSS VSS finn nfin=3 l=150n
      .ends
      .subckt nand2 A B Y VDD VSS
      XP1 Y A VDD VDD finp nfin=3 l=150n
      XP2 Y B VDD VDD finp nfin=3 l=150n
      XN1 Y A x VSS finn nfin=3 l=150n
      XN2 x B VSS VSS finn nfin=3 l=150n
      .ends
      .subckt nor2 A B Y VDD VSS
      XP1 x A VDD VDD finp nfin=3 l=150n
      XP2 Y B x VDD finp nfin=3 l=150n
      XN1 Y A VSS VSS finn nfin=3 l=150n
      XN2 Y B VSS VSS finn nfin=3 l=150n
      .ends
      .subckt buf A Y VDD VSS
      XP1 x A VDD VDD finp nfin=2 l=150n
      XN1 x A VSS VSS finn nfin=2 l=150n
      XP2 Y x VDD VDD finp nfin=3 l=150n
      XN2 Y x VSS VSS finn nfin=3 l=150n
      .ends
      """;

  private static final int MOST_FINS = 6;

  @TempDir Path folder;
  private Path cells;
  private Path models;

  @BeforeEach
  void write() throws IOException {
    Outside.ngspice();
    cells = Files.writeString(folder.resolve("cells.sp"), CELLS);
    models = Files.writeString(folder.resolve("models.lib"), MODELS);
  }

  @ParameterizedTest
  @CsvSource({"DELAY, AREA", "ENERGY, DELAY", "DELAY, ENERGY"})
  void autoFindsWhatAnExhaustiveSearchFinds(Metric objective, Metric held) {
    CellLibrary library =
        new LibraryRequest()
            .netlist(cells)
            .models(models.toString())
            .set(ProcessSettings.Key.VDD, 1)
            .set(ProcessSettings.Key.LOAD, 2e-15)
            .set(ProcessSettings.Key.SLEW, 30e-12)
            .set(ProcessSettings.Key.MIN_FINS, 1)
            .set(ProcessSettings.Key.MAX_FINS, MOST_FINS)
            .open();
    CellSizer sizer = new CellSizer(library).cache(Outside.CACHE).verify("none");
    List<SizingResult> results =
        sizer.optimize(Goal.minimize(objective, List.of(Limit.times(held, 1))));
    Bench bench = sizer.benches().get(0);
    assertThat(results).hasSize(4);
    for (int i = 0; i < results.size(); i++) {
      SizableCell cell = library.sizable().get(i);
      PreparedCell prepared = sizer.bare("transient").prepare(cell, bench);
      CellMetrics original =
          new CellMetrics(
              cell, bench, cell.originalWidths(), prepared.measure(cell.originalWidths()));
      List<double[]> all = everyCount(cell.groups().size());
      List<Outcome> outcomes = prepared.measureAll(all);
      double best =
          IntStream.range(0, all.size())
              .mapToObj(k -> new CellMetrics(cell, bench, all.get(k), outcomes.get(k).orThrow()))
              .filter(metrics -> metrics.value(held) <= original.value(held) * (1 + 1e-9))
              .mapToDouble(metrics -> metrics.value(objective) / original.value(objective))
              .min()
              .orElseThrow();
      assertThat(results.get(i).figures().orElseThrow().cost())
          .as(cell.name())
          .isLessThanOrEqualTo(best + 1e-9);
    }
  }

  private static List<double[]> everyCount(int devices) {
    return IntStream.range(0, (int) Math.pow(MOST_FINS, devices))
        .mapToObj(
            number ->
                IntStream.range(0, devices)
                    .mapToDouble(
                        i -> 100e-9 * (1 + number / (int) Math.pow(MOST_FINS, i) % MOST_FINS))
                    .toArray())
        .toList();
  }

  @Test
  void theExportAndTheTablesHaveWholeFins() throws IOException {
    Run run =
        Run.of(
                folder.resolve("out"),
                "optimize --vdd 1 --load 2fF --slew 30ps --min-fins 1 --max-fins 6 --cell nor2"
                    + " --minimize delay --max area=1x",
                cells,
                "--models",
                models)
            .succeeded();
    assertThat(run.out()).contains("Whole fins, 1 to 6 in a finger");
    CSVRecord result = run.row("results.csv", "nor2");
    assertThat(result.toMap())
        .containsEntry("status", "sized")
        .containsEntry("verified_by", "ngspice");
    assertThat(result.get("note")).doesNotContain("disagree");
    List<CSVRecord> rows = run.rows("widths.csv");
    assertThat(rows).hasSize(4).anyMatch(row -> !row.get("fins").equals("3"));
    String sized = run.text("sized.sp").replaceFirst("(?s).*subckt nor2(.*?)\\.ends.*", "$1");
    rows.forEach(
        row ->
            assertThat(sized)
                .containsPattern(
                    row.get("transistor")
                        + " .* nfin="
                        + Integer.parseInt(row.get("fins"))
                        + " l=150n\n"));
    assertThat(Run.number(result, "area_um2"))
        .isCloseTo(
            rows.stream().mapToDouble(row -> Run.number(row, "fins") * 0.1 * 0.15).sum(),
            Offset.offset(1e-9));
    assertThat(run.text("report.html")).contains("fins");
  }

  @Test
  void anNgspiceWithoutTheModelIsFoundOutByOneDeck() throws IOException {
    Path decks = folder.resolve("decks");
    Run run =
        Run.of(
            folder.resolve("out"),
            "optimize $SHARED/cases/processes/finfet/cell.sp --models"
                + " $SHARED/cases/processes/finfet/models.pm --vdd 0.7 --keep-decks",
            decks);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).contains("Whole fins, 4 to 10").doesNotContain("verified");
    assertThat(run.err())
        .contains("this ngspice has no level 72", "--osdi FILE", "--simulator hspice");
    try (Stream<Path> runs = Files.list(decks)) {
      assertThat(runs).hasSize(1);
    }
  }

  @Test
  void hspiceGetsBsimCmgCardsAsTheyAre() throws IOException {
    Path hspice =
        Outside.script(
            folder.resolve("hspice"),
            "cp deck.sp \"$0.$$.sp\"; echo '**error** level 72 is not supported' > deck.lis");
    Run run =
        Run.of(
            folder.resolve("out"),
            "evaluate $SHARED/cases/processes/finfet/cell.sp --models"
                + " $SHARED/cases/processes/finfet/models.pm --vdd 0.7 --evaluator hspice"
                + " --simulator-path",
            hspice);
    assertThat(run.err()).contains("this HSPICE has no level 72");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(
              Files.readString(
                  files
                      .filter(file -> file.getFileName().toString().matches("hspice.*sp"))
                      .findFirst()
                      .orElseThrow()))
          .contains(".model finn nmos level=72", "MN1 Y A x VSS finn l=21n nfin=5");
    }
  }
}
