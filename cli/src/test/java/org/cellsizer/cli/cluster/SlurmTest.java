package org.cellsizer.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.batch.Batch;
import org.cellsizer.batch.Dispatcher;
import org.cellsizer.batch.Journal;
import org.cellsizer.core.InputException;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stand-ins for Slurm's programs, and a clock that only counts. */
class SlurmTest {
  private static final CellLibrary LIBRARY = new LibraryRequest().select("inv").open();

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private long slept;

  @BeforeEach
  void writePrograms() throws IOException {
    Outside.script(folder.resolve("sbatch"), "echo \"$*\" >> \"$0.calls\"; echo 7");
    Outside.script(folder.resolve("squeue"), "cat \"$0.answer\"");
    Outside.script(folder.resolve("scancel"), "");
  }

  private void queue(String rows) {
    try {
      Files.writeString(folder.resolve("squeue.answer"), rows.replace(';', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> submissions() throws IOException {
    return Files.readAllLines(folder.resolve("sbatch.calls"));
  }

  private SlurmCommands commands() {
    return new SlurmCommands(
        options, Map.of("PATH", folder + File.pathSeparator + System.getenv("PATH")));
  }

  private SizingResult size(Dispatcher dispatcher) {
    return new CellSizer(LIBRARY)
        .cache(Outside.CACHE)
        .evaluator("elmore")
        .verify("none")
        .batch(
            new Batch(
                new Journal(List.of(folder.resolve("journal"))),
                dispatcher,
                false,
                new CompletableFuture<>(),
                notices::add))
        .optimize(cell -> new CellPlan().maxEvaluations(1))
        .get(0);
  }

  /** Follows an array whose result becomes visible after some time. */
  private SizingResult follow(long visibleAfter, LongConsumer events) {
    return size(
        backlog -> {
          LongConsumer sleep =
              milliseconds -> {
                slept += milliseconds;
                events.accept(slept);
                if (slept >= visibleAfter) {
                  backlog.run(backlog.jobs());
                }
              };
          new Slurm(
                  commands(),
                  new TaskScript("Main", List.of(), "--task"),
                  folder.resolve("slurm"),
                  5,
                  sleep)
              .run(backlog, backlog.jobs());
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"7|0|COMPLETED|None", "", "6|0|FAILED|None;7|1|FAILED|None"})
  void aResultThatTheFolderShowsLateIsNotLost(String rows) throws IOException {
    queue(rows);
    assertThat(follow(60_000, now -> {}).status()).isNotEqualTo(Status.FAILED);
    assertThat(submissions()).hasSize(1);
    assertThat(notices).filteredOn(notice -> notice.contains("waiting up to a minute")).hasSize(1);
  }

  @Test
  void theWaitEndsWithTheLastResult() {
    queue("7|0|COMPLETED|None");
    assertThat(follow(1, now -> {}).status()).isNotEqualTo(Status.FAILED);
    assertThat(slept).isEqualTo(500);
    assertThat(notices).singleElement().asString().startsWith("Submitted 1 cell as job 7");
  }

  @Test
  void aResultThatNeverComesIsLostAfterTheWait() throws IOException {
    queue("7|0|COMPLETED|None");
    assertThat(follow(Long.MAX_VALUE, now -> {}).note()).contains("lost 4 times");
    assertThat(submissions()).hasSize(4);
    assertThat(slept).isEqualTo(4 * 65_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FAILED", "TIMEOUT"})
  void aFailedTaskIsSubmittedAgainAtOnce(String state) throws IOException {
    queue("7|0|" + state + "|None");
    assertThat(follow(Long.MAX_VALUE, now -> {}).note()).contains("lost 4 times");
    assertThat(submissions()).hasSize(4);
    assertThat(slept).isZero();
  }

  @Test
  void aFailureIsRememberedAfterSlurmForgetsIt() throws IOException {
    queue("7|0|FAILED|None;7|1|RUNNING|None");
    follow(1000, now -> queue(""));
    assertThat(submissions()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          JobHeldUser ~ 1000 ~ Job 7 is held (JobHeldUser); 'scontrol release 7'
          JobHeldAdmin ~ 1000 ~ an administrator has to release it
          launch failed requeued held ~ 1000 ~ is held (launch failed requeued held)
          PartitionTimeLimit ~ 1000 ~ it asks for more than its partition gives
          QOSMaxCpuPerUserLimit ~ 1000 ~ a limit of the account
          Unheard ~ 1000 ~ is pending (Unheard): 'scontrol show job 7'
          Priority ~ 12000 ~ Job 7 is pending (Priority): other jobs come first.
          """)
  void theReasonOfAWaitIsSaidOnce(String reason, long start, String notice) {
    queue("7|0|PENDING|" + reason + ";7|1|PENDING|" + reason);
    follow(start, now -> {});
    assertThat(notices).hasSize(2).last().asString().contains(notice);
  }

  @ParameterizedTest
  @CsvSource({"7|0|PENDING|Priority, 2000", "7|0|RUNNING|None;7|1|PENDING|Resources, 12000"})
  void anOrdinaryWaitIsNotRemarkedOn(String rows, long end) {
    queue(rows);
    follow(end, now -> {});
    assertThat(notices).hasSize(1);
  }

  @Test
  void sbatchIsNotToldToBeQuiet() throws IOException {
    options.addAll(List.of("-Q -p long", "--quiet"));
    assertThat(commands().submit(folder.resolve("task.sh"), 1, "name").id()).isEqualTo("7");
    assertThat(submissions())
        .singleElement()
        .asString()
        .contains("-p long")
        .doesNotContain(" -Q ", "--quiet");
  }

  @Test
  void theJobOfAQuietSbatchIsFoundInTheQueue() throws IOException {
    Outside.script(folder.resolve("sbatch"), "");
    Path script = folder.resolve("task.sh");
    queue("9|" + script + ";12|" + script + ";13|/other/task.sh");
    assertThat(commands().submit(script, 1, "name").id()).isEqualTo("12");
    queue("");
    assertThatThrownBy(() -> commands().submit(script, 1, "name"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("scancel --name=name");
  }

  @Test
  void aTaskGetsTheVariablesThatItNeedsAndNoOthers() throws Exception {
    Path netlist =
        Files.writeString(
            folder.resolve("cells.sp"), "* fetched with $API_KEY\n.include $MODELS/${CORNER}.sp\n");
    Map<String, String> submitting =
        Map.of(
            "API_KEY",
            "k3y-123",
            "UNUSED",
            folder.toString(),
            "MODELS",
            folder.toString(),
            "CORNER",
            "slow",
            "PATH",
            "/tools",
            "PDK_ROOT",
            "it's $(a) `b`\n",
            "LANG",
            "C");
    Path models = Files.writeString(folder.resolve("slow.sp"), "");
    options.add("--export NONE,LANG=C.UTF-8");
    String text =
        new TaskScript(
                "Main",
                List.of(),
                "--task",
                TaskEnvironment.of(submitting, List.of(netlist, models)))
            .text(folder, commands()::assigns);
    assertThat(text).doesNotContain("k3y-123", "UNUSED");
    Path script =
        Outside.script(
            folder.resolve("task.sh"),
            text.substring(0, text.lastIndexOf("\nexec "))
                + "\nprintf '%s|' \"$MODELS\" \"$CORNER\" \"$PATH\" \"$PDK_ROOT\" \"$LANG\"");
    ProcessBuilder node = new ProcessBuilder(script.toString());
    node.environment().clear();
    node.environment().putAll(Map.of("PATH", "/bin", "PDK_ROOT", "/other", "LANG", "C.UTF-8"));
    assertThat(node.start().getInputStream())
        .hasContent(folder + "|slow|/tools:/bin|it's $(a) `b`\n|C.UTF-8|");
  }
}
