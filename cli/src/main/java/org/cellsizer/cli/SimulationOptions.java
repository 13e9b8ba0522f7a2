package org.cellsizer.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Surroundings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that measure cells. */
final class SimulationOptions {
  @Option(
      names = "--evaluator",
      paramLabel = "NAME",
      description =
          "transient (default), elmore, fast, rwq, ngspice or hspice; or a chain like"
              + " elmore,transient.")
  private List<String> evaluators = new ArrayList<>();

  @Option(
      names = "--driver",
      paramLabel = "CELL",
      description = "Drive each input through this cell, and count the time that it loses.")
  private @Nullable String driver;

  @Option(
      names = "--load-cell",
      paramLabel = "CELL",
      description = "The cell behind --load fo4 (default the smallest inverter).")
  private @Nullable String loadCell;

  @Option(
      names = "--activity",
      paramLabel = "A",
      description = "Transitions for each clock cycle, for power (default 0.1).")
  private double activity = CellSizer.USUAL_ACTIVITY;

  @Option(
      names = "--frequency",
      paramLabel = "F",
      description =
          "The clock frequency, for power and for a block without --sdc (default 100MHz).")
  private @Nullable String frequency;

  @Option(names = "--jobs", paramLabel = "N", description = "Threads (default all cores).")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all randomness (default 1).")
  private long seed = 1;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where calibrations are kept (default $CELLSIZER_CACHE or ~/.cache/cellsizer).")
  private @Nullable Path cache;

  @Option(
      names = "--simulator",
      paramLabel = "ngspice|hspice",
      description = "Who calibrates (default hspice if another option names it, or else ngspice).")
  private @Nullable String simulatorName;

  @Option(
      names = "--simulator-path",
      paramLabel = "PROGRAM",
      description = "That simulator's program, if it is not on the PATH.")
  private @Nullable Path simulator;

  @Option(
      names = "--simulator-timeout",
      paramLabel = "TIME",
      description = "The longest that a simulator may take over a deck (default 5min).")
  private @Nullable String timeout;

  @Option(
      names = "--keep-decks",
      paramLabel = "DIR",
      description = "Keep the simulator's decks and logs there.")
  private @Nullable Path keptDecks;

  @Option(
      names = "--verbose",
      description = "Log each search's steps, why it stopped, and each run of a simulator.")
  private boolean verbose;

  private boolean logging;

  @Mixin private FitOptions fitOptions;

  /** The names behind {@code --evaluator}, if it was given. */
  Optional<List<String>> evaluators() {
    return Optional.of(Values.items(evaluators).map(String::strip).toList())
        .filter(names -> !names.isEmpty());
  }

  double frequency() {
    return frequency == null
        ? CellSizer.USUAL_FREQUENCY
        : Quantity.FREQUENCY.parse(frequency, "--frequency");
  }

  boolean hasDriver() {
    return driver != null;
  }

  long seed() {
    return seed;
  }

  /** Sets up the run and states its conditions, so that no default goes unseen. */
  CellSizer sizer(CellLibrary library, Optional<Double> fanOut, Console console) {
    if (loadCell != null && fanOut.isEmpty()) {
      throw new InputException("--load-cell needs a number of copies; add --load fo4");
    }
    if (verbose && !logging) {
      VerboseLog.start(console);
      logging = true;
    }
    CellSizer sizer =
        new CellSizer(library)
            .switching(activity, frequency())
            .jobs(jobs)
            .seed(seed)
            .cache(cache == null ? CellSizer.usualCache(console.environment()) : cache)
            .progress(new ProgressBar(console));
    Optional.ofNullable(simulator).ifPresent(sizer::simulator);
    Optional.ofNullable(keptDecks).ifPresent(sizer::keepDecks);
    evaluators().ifPresent(names -> sizer.evaluator(String.join(",", names)));
    Optional.ofNullable(simulatorName).ifPresent(sizer::calibrateWith);
    Optional.ofNullable(timeout)
        .ifPresent(
            text ->
                sizer.simulatorTimeout(
                    Duration.ofMillis(
                        (long) Math.ceil(1e3 * Values.seconds(text, "--simulator-timeout")))));
    // Without a process nothing else can be checked, so that complaint comes first.
    library.technology().corners();
    sizer.fit(fitOptions.settings(library));
    Optional.ofNullable(driver).ifPresent(sizer::driver);
    fanOut.ifPresent(copies -> sizer.fanOut(copies, Optional.ofNullable(loadCell)));
    console.say(conditions(library, sizer));
    if (library.lacksJunctions()) {
      console.warn(
          "the netlist states no junction sizes, so its figures are optimistic: on a drawn 130 nm"
              + " library, delays and energies without parasitics are about 20 % too low; use"
              + " extracted cells, or add --parasitics estimate");
    }
    return sizer;
  }

  static String conditions(CellLibrary library, CellSizer sizer) {
    List<Bench> benches = sizer.benches();
    Surroundings around = sizer.surroundings();
    String corners =
        benches.stream()
            .map(Bench::corner)
            .map(
                corner ->
                    corner.name()
                        + " ("
                        + Quantity.VOLTAGE.format(corner.vdd())
                        + ", "
                        + Decimals.plain(corner.temperature(), 4)
                        + " C)")
            .collect(Collectors.joining(", "));
    return (library.technology().name() + " " + corners).strip()
        + "; load "
        + around
            .load()
            .map(cell -> Decimals.plain(around.fanOut(), 4) + " x " + cell.name())
            .orElse(Quantity.CAPACITANCE.format(benches.get(0).load()))
        + ", slew "
        + Quantity.TIME.format(benches.get(0).slew())
        + around.driver().map(cell -> " into " + cell.name()).orElse("")
        + (library.layout().estimatesParasitics() ? "; estimated parasitics" : "");
  }
}
