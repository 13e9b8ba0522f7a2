package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A simulator that misbehaves costs a few tries, is named in the message, and leaves nothing. */
class SimulatorFaultTest {
  /** Every measure of the deck, as failed. */
  private static final String ALL_FAILED =
      "{ awk '/^.measure/ {print $3}' deck.sp; echo temper alter#; awk '/^.measure/ {print"
          + " \"failed\"}' deck.sp; echo 25 1; } > deck.mt0";

  @TempDir Path folder;

  static Stream<Arguments> faults() {
    Stream<Arguments> shared =
        Stream.of("ngspice", "hspice")
            .flatMap(
                name ->
                    Stream.of(
                        Arguments.of(name, "kill -9 $$", "ended with status 137"),
                        Arguments.of(name, "echo '**error** no licence'; exit 1", "no licence"),
                        Arguments.of(
                            name,
                            "sleep 600 & echo $! >> \"$0.children\"; wait",
                            "stopped after 0.5 s")));
    return Stream.concat(
        shared,
        Stream.of(
            Arguments.of(
                "hspice", "printf 'm0 m1 temper alter#\\n1.0' > deck.mt0", "incomplete .mt0"),
            Arguments.of("hspice", ALL_FAILED, "failed the measure"),
            Arguments.of(
                "ngspice",
                "printf 'No. Points: 9\\n"
                    + "Variables:\\n"
                    + "\\t0\\ttime\\ttime\\n"
                    + "Binary:\\n"
                    + "1234' > deck0.raw",
                "did not finish"),
            Arguments.of(
                "ngspice",
                "sed -i 's/^\\(tran [^ ]*\\) [^ ]*/\\1 1e-11/' 0_*.cir; exec ngspice \"$@\"",
                "gave up a transient")));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void isTriedTwiceAndThenReported(String simulator, String fault, String words)
      throws IOException {
    if (fault.contains("exec ngspice")) {
      Outside.ngspice();
    }
    // Asking for the version, which names the cached figures, is no try.
    Path program =
        Outside.script(
            folder.resolve("simulator"),
            "[ \"$1\" = --version ] || echo run >> \"$0.runs\"\n" + fault);
    Run run =
        Run.of(
            folder,
            "optimize --cell inv --simulator-timeout "
                + (fault.startsWith("sleep") ? "0.5s" : "1min")
                + " --verify "
                + simulator
                + " --simulator-path",
            program);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.row("results.csv", "inv").get("note")).contains(words, "--keep-decks");
    assertThat(folder.resolve("simulator.runs")).hasContent("run\nrun");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
    Path children = folder.resolve("simulator.children");
    for (String id : Files.exists(children) ? Files.readAllLines(children) : List.<String>of()) {
      // A process that is dead but not yet reaped has no command.
      assertThat(ProcessHandle.of(Long.parseLong(id)).flatMap(child -> child.info().command()))
          .isEmpty();
    }
  }

  @Test
  void aMissingHspiceSaysWhatToDo() {
    Run run = Run.of(folder, "optimize --cell inv --verify hspice --simulator-path absent");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("hspice is needed", "--simulator-path");
  }
}
