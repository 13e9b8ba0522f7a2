package org.cellsizer.delay.ngspice;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;

/** Runs decks in ngspice, many to a process, each process in a fresh folder. */
public final class Ngspice {
  private static final String START_UP =
      "set ngbehavior=hsa\nset ng_nomodcheck\nset num_threads=1\n";
  private static final String MARK = "cellsizer-deck-";
  private static final Duration TIME_FOR_A_DECK = Duration.ofMinutes(5);
  private static final Pattern COMPLAINT =
      Pattern.compile(
          "(?im)^.*(?:error|too small|could not find|unknown|fatal).*(?:\\R[ \\t]+\\S.*)?");
  private static final Pattern ANALYSIS_TIME =
      Pattern.compile("Total analysis time[^=\\n]*=\\s*(\\d+\\.?\\d*(?:e-?\\d+)?)");
  private static final int LONGEST_COMPLAINT = 300;

  private final Path program;
  private final Optional<Path> keptDecks;
  private final Duration timeForADeck;

  Ngspice(Path program, Optional<Path> keptDecks, Duration timeForADeck) {
    this.program = program.toAbsolutePath();
    this.keptDecks = keptDecks;
    this.timeForADeck = timeForADeck;
  }

  /** The program that was given, or else the one on the PATH. */
  public static Optional<Path> locate(Optional<Path> given) {
    Stream<Path> onPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> Path.of(folder, given.map(Path::toString).orElse("ngspice")));
    boolean bareName = given.isEmpty() || given.get().getParent() == null;
    return Stream.concat(bareName ? onPath : Stream.empty(), given.stream())
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  /**
   * Finds ngspice.
   *
   * @param purpose what it is needed for, to complete "ngspice is needed to ..."
   * @throws InputException if it is not there
   */
  public static Ngspice find(EvaluationSettings settings, String purpose) {
    Path program =
        locate(settings.simulator())
            .orElseThrow(
                () ->
                    new InputException(
                        "ngspice is needed to "
                            + purpose
                            + ", but "
                            + settings
                                .simulator()
                                .map(path -> path + " is not a program")
                                .orElse("it is not on the PATH")
                            + "; install it (Debian: apt-get install ngspice) or give"
                            + " --simulator-path PROGRAM"));
    return new Ngspice(program, settings.keptDecks(), TIME_FOR_A_DECK);
  }

  /** One result for each deck. A deck that takes the process down does not take the others. */
  public List<DeckResult> run(List<Deck> decks) {
    List<DeckResult> results = new ArrayList<>();
    while (results.size() < decks.size()) {
      results.addAll(runUntilStopped(decks.subList(results.size(), decks.size())));
    }
    return results;
  }

  /** The results of the decks that the process reached: at least one. */
  private List<DeckResult> runUntilStopped(List<Deck> decks) {
    try {
      Path folder =
          keptDecks.isPresent()
              ? Files.createTempDirectory(
                  Files.createDirectories(keptDecks.get()), decks.get(0).label() + "-")
              : Files.createTempDirectory("cellsizer-");
      try {
        write(folder, decks);
        String ending = execute(folder, timeForADeck.multipliedBy(decks.size()));
        return read(folder, decks, ending);
      } finally {
        if (keptDecks.isEmpty()) {
          delete(folder);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot run "
              + program
              + " in "
              + keptDecks.map(Path::toString).orElse("the temporary folder")
              + " ("
              + e.getMessage()
              + "); check the program, the permissions and the free space",
          e);
    }
  }

  private static void write(Path folder, List<Deck> decks) throws IOException {
    StringBuilder script = new StringBuilder("* cellsizer\n.control\n");
    for (int i = 0; i < decks.size(); i++) {
      String file = i + "_" + decks.get(i).label().toLowerCase(Locale.ROOT) + ".cir";
      Files.writeString(folder.resolve(file), decks.get(i).text("deck" + i + ".raw"));
      // The file shows how far a process came even if it died with its output still buffered.
      script.append(
          "echo started > deck"
              + i
              + ".started\necho "
              + MARK
              + i
              + "\nsource "
              + file
              + "\nremcirc\n");
    }
    Files.writeString(folder.resolve("run.cir"), script + "quit\n.endc\n.end\n");
    Files.writeString(folder.resolve(".spiceinit"), START_UP);
  }

  /** Says how the process ended if that was not well. */
  private String execute(Path folder, Duration limit) throws IOException {
    Process process =
        new ProcessBuilder(program.toString(), "-b", "run.cir")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("run.log").toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        return "it was stopped after " + limit.toSeconds() + " s";
      }
      return process.exitValue() == 0 ? "" : "it ended with status " + process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EvaluationException("interrupted", e);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
    }
  }

  private static List<DeckResult> read(Path folder, List<Deck> decks, String ending)
      throws IOException {
    String log = Files.readString(folder.resolve("run.log"), StandardCharsets.ISO_8859_1);
    String[] parts = log.split(MARK + "\\d+", -1);
    List<DeckResult> results = new ArrayList<>();
    for (int i = 0;
        i < decks.size() && (i == 0 || Files.exists(folder.resolve("deck" + i + ".started")));
        i++) {
      Path raw = folder.resolve("deck" + i + ".raw");
      List<Plot> plots = Files.exists(raw) ? RawFile.parse(Files.readAllBytes(raw)) : List.of();
      String own = i + 1 < parts.length ? parts[i + 1] : log;
      Matcher time = ANALYSIS_TIME.matcher(own);
      boolean complete = plots.size() == decks.get(i).analysisCount();
      results.add(
          new DeckResult(
              plots,
              complete,
              complaint(complete ? own : own + "\n" + log).orElse(ending),
              time.find() ? Double.parseDouble(time.group(1)) : Double.NaN));
    }
    return results;
  }

  private static Optional<String> complaint(String log) {
    String text =
        COMPLAINT
            .matcher(log)
            .results()
            .limit(2)
            .map(found -> found.group().strip().replaceAll("\\s+", " "))
            .distinct()
            .collect(Collectors.joining(" "));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(text.substring(0, Math.min(text.length(), LONGEST_COMPLAINT)));
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
