package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings for single cells, from a goal table and from a configuration. */
class PlanTest {
  private static final String THREE = "optimize --verify none --cell inv --cell nand2 --cell nor2 ";
  private static final String USUAL =
      "least delay with energy <= 1x, area <= 1x, input-cap <= 1x, mean-delay <= 1x,"
          + " drive-resistance <= 1x";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> column(Run run, String name) {
    return run.rows("results.csv").stream().map(row -> row.get(name)).toList();
  }

  @Test
  void laterRowsWinAndBlankFieldsInherit() throws IOException {
    Path goals =
        file(
            "goals.csv",
            """
            cell,delay,power,max_area,max_delay,algorithm
            n*,1,,1x,,powell
            nand?,,2,,1.1x,
            nor2,,,none,,
            flop*,1,,,,
            """);
    Run run = Run.of(folder, THREE + "--goals", goals).succeeded();
    assertThat(column(run, "goal"))
        .containsExactly(
            USUAL, "least power with area <= 1x, delay <= 1.1x", "least delay, no limits");
    assertThat(column(run, "algorithm")).containsExactly("auto", "powell", "powell");
    assertThat(run.err()).contains("goals.csv:5: flop* matches no cell");
    CSVRecord nand = run.row("results.csv", "nand2");
    assertThat(Run.number(nand, "delay_ps") / Run.number(nand, "delay_before_ps"))
        .isBetween(1.0, 1.102);
  }

  @ParameterizedTest
  @CsvSource({"optimize --verify none, results.csv", "evaluate, metrics.csv"})
  void aRowsBenchIsTheOneThatFlagsWouldGive(String command, String result) throws IOException {
    Path goals = file("goals.csv", "cell,load,slew\ninv,80fF,200ps\nnand2,fo4,\n");
    Run rows =
        Run.of(folder.resolve("a"), command + " --cell inv --cell nand2 --load 7fF --goals", goals)
            .succeeded();
    Map.of("inv", " --load 80fF --slew 200ps", "nand2", " --load fo4")
        .forEach(
            (cell, flags) ->
                assertThat(rows.row(result, cell).get("delay_ps"))
                    .isEqualTo(
                        Run.of(folder.resolve(cell), command + flags + " --cell " + cell)
                            .row(result, cell)
                            .get("delay_ps")));
  }

  @Test
  void aRowCanPutNgspiceInTheLoop() throws IOException {
    Outside.ngspice();
    Path goals =
        file("goals.csv", "cell,evaluator,algorithm,max_evaluations\ninv,ngspice,steepest,40\n");
    Run run = Run.of(folder, THREE + "--weights delay=1,energy=1 --goals", goals).succeeded();
    assertThat(column(run, "evaluator")).containsExactly("ngspice", "transient", "transient");
    assertThat(Run.number(run.row("results.csv", "inv"), "evaluations")).isLessThanOrEqualTo(40);
    assertThat(column(run, "status")).containsOnly("sized");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFCell;Delay;Power;Max Area\r\ninv;0,75;0,25;1,5x\r\n;;;\r\n",
        "Goals\n\n# draft\ncell\tdelay\tpower\tmax-area\tnote\ninv\t.75\t.25\t1.5X\tfast, please\n",
        "sep=,\n\"cell\", \"weights\", \"max_area\",\n\"INV\", \"delay=3,power=1\", 1.5x,"
      })
  void readsATableAsSpreadsheetsAndPeopleWriteIt(String text) throws IOException {
    Run run =
        Run.of(folder, "optimize --verify none --cell inv --goals", file("goals.csv", text))
            .succeeded();
    assertThat(column(run, "goal"))
        .containsExactly("least 0.75 delay + 0.25 power with area <= 1.5x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "goals.csv|name,delay/inv,1|:1: no header has a cell column",
        "goals.csv|cell,speed/inv,1|:1: unknown column 'speed'",
        "goals.csv|cell,delay,Delay|:1: the column delay is there twice",
        "goals.csv|cell,delay/inv,fast|:2: delay: 'fast' is not a number",
        "goals.csv|delay,cell/#REF!,inv|:2: delay: '#REF!' is not a number",
        "goals.csv|cell,delay/inv,0,7|:2: '7' is under no column name",
        "goals.csv|cell,delay/inv,0|:2: weights must not be negative",
        "goals.csv|cell,delay//,1|:3: the row names no cell",
        "goals.csv|cell,delay/\"inv,1/nand2,1|:2: a quote",
        "goals.csv|cell,max_delay/inv,80|:2: max_delay: '80' is 80 s",
        "goals.csv|cell,algorithm/inv,luck|:2: algorithm: luck is not available",
        "goals.csv|cell,delay,level_area/inv,1,1x|:2: area has a level but no weight",
        "config.toml|/wieghts = 1|:2: wieghts is not a setting here",
        "config.toml|/load = 5|:2: load: '5' is 5 F",
        "config.toml|vdd = 'high'|:1: vdd: cannot read",
        "config.toml|jobs = 'all'|:1: jobs: 'all' is not a count",
        "config.toml|tech = ['a', 'b']|:1: tech takes one value",
        "config.toml|[cells.inv]/start = 'max'|:2: start: 'max' is not known",
        "config.toml|[cells.inv]/vdd = 2|:2: vdd is not a setting here"
      })
  void aFaultHasItsFileAndLine(String name, String lines, String message) throws IOException {
    Run run =
        Run.of(
            folder,
            THREE + "--" + name.replaceFirst("\\..*", ""),
            file(name, lines.replace('/', '\n')));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(name + message).doesNotContain("Exception");
  }

  @Test
  void aConfigurationGivesAnyOptionAndFlagsWin() throws IOException {
    Path first =
        Run.of(folder.resolve("setup"), "optimize --verify none --cell inv").succeeded().folder();
    Path config =
        Files.writeString(
            first.resolve("run.toml"),
            """
            netlists = "sized.spice"
            tech = "generic-250nm"
            cell = ["inv", "n*2"]
            verify = "none"
            seed = 7
            keep-footprint = true
            points = 5
            load = "50fF"
            slew = "300ps"
            weights = { delay = 1, energy = 3 }
            max = ["area=2x"]
            algorithm = "brent"

            [cells.nand2]
            minimize = "area"
            max = { delay = "1x" }
            slew = "50ps"
            frozen = "MN1"
            """);
    Run run = Run.of(folder, "optimize --slew 150ps --max area=1.5x --config", config).succeeded();
    assertThat(run.out()).contains("load 50 fF, slew 150 ps", "not verified");
    assertThat(run.err()).contains("slew is outranked by a flag");
    assertThat(column(run, "cell")).containsExactly("inv", "nand2", "nor2");
    assertThat(column(run, "algorithm")).containsOnly("brent");
    assertThat(run.row("results.csv", "inv").get("goal"))
        .isEqualTo("least 0.25 delay + 0.75 energy with area <= 1.5x");
    assertThat(run.row("results.csv", "nand2").get("goal"))
        .isEqualTo("least area with area <= 1.5x, delay <= 1x");
    assertThat(run.row("results.csv", "inv").get("area_before_um2"))
        .isEqualTo(Run.read(first.resolve("results.csv")).get(0).get("area_um2"));
  }
}
