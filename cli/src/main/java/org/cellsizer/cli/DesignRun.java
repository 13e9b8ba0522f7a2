package org.cellsizer.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.DesignSizer;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.api.SizedLibrary;
import org.cellsizer.cli.output.DesignTables;
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.cli.output.Table;
import org.cellsizer.cli.output.TimingFiles;
import org.cellsizer.cli.report.DesignReport;
import org.cellsizer.cli.report.LibraryReport;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.design.DesignGoal;
import org.cellsizer.timing.design.DesignMetric;
import org.cellsizer.timing.design.DesignResult;

/** What {@code optimize} and {@code pareto} do with {@code --design}. */
final class DesignRun {
  private static final String DESIGNS = "designs.csv";
  private static final String VARIANTS = "variants.csv";
  private static final String RESULTS = "results.csv";
  private static final String WIDTHS = "widths.csv";
  private static final String FRONT = "front.csv";

  /** The options that both commands have. */
  record Options(
      LibraryOptions library,
      SimulationOptions simulation,
      PlanOptions plans,
      VerifyOption verify,
      BatchOptions batch,
      BlockOptions block,
      DesignOptions designs,
      GdsOptions gds) {}

  private final Options options;
  private final Console console;
  private final Optional<DesignGoal> givenGoal;
  private final CellLibrary library;
  private final CellSizer cellSizer;
  private final Optional<String> verifier;
  private final DesignSizer sizer;
  private final RunRecord begun;

  /** Reads the library and the designs. */
  DesignRun(Options options, Console console) {
    this.options = options;
    this.console = console;
    if (options.batch().onSlurm()
        || options.batch().shard().isPresent()
        || options.library().fanOut().isPresent()
        || options.simulation().hasDriver()) {
      throw new InputException(
          "--executor, --shard, --driver and --load fo4 are for cells; leave them out with"
              + " --design, and put drivers and loads in its SDC file");
    }
    givenGoal = options.plans().forDesigns();
    library = options.library().open(console, options.gds()::applyTo);
    cellSizer = options.simulation().sizer(library, Optional.empty(), console);
    verifier = options.verify().applyTo(cellSizer, cell -> new CellPlan(), console);
    sizer =
        options
            .designs()
            .open(cellSizer, options.block(), console)
            .journal(
                BatchRun.journalOf(options.library().out()),
                options.batch().isFresh(),
                console::say);
    Invocation invocation = options.library().invocation();
    begun =
        RunRecord.begin(
            invocation.command(),
            invocation.repeatable(Map.of("--verify", verifier.orElse("none"))),
            console.environment(),
            invocation.inputs(library),
            cellSizer);
  }

  /** Lets the transistors change their models and lengths too. */
  DesignRun choosing(DeviceChoiceOptions devices) {
    devices.applyTo(cellSizer, library, library::sizable);
    return this;
  }

  private OutputFolder folder(Stream<String> names) {
    OutputFolder out =
        options
            .library()
            .output(
                library,
                Stream.of(
                        names,
                        Stream.of(LibraryReport.FILE, RunRecord.FILE),
                        NetlistFiles.modelNames(library))
                    .flatMap(some -> some)
                    .toList(),
                console);
    OutputFolder.sweep(BatchRun.journalOf(options.library().out()));
    return out;
  }

  /** A module's name may hold any sign, and must not lead out of the folder. */
  private static String verilogFile(String folder, String design) {
    return folder + "/" + design.replaceAll("[^\\w$-]", "_") + ".v";
  }

  private Stream<String> verilogFiles(String folder) {
    return sizer.designs().stream().map(design -> verilogFile(folder, design.name()));
  }

  private List<String> announce(String aim) {
    String line = PlanOptions.widths(library) + "; " + aim;
    console.say(line);
    return Stream.concat(
            Stream.of(
                SimulationOptions.conditions(library, cellSizer)
                    + "; "
                    + VerifyOption.words(verifier),
                line),
            sizer.designs().stream().map(DesignOptions::describe))
        .toList();
  }

  private void stage(OutputFolder out, SizedLibrary sized, String netlist, String folder) {
    out.stage(netlist, sized.netlist());
    sizer
        .designs()
        .forEach(design -> out.stage(verilogFile(folder, design.name()), sized.verilog(design)));
  }

  /** Sizes the library, writes it, and returns the exit status. */
  int optimize(Optional<ViewOptions> views) {
    DesignGoal goal = givenGoal.orElse(DesignGoal.DEFAULT);
    String netlist = NetlistFiles.name(library, "sized");
    List<String> names =
        Stream.of(
                Stream.of(netlist),
                verilogFiles("designs"),
                Stream.of(DESIGNS, VARIANTS, RESULTS, WIDTHS),
                options.gds().names(),
                views.stream().flatMap(own -> own.files(library).stream()))
            .flatMap(some -> some)
            .toList();
    OutputFolder out = folder(names.stream());
    List<String> conditions = announce(goal.describe());
    SizedLibrary sized = sizer.optimize(goal);
    DesignResult result = sized.result();
    List<SizingResult> cells = sized.cellResults();
    stage(out, sized, netlist, "designs");
    out.stage(DESIGNS, DesignTables.designs(result, verifier).csv());
    out.stage(VARIANTS, DesignTables.variants(result).csv());
    out.stage(RESULTS, SizingTables.results(cells, cell -> goal.describe()).csv());
    out.stage(WIDTHS, SizingTables.widths(sized.unsized(), cells).csv());

    console.show(DesignTables.summary(result));
    console.say(tally(result));
    Optional<DrawnLibrary> drawn =
        GdsOptions.stage(sized.library(), cells, cellSizer, out, console);
    out.stage(LibraryReport.FILE, DesignReport.html(result, conditions, List.of(), drawn));
    if (!options.library().boundsFingers() && drawn.isEmpty()) {
      new WideFingers(library).summary(cells).ifPresent(console::say);
    }
    boolean viewsWhole =
        views
            .map(own -> own.stage(sized.library(), cellSizer, verifier, out, console))
            .orElse(true);
    if (views.isEmpty()) {
      ViewOptions.warnIfStale(library, out, console);
    }
    return Math.max(
        finish(out, result, GdsOptions.written(names, drawn).collect(Collectors.joining(", "))),
        viewsWhole ? Main.DONE : Main.CELL_FAILED);
  }

