package org.cellsizer.delay.ngspice;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.PolarityProbe;
import org.cellsizer.delay.external.CacheFiles;
import org.cellsizer.delay.external.Program;

/** Runs decks in ngspice, many to a process, each process in a fresh folder. */
public final class Ngspice {
  private static final String START_UP =
      "set ngbehavior=hsa\nset ng_nomodcheck\nset num_threads=1\n";
  private static final String MARK = "cellsizer-deck-";
  private static final Pattern ANALYSIS_TIME =
      Pattern.compile("Total analysis time[^=\\n]*=\\s*(\\d+\\.?\\d*(?:e-?\\d+)?)");

  /** ngspice's commands give other signs a meaning of their own. */
  private static final Pattern PLAIN_PATH = Pattern.compile("[\\w./+-]+");

  /** A deck, with the dialect that its Verilog-A devices need if it has any. */
  private record Entry(Deck deck, Optional<OsdiDialect> dialect) {}

  private final Program program;
  private final ModelProbe probe;

  private Ngspice(Program program) {
    this.program = program;
    this.probe =
        new ModelProbe(
            (deck, dialect) -> runUntilStopped(List.of(new Entry(deck, dialect))).get(0));
  }

  /** The program that was given, or else the one on the PATH. */
  public static Optional<Path> locate(Optional<Path> given) {
    return Program.locate(SimulatorSettings.NGSPICE, given);
  }

  /** Finds it; see {@link Program#find}. */
  public static Ngspice find(SimulatorSettings settings, String purpose) {
    return new Ngspice(Program.find(SimulatorSettings.NGSPICE, settings, purpose));
  }

  /** Measures polarities in the ngspice of some settings, which is looked for only then. */
  public static PolarityProbe polarities(SimulatorSettings settings) {
    return (kind, width, models) ->
        find(settings, "measure it").probe.polarity(kind, width, new Corner("", models, 1, 25));
  }

  /** What tells this build of ngspice from another; empty if it does not give its version. */
  Optional<String> identity() {
    return program.identity("--version").filter(text -> text.contains("ngspice-"));
  }

  /**
   * One result for each deck. A deck that takes the process down does not take the others.
   *
   * @throws org.cellsizer.core.InputException if this ngspice lacks the model of a transistor
   */
  public List<DeckResult> run(List<Deck> decks) {
    List<Entry> entries = decks.stream().map(deck -> new Entry(deck, probe.check(deck))).toList();
    List<DeckResult> results = new ArrayList<>();
    while (results.size() < decks.size()) {
      results.addAll(runUntilStopped(entries.subList(results.size(), decks.size())));
    }
    return results;
  }

  /** The results of the decks that the process reached: at least one. */
  private List<DeckResult> runUntilStopped(List<Entry> entries) {
    List<Deck> decks = entries.stream().map(Entry::deck).toList();
    return program.inFreshFolder(
        decks.get(0).label(),
        folder -> {
          write(folder, entries);
          return read(folder, decks, program.run(folder, decks.size(), "-b", "run.cir"));
        });
  }

  private static void write(Path folder, List<Entry> entries) throws IOException {
    // A script around ngspice may have it read another start-up file in place of ours.
    StringBuilder script = new StringBuilder("* cellsizer\n.control\n" + START_UP);
    for (int i = 0; i < entries.size(); i++) {
      String file = i + "_" + entries.get(i).deck().label().toLowerCase(Locale.ROOT) + ".cir";
      Files.writeString(folder.resolve(file), text(entries.get(i), "deck" + i + ".raw", folder));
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
    // With a compiled model loaded, ngspice 46 crashes in quit, and the end of its log is lost.
    boolean quits = entries.stream().allMatch(entry -> entry.dialect().isEmpty());
    Files.writeString(
        folder.resolve("run.cir"), script + (quits ? "quit\n" : "") + ".endc\n.end\n");
    Files.writeString(folder.resolve(".spiceinit"), START_UP);
  }

  private static String text(Entry entry, String rawFile, Path folder) throws IOException {
    if (entry.dialect().isEmpty()) {
      return entry.deck().text(rawFile);
    }
    List<String> names = new ArrayList<>();
    for (Path file : entry.deck().corner().models().osdiFiles()) {
      String copy = CacheFiles.digest(file.toString()) + ".osdi";
      boolean plain = PLAIN_PATH.matcher(file.toString()).matches();
      if (!plain && !Files.exists(folder.resolve(copy))) {
        Files.copy(file, folder.resolve(copy));
      }
      names.add(plain ? file.toString() : "./" + copy);
    }
    return entry.deck().text(rawFile, entry.dialect().get()::of, names);
  }

  private static List<DeckResult> read(Path folder, List<Deck> decks, String ending)
      throws IOException {
    String log = Program.text(folder.resolve("run.log"));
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
              Program.complaint(complete ? own : own + "\n" + log).orElse(ending),
              time.find() ? Double.parseDouble(time.group(1)) : Double.NaN));
    }
    return results;
  }
}
