package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cli.output.FolderLock;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.Assignment;
import org.cellsizer.cli.plan.ConfigFile;
import org.cellsizer.cli.plan.UsualGoals;
import org.cellsizer.cli.plan.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say which cells to read and in which process. Every command has them. */
final class LibraryOptions {
  static final Path USUAL_OUT = Path.of("cellsizer-out");
  static final String FIRST_FORMAT = "--as-run-format-1";

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "NETLIST",
      description = "SPICE or CDL files, and Verilog for a block. None: the built-in library.")
  private List<Path> netlists = new ArrayList<>();

  @Option(
      names = "--tech",
      paramLabel = "NAME|FILE",
      description =
          "generic-250nm, generic-700nm; sky130, ihp-sg13g2, gf180 (under $PDK_ROOT); or a TOML"
              + " file.")
  private @Nullable String technology;

  @Option(
      names = "--models",
      paramLabel = "FILE[:SECTION]",
      description = "A model file; repeatable. With --vdd, all that a process needs.")
  private List<String> models = new ArrayList<>();

  @Option(
      names = "--osdi",
      paramLabel = "FILE",
      description = "A compiled Verilog-A model for ngspice to load; repeatable.")
  private List<Path> osdiFiles = new ArrayList<>();

  @Option(names = "--vdd", paramLabel = "V", description = "The supply voltage.")
  private @Nullable String vdd;

  @Option(names = "--temp", paramLabel = "C", description = "The temperature (default 25).")
  private @Nullable String temperature;

  @Option(
      names = "--corner",
      paramLabel = "NAME[:VDD[:TEMP]]",
      description = "A section of the models or a corner of the technology; repeatable.")
  private List<String> corners = new ArrayList<>();

  @Option(
      names = "--alias",
      paramLabel = "NAME=MODEL",
      description = "A device name in the netlist and its name in the models; repeatable.")
  private List<String> aliases = new ArrayList<>();

  @Option(
      names = "--min-width",
      paramLabel = "W",
      description = "The narrowest finger, like 0.42um.")
  private @Nullable String minWidth;

  @Option(names = "--max-width", paramLabel = "W", description = "The widest finger.")
  private @Nullable String maxWidth;

  @Option(
      names = "--max-finger",
      paramLabel = "W",
      description = "Fold a wider device into equal fingers.")
  private @Nullable String maxFinger;

  @Option(names = "--grid", paramLabel = "W", description = "The step of exported widths.")
  private @Nullable String grid;

  @Option(
      names = "--min-fins",
      paramLabel = "N",
      description = "The fewest fins in a finger (default the netlist's fewest).")
  private @Nullable String minFins;

  @Option(
      names = "--max-fins",
      paramLabel = "N",
      description = "The most fins in a finger (default twice the netlist's most).")
  private @Nullable String maxFins;

  @Option(
      names = "--cell",
      paramLabel = "GLOB",
      description = "Which cells; repeatable (default all).")
  private List<String> cells = new ArrayList<>();

  @Option(
      names = "--supply",
      paramLabel = "GLOB",
      description = "Nets to take for supplies; repeatable.")
  private List<String> supplies = new ArrayList<>();

  @Option(
      names = "--ground",
      paramLabel = "GLOB",
      description = "Nets to take for grounds; repeatable.")
  private List<String> grounds = new ArrayList<>();

  @Option(
      names = "--load",
      paramLabel = "C",
      description = "The capacitance on every output, like 5fF; or fo4, for four inverters.")
  private @Nullable String load;

  @Option(
      names = "--slew",
      paramLabel = "T",
      description = "The 20-80 %% time of the input ramp, like 60ps.")
  private @Nullable String slew;

  @Option(
      names = "--keep-footprint",
      description = "Let no finger grow beyond its cell's widest of the same polarity.")
  private boolean keepFootprint;

  @Option(
      names = "--keep-widths",
      description = "Let no width change, so that only --vt and --lengths do.")
  private boolean keepWidths;

  @Mixin private LayoutOptions layoutOptions;

  /** For merging a run folder of format 1: its goals held no drive, and its LEF folded nothing. */
  @Option(names = FIRST_FORMAT, hidden = true)
  private boolean ofFirstFormat;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A TOML file with any option, and sections for single cells; flags win.")
  private @Nullable Path configuration;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default cellsizer-out).")
  private Path out = USUAL_OUT;

  CellLibrary open(Console console) {
    return open(console, request -> {});
  }

  /** The same with further settings. */
  CellLibrary open(Console console, Consumer<LibraryRequest> more) {
    LibraryRequest request = request(console);
    more.accept(request);
    CellLibrary library = request.open();
    library.warnings().forEach(console::warn);
    layoutOptions.announce(library.layout(), console);
    return library;
  }

  UsualGoals usualGoals() {
    return new UsualGoals(layoutOptions.hasLef(), ofFirstFormat);
  }

  /** Whether anything keeps the fingers of a sized cell to what its layout holds. */
  boolean boundsFingers() {
    return keepFootprint || layoutOptions.hasLef();
  }

  LibraryRequest request(Console console) {
    LibraryRequest request = new LibraryRequest().environment(console.environment());
    netlists.forEach(request.keepFootprint(keepFootprint)::netlist);
    Optional.ofNullable(configuration).map(ConfigFile::cellsOf).ifPresent(request::configuration);
    Optional.ofNullable(technology).ifPresent(request::technology);
    set(request, ProcessSettings.Key.VDD, vdd);
    set(request, ProcessSettings.Key.TEMP, temperature);
    set(request, ProcessSettings.Key.MIN_WIDTH, minWidth);
    set(request, ProcessSettings.Key.MAX_WIDTH, maxWidth);
    set(request, ProcessSettings.Key.GRID, grid);
    set(request, ProcessSettings.Key.LOAD, fanOut().isPresent() ? null : load);
    set(request, ProcessSettings.Key.MAX_FINGER, maxFinger);
    set(request, ProcessSettings.Key.SLEW, slew);
    set(request, ProcessSettings.Key.MIN_FINS, minFins);
    set(request, ProcessSettings.Key.MAX_FINS, maxFins);
    models.forEach(request::models);
    osdiFiles.forEach(request::osdi);
    invocation().ngspice().ifPresent(request::ngspice);
    corners.forEach(request::corner);
    cells.forEach(request::select);
    supplies.forEach(request::supply);
    grounds.forEach(request::ground);
    aliases.stream()
        .map(text -> Assignment.parse(text, "--alias", "nfet=nch"))
        .forEach(alias -> request.alias(alias.name(), alias.value()));
    layoutOptions.applyTo(request);
    return request.keepWidths(keepWidths).foldToRow(!ofFirstFormat);
  }

  private static void set(LibraryRequest request, ProcessSettings.Key key, @Nullable String text) {
    if (text != null) {
      request.set(key, key.parse(text, "--" + key.label()));
    }
  }

  /** The number in a load like {@code fo4}. */
  Optional<Double> fanOut() {
    return Optional.ofNullable(load).flatMap(Values::fanOut);
  }

  Path out() {
    return out;
  }

  Invocation invocation() {
    return new Invocation(Objects.requireNonNull(command));
  }

  /** The output folder, which is this command's alone until it ends. */
  OutputFolder output(CellLibrary library, List<String> names, Console console) {
    lock(console);
    return unlocked(library, "", names, console);
  }

  void lock(Console console) {
    console.lifecycle().atEnd(FolderLock.take(out, console::warn)::release);
    OutputFolder.sweep(out);
  }

  /** A folder below {@code --out}, for a caller that sees to the lock. */
  OutputFolder unlocked(CellLibrary library, String below, List<String> names, Console console) {
    OutputFolder folder = new OutputFolder(invocation().inputs(library), out.resolve(below), names);
    console.lifecycle().atEnd(folder::discard);
    return folder;
  }
}
