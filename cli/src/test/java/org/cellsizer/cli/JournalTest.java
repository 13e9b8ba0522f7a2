package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a second run reuses, and what it does not. */
class JournalTest {
  private static final String THREE = "optimize --verify none --cell inv --cell nand2 --cell nor2 ";

  @TempDir Path folder;

  private Run run(String words, Object... more) {
    return Run.of(folder.resolve("out"), words, more).succeeded();
  }

  private static Map<String, String> files(Run run, String... names) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name : names) {
      texts.put(name, run.text(name));
    }
    return texts;
  }

  @Test
  void theSameCommandReusesEveryCellAndWritesTheSameFiles() throws IOException {
    String[] names = {"sized.spice", "results.csv", "widths.csv", "trajectory.csv", "report.html"};
    Run first = run(THREE + "--cell latch --max-evaluations 20");
    Map<String, String> before = files(first, names);
    Run second = run(THREE + "--cell latch --max-evaluations 20 --jobs 1");

    assertThat(first.out()).doesNotContain("Reused");
    assertThat(second.out()).contains("Reused 4 of 4 cells");
    assertThat(second.err()).doesNotContain("Sizing");
    assertThat(files(second, names)).isEqualTo(before);
    assertThat(run(THREE + "--cell latch --max-evaluations 20 --fresh").out())
        .doesNotContain("Reused");
  }

  @Test
  void aFrontIsReusedToo() throws IOException {
    String command = "pareto --verify none --cell inv --points 3";
    run("optimize --verify none --cell inv");
    Run first = run(command);
    Map<String, String> before = files(first, "front.csv", "knee.spice", "report.html");
    Run second = run(command);

    assertThat(first.out()).doesNotContain("Reused");
    assertThat(second.out()).contains("Reused 1 of 1");
    assertThat(files(second, "front.csv", "knee.spice", "report.html")).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--load 7fF",
        "--slew 70ps",
        "--seed 2",
        "--max area=1x",
        "--algorithm sqp",
        "--evaluator elmore",
        "--driver buf",
        "--load fo4",
        "--max-width 10um",
        "--keep-footprint",
        "--tech generic-700nm",
        "--activity 0.2",
        "--max-evaluations 9",
        "--start min",
        "--max-finger 2um"
      })
  void anotherSettingReusesNothing(String setting) {
    run("optimize --verify none --cell inv");

    assertThat(run("optimize --verify none --cell inv " + setting).out()).doesNotContain("Reused");
  }

  @Test
  void anEditedCellAloneIsSizedAgainWhereverTheOthersHaveMoved() throws IOException {
    String cell =
        ".subckt %s a y vdd vss\n"
            + "M1 y a vdd vdd pch w=%s l=0.25u\n"
            + "M2 y a vss vss nch w=1u l=0.25u\n"
            + ".ends\n";
    String command = "optimize --tech generic-250nm --verify none";
    run(
        command,
        Files.writeString(
            folder.resolve("a.sp"), cell.formatted("a", "1u") + cell.formatted("b", "2u")));
    Run second =
        run(
            command,
            Files.writeString(
                folder.resolve("b.sp"),
                "* moved\n" + cell.formatted("b", "3u") + cell.formatted("a", "1u")));

    assertThat(second.out()).contains("Reused 1 of 2");
    assertThat(second.row("widths.csv", "b").get("width_before_um")).isEqualTo("3");
  }

  @Test
  void editedModelsReuseNothing() throws IOException {
    Outside.ngspice();
    String models = SourceText.builtIn("generic-250nm.models").text();
    Path file = Files.writeString(folder.resolve("own.models"), models);
    String command =
        "optimize --cell inv --evaluator ngspice --max-evaluations 1 --tech generic-250nm --models";
    String before = run(command, file).row("results.csv", "inv").get("delay_before_ps");
    Files.writeString(file, "* a comment plays no part\n" + models);
    assertThat(run(command, file).out()).contains("Reused 1");

    Files.writeString(file, models.replaceAll("(?i)(tox\\s*=\\s*)\\S+", "$17e-9"));
    assertThat(run(command, file).row("results.csv", "inv").get("delay_before_ps"))
        .isNotEqualTo(before);
  }

  @Test
  void damagedEntriesAreComputedAgain() throws IOException {
    Run first = run(THREE + "--cell buf --cell and2");
    List<Map<String, String>> before = first.results();
    List<Path> entries = Run.journal(first.folder());
    byte[] bytes = Files.readAllBytes(entries.get(0));
    Files.write(entries.get(0), Arrays.copyOf(bytes, bytes.length - 3));
    bytes = Files.readAllBytes(entries.get(1));
    bytes[bytes.length / 2] ^= 1;
    Files.write(entries.get(1), bytes);
    Files.write(entries.get(2), new byte[0]);
    Files.write(entries.get(3), Files.readAllBytes(entries.get(4)));

    Run second = run(THREE + "--cell buf --cell and2");
    assertThat(second.out()).contains("Reused 1 of 5");
    assertThat(second.results()).isEqualTo(before);
  }

  @Test
  void aCellThatTimesOutIsNamedAndTriedAgainAndCostsNoOther() throws IOException {
    Outside.ngspice();
    Path program =
        Outside.script(
            folder.resolve("simulator"),
            "[ -f \"$0.well\" ] || ! ls *nand2* || exec sleep 600\nexec ngspice \"$@\"");
    String command =
        "optimize --cell inv --cell nand2"
            + Run.FREE_DRIVE
            + " --simulator-timeout 2s --simulator-path";
    Run first = Run.of(folder.resolve("out"), command, program);

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.out()).contains("Needs attention, failed: nand2");
    assertThat(first.row("results.csv", "inv").get("status")).isEqualTo("sized");

    Files.createFile(folder.resolve("simulator.well"));
    Run second = run(command, program);
    assertThat(second.out()).contains("Reused 1 of 2");
    assertThat(second.row("results.csv", "nand2").get("status")).isEqualTo("sized");
  }

  @Test
  void theRecordRepeatsTheRun() throws IOException {
    Run first =
        run("optimize --config ../examples/run.toml --seed 5 --verify none --keep-footprint");
    JsonObject record = JsonParser.parseString(first.text("run.json")).getAsJsonObject();
    Object[] arguments =
        record.getAsJsonArray("arguments").asList().stream()
            .map(word -> word.getAsString())
            .toArray();
    Run again =
        Run.of(folder.resolve("again"), record.get("command").getAsString(), arguments).succeeded();

    assertThat(again.results()).isEqualTo(first.results());
    assertThat(record.get("format").getAsInt()).isEqualTo(2);
    assertThat(record.getAsJsonObject("inputs").keySet())
        .containsExactly(Path.of("../examples/run.toml").toRealPath().toString());
  }

  @Test
  void aTableIsAnInputToo() throws IOException {
    Path goals = Files.writeString(folder.resolve("results.csv"), "cell,delay\ninv,1\n");
    Run run = Run.of(folder, THREE + "--goals", goals);

    assertThat(run.err()).contains("would replace an input");
    assertThat(goals).hasContent("cell,delay\ninv,1");
  }
}
