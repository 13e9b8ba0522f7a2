package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that are killed, stopped, run twice at once, or given no room to write. */
class SurvivalTest {
  private static final String LIBRARY =
      "optimize --cell inv --cell buf --cell nand? --cell nor? --cell and2 --cell or2";
  private static final String TWO = "optimize --cell inv --cell nand2 --verify none";
  private static final int KILLS = 5;

  @TempDir Path folder;

  private Child start(String words, Object... more) throws IOException {
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    return new Child(
        folder,
        Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
        Child.cellsizer(),
        words.replaceFirst(" ", " --out out "),
        more);
  }

  @Test
  void killedRunsEndInTheSameNetlistOnAnyNumberOfThreads() throws Exception {
    Outside.ngspice();
    Path out = folder.resolve("out");
    SplittableRandom random = new SplittableRandom(6);
    for (int kill = 0; kill < KILLS; kill++) {
      int before = Run.journal(out).size();
      Child run = start(LIBRARY + " --jobs " + (1 + kill % 2));
      run.await(() -> Run.journal(out).size() > before || !run.process.isAlive());
      Thread.sleep(random.nextInt(100));
      List<ProcessHandle> simulators = run.process.descendants().toList();
      run.process.destroyForcibly().waitFor();
      simulators.forEach(ProcessHandle::destroyForcibly);
    }
    Run resumed = Run.of(out, LIBRARY).succeeded();

    assertThat(resumed.out()).contains("Reused");
    for (int jobs : new int[] {1, 2}) {
      Run undisturbed =
          Run.of(folder.resolve("whole" + jobs), LIBRARY + " --jobs " + jobs).succeeded();
      assertThat(out.resolve("sized.spice"))
          .hasSameBinaryContentAs(undisturbed.folder().resolve("sized.spice"));
      assertThat(resumed.results()).isEqualTo(undisturbed.results());
    }
  }

  @Test
  void aSignalEndsTheSimulatorAndWritesWhatIsFinished() throws Exception {
    Outside.ngspice();
    Path program =
        Outside.script(
            folder.resolve("simulator"),
            "if ls *inv*; then echo $$ > \"$0.tmp\"; mv \"$0.tmp\" \"$0.id\"; exec sleep 600; fi\n"
                + "exec ngspice \"$@\"");
    Child run = start("optimize --cell inv --cell nand2 --jobs 1 --simulator-path", program);
    run.await(() -> Files.exists(folder.resolve("simulator.id")));

    Run rival = Run.of(folder.resolve("out"), "inspect");
    assertThat(rival.status()).isEqualTo(2);
    assertThat(rival.err()).contains("in use by another run");

    run.process.destroy();
    assertThat(run.status()).isEqualTo(143);
    assertThat(run.output())
        .contains("Stopped with 1 cell not finished")
        .doesNotContain("Exception");
    assertThat(Run.read(folder.resolve("out/results.csv")))
        .extracting(row -> row.get("cell") + " " + row.get("status"))
        .containsExactly("inv failed", "nand2 sized");
    assertThat(
            ProcessHandle.of(
                Long.parseLong(Files.readString(folder.resolve("simulator.id")).strip())))
        .isEmpty();
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }

  /**
   * A limit on the size of files stands in for the full disk: the small ones fit, the report not.
   */
  @Test
  void aFullDiskLeavesEarlierResultsWhole() throws Exception {
    Run.of(folder.resolve("out"), TWO).succeeded();
    Map<Path, String> before = contents();
    Child run =
        new Child(
            folder,
            Map.of(),
            Child.cellsizer("sh", "-c", "ulimit -f 40; exec \"$@\"", "sh"),
            TWO + " --load 9fF --out out");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.output())
        .contains("out: cannot write there", "free some space")
        .doesNotContain("Exception");
    assertThat(contents()).isEqualTo(before);
    assertThat(Run.of(folder.resolve("out"), TWO + " --load 9fF").out()).contains("Reused 2 of 2");
  }

  @Test
  void aReadOnlyFolderIsRefusedBeforeTheWork() throws Exception {
    Run.of(folder.resolve("out"), TWO).succeeded();
    Map<Path, String> before = contents();
    assertThat(folder.resolve("out").toFile().setWritable(false, false)).isTrue();
    // Permissions bind root only once it has dropped the right to override them.
    String[] wrapper =
        Files.isWritable(folder.resolve("out"))
            ? new String[] {
              Outside.program("setpriv").toString(),
              "--bounding-set=-dac_override",
              "--inh-caps=-dac_override"
            }
            : new String[0];
    Child run =
        new Child(folder, Map.of(), Child.cellsizer(wrapper), TWO + " --load 9fF --out out");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.output())
        .contains("out: cannot write there (permission denied)")
        .doesNotContain("Sizing");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aCalibrationThatLostATableEndsAsAWholeOne() throws IOException {
    Outside.ngspice();
    String command =
        "calibrate --cell inv --tech generic-700nm --vdd 4 --min-width 2um --max-width 9um --cache";
    Run.of(folder, command, folder.resolve("cache")).succeeded();
    Path table;
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      table =
          files
              .filter(file -> file.toString().endsWith(".table"))
              .sorted()
              .findFirst()
              .orElseThrow();
    }
    byte[] whole = Files.readAllBytes(table);
    Files.write(table, Arrays.copyOf(whole, whole.length / 2));
    Run.of(folder, command, folder.resolve("cache")).succeeded();

    assertThat(table).hasBinaryContent(whole);
  }
}
