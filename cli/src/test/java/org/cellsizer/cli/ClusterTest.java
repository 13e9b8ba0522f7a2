package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shards and Slurm give what one process gives. */
class ClusterTest {
  private static final String LIBRARY =
      "optimize --cell inv --cell buf --cell nand? --cell nor2 --verify none";

  @TempDir Path folder;
  private Path ownSlurm;

  private Run whole(String command) {
    return Run.of(folder.resolve("whole"), command).succeeded();
  }

  @Test
  void shardsInOneFolderMergeToTheWholeRun() throws IOException {
    Path out = folder.resolve("out");
    Run.of(out, LIBRARY + " --shard 3/3").succeeded();
    Run.of(out, LIBRARY + " --shard 1/3").succeeded();
    assertThat(out.resolve("results.csv")).doesNotExist();

    Run early = Run.of(out, "merge");
    assertThat(early.status()).isEqualTo(1);
    assertThat(early.err()).contains("run --shard 2/3 again").doesNotContain("1/3", "3/3");

    assertThat(Run.of(out, LIBRARY + " --shard 2/3").succeeded().out()).doesNotContain("Reused");
    Run merged = Run.of(out, "merge").succeeded();
    Run whole = whole(LIBRARY);
    assertThat(merged.results()).isEqualTo(whole.results());
    assertThat(merged.text("sized.spice")).isEqualTo(whole.text("sized.spice"));
    assertThat(merged.text("report.html")).isEqualTo(whole.text("report.html"));
  }

  @Test
  void shardsOfSeveralProfilesMergeFromFoldersOfTheirOwn() throws IOException {
    String command = "optimize --cell inv --cell nand2 --verify none --profile fast,low-power";
    Run.of(folder.resolve("a"), command + " --shard 1/2").succeeded();
    Run.of(folder.resolve("b"), command + " --shard 2/2").succeeded();
    Run.of(folder.resolve("c"), command + " --shard 2/2 --load 9fF").succeeded();
    Run merged =
        Run.of(folder.resolve("out"), "merge", folder.resolve("a"), folder.resolve("b"))
            .succeeded();
    Run whole = whole(command);

    for (String file : List.of("fast/sized.spice", "low-power/sized.spice")) {
      assertThat(merged.text(file)).isEqualTo(whole.text(file));
    }
    assertThat(
            Run.of(folder.resolve("out"), "merge", folder.resolve("a"), folder.resolve("c")).err())
        .contains("run all shards alike");
  }

  @Test
  void aMergeRefusesChangedInputsAndADamagedRecord() throws IOException {
    Path goals = Files.writeString(folder.resolve("goals.csv"), "cell,delay\ninv,1\n");
    Run.of(folder, "optimize --cell inv --verify none --shard 1/1 --goals", goals).succeeded();
    Files.writeString(goals, "cell,area\ninv,1\n");
    assertThat(Run.of(folder, "merge").err()).contains("goals.csv has changed");

    Files.writeString(folder.resolve("run.json"), "{\"format\": 1}");
    assertThat(Run.of(folder, "merge").err()).contains("run.json is damaged");
  }

  /** The Slurm that .ci/run has started, or else one of this test's own; never a real cluster. */
  private Map<String, String> slurm() throws Exception {
    Outside.program("sbatch");
    String running = System.getenv("CELLSIZER_TEST_SLURM");
    if (running == null) {
      Outside.require(
          Files.exists(Path.of("/usr/sbin/slurmctld"))
              && System.getProperty("user.name").equals("root"),
          "no test Slurm is running; .ci/run starts one");
      ownSlurm = Files.createDirectory(folder.resolve("slurm"));
      control("start");
    }
    return Map.of("SLURM_CONF", (running == null ? ownSlurm : running) + "/slurm.conf");
  }

  private void control(String action) throws Exception {
    new Child(
            folder,
            Map.of(),
            List.of(Path.of("../.ci/slurm").toAbsolutePath().toString()),
            action,
            ownSlurm)
        .succeeded();
  }

  @AfterEach
  void stopSlurm() throws Exception {
    if (ownSlurm != null) {
      control("stop");
    }
  }

  @Test
  void slurmSubmitsAKilledTaskAgain() throws Exception {
    Outside.ngspice();
    Map<String, String> slurm = slurm();
    String command = LIBRARY.replace("none", "ngspice");
    Path out = folder.resolve("it's $(a) `b` 100%j; \"out\"");
    Path killer =
        Outside.script(
            folder.resolve("simulator"),
            "echo \"$SLURM_JOB_PARTITION $MARK\" >> \"$0.seen\"\n"
                + "if ls *nand3* && mkdir \"$0.killed\"; then kill -9 $PPID; exit; fi\n"
                + "exec ngspice \"$@\"");
    String output =
        new Child(
                folder,
                slurm,
                Child.cellsizer(),
                command + " --executor slurm --array-size 2 --simulator-path",
                killer,
                "--sbatch-option",
                "-p test --export=ALL,MARK=passed",
                "--out",
                out)
            .succeeded();

    assertThat(output)
        .contains("Submitted 6 cells", "Submitted again")
        .doesNotContain("waiting up to");
    assertThat(Files.readAllLines(folder.resolve("simulator.seen"))).containsOnly("test passed");
    assertThat(out.resolve("sized.spice"))
        .hasSameBinaryContentAs(whole(command).folder().resolve("sized.spice"));

    Run refused =
        Run.with(
            slurm,
            folder.resolve("refused"),
            LIBRARY + " --executor slurm --sbatch-option=--partition=absent --cache",
            Outside.CACHE);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("sbatch refused", "partition");
  }

  @Test
  void aHeldQuietArrayRunsWithNothingExported() throws Exception {
    Map<String, String> environment = new HashMap<>(slurm());
    Files.writeString(folder.resolve("widths.sp"), ".param wn=1u wp=2u\n");
    Path cells =
        Files.writeString(
            folder.resolve("cells.sp"),
            """
            .include $OWN_FOLDER/widths.sp
            .subckt inv A Y VDD VSS
            M1 Y A VSS VSS nch w=wn l=0.25u
            M2 Y A VDD VDD pch w=wp l=0.25u
            .ends
            """);
    // The user releases the job once it has been seen in the queue.
    Outside.script(
        folder.resolve("squeue"),
        "'"
            + Outside.program("squeue")
            + "' \"$@\"\n"
            + "scontrol release \"$(tr -d ';' < \"$OWN_FOLDER/out/.cellsizer/slurm/job\")\""
            + " 2>/dev/null; true");
    environment.putAll(Run.ENVIRONMENT);
    environment.putAll(
        Map.of(
            "OWN_FOLDER",
            folder.toString(),
            "OWN_TOKEN",
            "unrelated-secret",
            "PATH",
            folder + File.pathSeparator + System.getenv("PATH")));
    Run run =
        Run.with(
                environment,
                folder.resolve("out"),
                "optimize --tech generic-250nm --verify none --evaluator elmore --executor slurm"
                    + " --sbatch-option",
                "-Q --hold --export=NONE",
                cells)
            .succeeded();
    assertThat(run.out())
        .contains("is held (JobHeldUser); 'scontrol release ")
        .doesNotContain("Submitted again");
    assertThat(run.row("results.csv", "inv").get("delay_ps")).isNotEmpty();
    assertThat(run.text(".cellsizer/slurm/array-1/task.sh")).doesNotContain("unrelated-secret");
  }
}
