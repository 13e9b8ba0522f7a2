package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;

/** A program in a process of its own, with its output in a file. */
final class Child {
  /** Long enough for the slowest machine; only a hang reaches it. */
  private static final long SECONDS_TO_WAIT = 300;

  final Process process;
  private final Path log;

  /** Starts a program in a folder, with words that spaces part and more arguments as they are. */
  Child(
      Path folder,
      Map<String, String> environment,
      List<String> program,
      String words,
      Object... more)
      throws IOException {
    List<String> command = new ArrayList<>(program);
    Arrays.stream(words.split("\\s+")).filter(word -> !word.isEmpty()).forEach(command::add);
    Arrays.stream(more).map(Object::toString).forEach(command::add);
    log = Files.createTempFile(Path.of("target"), "child", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(Run.ENVIRONMENT);
    builder.environment().putAll(environment);
    process = builder.start();
    process.getOutputStream().close();
  }

  /** The words that start the command line under test, behind those of a wrapper. */
  static List<String> cellsizer(String... wrapper) {
    return Stream.concat(
            Arrays.stream(wrapper),
            Stream.of(
                Outside.JAVA.toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()))
        .toList();
  }

  /** Runs a deck as a user would, and returns one of its measures. */
  static double ngspiceMeasure(Path folder, String deck, String name)
      throws InterruptedException, IOException {
    String log =
        new Child(folder, Map.of(), List.of(Outside.program("ngspice").toString(), "-b", deck), "")
            .succeeded();
    return Double.parseDouble(
        Pattern.compile("(?m)^" + name + "\\s*=\\s*(\\S+)")
            .matcher(log)
            .results()
            .findFirst()
            .orElseThrow(() -> new AssertionError(log))
            .group(1));
  }

  int status() throws InterruptedException, IOException {
    if (!process.waitFor(SECONDS_TO_WAIT, TimeUnit.SECONDS)) {
      process.destroyForcibly();
      throw new AssertionError("it hangs: " + output());
    }
    return process.exitValue();
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
  }

  /** Waits for its end, and returns its output. */
  String succeeded() throws InterruptedException, IOException {
    int status = status();
    assertThat(status).as(output()).isZero();
    return output();
  }

  /** Waits, while it runs, for something to happen. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_TO_WAIT);
    for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
      assertThat(alive && System.nanoTime() < deadline).as(output()).isTrue();
      Thread.sleep(10);
    }
  }
}
