package org.cellsizer.delay.external;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.SimulatorSettings;

/** A simulator's program, run in a fresh folder each time and with a time limit. */
public final class Program {
  private static final Pattern COMPLAINT =
      Pattern.compile(
          "(?im)^.*(?:error|too small|could not find|no such command|unknown|fatal).*"
              + "(?:\\R[ \\t]+\\S.*){0,2}");
  private static final int LONGEST_COMPLAINT = 300;

  /** ngspice repeats the whole line at fault before it gives the reason. */
  private static final int LONGEST_LINE = 120;

  private static final System.Logger LOG = System.getLogger(Program.class.getName());

  /** Work in a folder. */
  public interface Work<T> {
    T in(Path folder) throws IOException;
  }

  private final Path path;
  private final SimulatorSettings settings;

  private Program(Path path, SimulatorSettings settings) {
    this.path = path.toAbsolutePath();
    this.settings = settings;
  }

  /** The program that was given, or else the one of that name on the PATH. */
  public static Optional<Path> locate(String name, Optional<Path> given) {
    Stream<Path> onPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> Path.of(folder, given.map(Path::toString).orElse(name)));
    boolean bareName = given.isEmpty() || given.get().getParent() == null;
    return Stream.concat(bareName ? onPath : Stream.empty(), given.stream())
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  /**
   * Finds a simulator.
   *
   * @param purpose what it is needed for, to complete "ngspice is needed to ..."
   * @throws InputException if it is not there
   */
  public static Program find(String name, SimulatorSettings settings, String purpose) {
    Optional<Path> given = settings.programOf(name);
    return new Program(
        locate(name, given)
            .orElseThrow(
                () ->
                    new InputException(
                        name
                            + " is needed to "
                            + purpose
                            + ", but "
                            + given
                                .map(path -> path + " is not a program")
                                .orElse("it is not on the PATH")
                            + "; install it"
                            + (name.equals(SimulatorSettings.NGSPICE)
                                ? " (Debian: apt-get install ngspice)"
                                : "")
                            + " or give --simulator-path PROGRAM")),
        settings);
  }

  /** Does some work in a new folder, which is then removed unless decks are kept. */
  public <T> T inFreshFolder(String label, Work<T> work) {
    Optional<Path> kept = settings.keptDecks();
    try {
      Path folder =
          kept.isPresent()
              ? Files.createTempDirectory(Files.createDirectories(kept.get()), label + "-")
              : Children.newFolder();
      try {
        return work.in(folder);
      } finally {
        if (kept.isEmpty()) {
          Children.remove(folder);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot run "
              + path
              + " in "
              + kept.map(Path::toString).orElse("the temporary folder")
              + " ("
              + e.getMessage()
              + "); check the program, the permissions and the free space",
          e);
    }
  }

  /** Runs it with its output in {@code run.log}, and says how it ended if that was not well. */
  public String run(Path folder, int decks, String... arguments) throws IOException {
    long start = System.nanoTime();
    String ending = execute(folder, decks, arguments);
    double seconds = (System.nanoTime() - start) * 1e-9;
    LOG.log(
        System.Logger.Level.DEBUG,
        () ->
            path.getFileName()
                + " "
                + String.join(" ", arguments)
                + " in "
                + folder
                + " took "
                + Decimals.plain(seconds, 3)
                + " s"
                + (ending.isEmpty() ? "" : "; " + ending));
    return ending;
  }

  private String execute(Path folder, int decks, String... arguments) throws IOException {
    Duration limit = settings.timeForADeck().multipliedBy(decks);
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(Stream.of(path.toString()), Arrays.stream(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("run.log").toFile());
    // With it, ngspice would read the user's start-up file and not the one in this folder.
    command.environment().remove("SPICE_USERINIT_DIR");
    Process process = Children.start(command);
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        return "it was stopped after "
            + Decimals.plain(limit.toMillis() / 1e3, 4)
            + " s; --simulator-timeout gives it longer";
      }
      return process.exitValue() == 0 ? "" : "it ended with status " + process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EvaluationException("interrupted", e);
    } finally {
      Children.end(process);
    }
  }

  /**
   * What the program prints for an option that asks for its version, with its file's place, size
   * and date; empty if it fails.
   */
  public Optional<String> identity(String option) {
    return inFreshFolder(
        "version",
        folder ->
            run(folder, 1, option).isEmpty()
                ? Optional.of(
                    text(folder.resolve("run.log"))
                        + path
                        + " "
                        + Files.size(path)
                        + " "
                        + Files.getLastModifiedTime(path))
                : Optional.empty());
  }

  /** A file of the run, whatever bytes it holds; empty if there is none. */
  public static String text(Path file) throws IOException {
    return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
  }

  /** What a log objects to first. */
  public static Optional<String> complaint(String log) {
    String text =
        COMPLAINT
            .matcher(log)
            .results()
            .limit(2)
            .flatMap(found -> found.group().lines())
            .map(line -> line.strip().replaceAll("\\s+", " "))
            .map(line -> line.substring(0, Math.min(line.length(), LONGEST_LINE)))
            .distinct()
            .collect(Collectors.joining(" "));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(text.substring(0, Math.min(text.length(), LONGEST_COMPLAINT)));
  }

  /** A failure with what the simulator had to say, and where to look further. */
  public static EvaluationException explained(EvaluationException failure, String complaint) {
    return new EvaluationException(
        failure.reason()
            + (complaint.isEmpty() ? "" : " (" + complaint + ")")
            + "; --keep-decks DIR keeps the deck and its log",
        failure);
  }
}