  private String tally(DesignResult result) {
    List<DesignResult.SizedCell> sized =
        result.cells().stream().filter(cell -> cell.result().status() == Status.SIZED).toList();
    long added = sized.stream().filter(cell -> !cell.origin().equals(cell.result().cell())).count();
    long swapped =
        result.designs().stream()
            .flatMap(design -> design.choices().values().stream())
            .filter(choice -> !choice.pins().isEmpty())
            .count();
    return result.status() == Status.SIZED
        ? Console.count(sized.size() - added, "cell")
            + " sized, "
            + Console.count(added, "variant")
            + " added, pins swapped on "
            + Console.count(swapped, "instance")
            + "; cost "
            + Decimals.plain(result.cost(), 3)
            + "; "
            + VerifyOption.words(verifier)
            + "."
        : "The library is unchanged"
            + (result.note().isEmpty() ? ", for nothing better was found" : ": " + result.note())
            + ".";
  }

  /** Traces the front, writes its points, and returns the exit status. */
  int pareto(List<DesignMetric> metrics, int points) {
    DesignGoal limited = givenGoal.orElse(DesignGoal.minimize(DesignMetric.PERIOD));
    IntFunction<String> stem = point -> String.format(Locale.ROOT, "point-%02d", point + 1);
    IntFunction<String> netlist = point -> NetlistFiles.name(library, stem.apply(point));
    OutputFolder out =
        folder(
            Stream.concat(
                Stream.of(FRONT),
                IntStream.range(0, points)
                    .boxed()
                    .flatMap(
                        point ->
                            Stream.concat(
                                Stream.of(netlist.apply(point)),
                                verilogFiles(stem.apply(point))))));
    List<String> conditions =
        announce(
            metrics.stream().map(DesignMetric::label).collect(Collectors.joining(" against "))
                + (limited.limits().isEmpty()
                    ? ", no limits"
                    : " with " + limited.describeLimits()));
    List<SizedLibrary> front = sizer.pareto(metrics, points, limited.limits());
    Table summary = new Table("point", "period", "power", "footprint");
    for (int point = 0; point < front.size(); point++) {
      SizedLibrary own = front.get(point);
      stage(out, own, netlist.apply(point), stem.apply(point));
      summary.add(
          point + 1,
          own.ratio(DesignMetric.PERIOD),
          own.ratio(DesignMetric.POWER),
          own.ratio(DesignMetric.FOOTPRINT));
    }
    out.stage(
        FRONT,
        DesignTables.front(
                front.stream().map(SizedLibrary::result).toList(),
                netlist,
                (point, design) -> verilogFile(stem.apply(point), design))
            .csv());
    DesignResult middle = front.get(front.size() / 2).result();
    out.stage(
        LibraryReport.FILE,
        DesignReport.html(
            middle,
            conditions,
            front.stream()
                .map(own -> List.of(own.ratio(DesignMetric.PERIOD), own.ratio(DesignMetric.POWER)))
                .toList(),
            Optional.empty()));
    console.show(summary);
    console.say(Console.count(front.size(), "point") + "; " + VerifyOption.words(verifier) + ".");
    return finish(
        out,
        middle,
        FRONT
            + ", "
            + Console.count(front.size(), "netlist")
            + " like "
            + netlist.apply(0)
            + " with their designs");
  }

  private int finish(OutputFolder out, DesignResult result, String names) {
    result
        .designs()
        .forEach(
            design ->
                design
                    .after()
                    .timing()
                    .warnings()
                    .forEach(warning -> console.warn(design.name() + ": " + warning)));
    NetlistFiles.stageModels(library, out);
    out.stage(RunRecord.FILE, begun.ended("done", 0, List.of()).json());
    out.publish();
    console.say("Wrote " + names + ", " + LibraryReport.FILE + " to " + out);
    TimingFiles.reservation(
            result.designs().stream()
                .flatMap(
                    design ->
                        design.after().timing().gaps().stream()
                            .map(
                                gap ->
                                    (result.designs().size() > 1
                                            ? "in " + design.name() + ", "
                                            : "")
                                        + gap))
                .toList())
        .ifPresent(console::say);
    boolean faulty = console.reportFaults(library);
    return console.reportTrouble("the goal", result.status(), result.note()) || faulty
        ? Main.CELL_FAILED
        : Main.DONE;
  }
}
