package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.batch.CellResult;
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.plan.Profile;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.cli.report.GoalText;
import org.cellsizer.cli.report.LibraryReport;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.sizing.BlockGoal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sizes each cell. */
@Command(
    name = "optimize",
    description = {
      "Size each cell, and write the sized netlist, results.csv, widths.csv and report.html.",
      "With no --minimize, --weights or --max the goal is the same cell, only faster: least delay"
          + " with no more energy, area, input-cap, mean-delay or drive-resistance, and with --lef"
          + " no more footprint. Hold and min-pulse may grow by 5 %% of the delay.",
      "With --design, size the library for the least period of those designs, with no more power or"
          + " footprint, and write them to designs/ with designs.csv."
    })
final class OptimizeCommand implements Callable<Integer> {
  private static final String RESULTS = "results.csv";
  private static final String WIDTHS = "widths.csv";

  private static final String TRAJECTORY = "trajectory.csv";
  private static final int STRONGEST_DRIVE = 64;

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "The goal fast, balanced or low-power; several get a folder each.")
  private List<String> profileNames = new ArrayList<>();

  @Option(
      names = "--drive",
      paramLabel = "K,...",
      description = "Derive a cell NAME_xK from each, sized for K times the load.")
  private List<String> driveNumbers = new ArrayList<>();

  @Mixin private VerifyOption verifyOption;
  @Mixin private SimulationOptions simulationOptions;
  @Mixin private PlanOptions planOptions;
  @Mixin private BatchOptions batchOptions;

  @Option(
      names = "--liberty",
      description = "Characterise the sized cells too, and write library.lib and library.v.")
  private boolean liberty;

  @Mixin private ViewOptions viewOptions;
  @Mixin private BlockOptions blockOptions;
  @Mixin private DesignOptions designOptions;
  @Mixin private GdsOptions gdsOptions;

  @Mixin private DeviceChoiceOptions deviceOptions;

  OptimizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (liberty) {
      // A fault in the options of the views must show before the sizing, not after it.
      viewOptions.request();
    }
    gdsOptions.check(libraryOptions.invocation());
    deviceOptions.check(gdsOptions, console);
    return designOptions.namesDesigns()
        ? optimizeForDesigns()
        : optimizeCells(planOptions.read(libraryOptions));
  }

  private int optimizeForDesigns() {
    if (!profileNames.isEmpty() || !driveNumbers.isEmpty()) {
      throw new InputException("--profile and --drive are for cells; leave them out with --design");
    }
    return new DesignRun(
            new DesignRun.Options(
                libraryOptions,
                simulationOptions,
                planOptions,
                verifyOption,
                batchOptions,
                blockOptions,
                designOptions,
                gdsOptions),
            console)
        .choosing(deviceOptions)
        .optimize(Optional.of(viewOptions).filter(unused -> liberty));
  }

  private int optimizeCells(Plans plans) {
    List<Optional<Profile>> profiles = Profile.all(profileNames);
    List<Integer> drives = Values.items(driveNumbers).map(OptimizeCommand::drive).toList();
    List<Goal> goals =
        profiles.stream().map(profile -> adapted(plans.usual(profile)).goal()).toList();
    if (blockOptions.namesABlock()) {
      return optimizeBlock(adapted(plans.usual(profiles.get(0))));
    }
    CellLibrary library = libraryOptions.open(console, gdsOptions::applyTo).withDrives(drives);
    plans.warnings(library).forEach(console::warn);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    deviceOptions.applyTo(sizer, library, library::sizable);
    Optional<String> verifier =
        verifyOption.applyTo(sizer, plans.forCells(library, profiles.get(0)), console);
    BatchRun run = new BatchRun(batchOptions, libraryOptions, library, sizer, verifier, console);
    List<String> names = names(library);
    List<OutputFolder> folders =
        profiles.stream()
            .map(
                profile ->
                    libraryOptions.unlocked(
                        library,
                        profiles.size() == 1 ? "" : profile.orElseThrow().label(),
                        names,
                        console))
            .toList();
    List<OutputFolder> staged = new ArrayList<>();
    List<CellResult> all = new ArrayList<>();
    boolean viewsWhole = true;
    Optional<DrawnLibrary> drawn = Optional.empty();
    for (int i = 0; i < profiles.size(); i++) {
      String aim =
          PlanOptions.announce(
              console,
              library,
              plans,
              profiles.get(i).map(profile -> profile.label() + ": ").orElse("")
                  + GoalText.of(goals.get(i)));
      Function<String, CellPlan> planOf =
          plans.forCells(library, profiles.get(i)).andThen(this::adapted);
      List<SizingResult> sized = sizer.optimize(planOf);
      List<CellResult> results = sized.stream().map(CellResult::of).toList();
      all.addAll(results);
      if (run.writes(results)) {
        OutputFolder out = folders.get(i);
        stage(out, library, sized, planOf);
        summarize(library, sized, verifier);
        drawn =
            gdsOptions.isGiven()
                ? GdsOptions.stage(library.sized(sized), sized, sizer, out, console)
                : drawn;
        List<String> conditions =
            List.of(
                SimulationOptions.conditions(library, sizer)
                    + "; "
                    + VerifyOption.words(verifier, results),
                aim);
        out.stage(
            LibraryReport.FILE,
            new LibraryReport(library, conditions, planOf, Attention.reasons(library), List.of())
                .html(results, drawn));
        staged.add(out);
        if (liberty && !run.isStopped()) {
          viewsWhole &= viewOptions.stage(library.sized(sized), sizer, verifier, out, console);
        } else {
          ViewOptions.warnIfStale(library, out, console);
        }
      }
    }
    String written =
        GdsOptions.written(names, drawn)
            .filter(name -> !run.isStopped() || !viewOptions.files(library).contains(name))
            .collect(Collectors.joining(", "));
    return Math.max(
        run.finish(staged, written, library, all), viewsWhole ? Main.DONE : Main.CELL_FAILED);
  }

  private void summarize(CellLibrary library, List<SizingResult> sized, Optional<String> verifier) {
    console.show(SizingTables.summary(sized));
    console.say(
        tally(sized)
            + "; "
            + VerifyOption.words(verifier, sized.stream().map(CellResult::of).toList())
            + ".");
    if (!libraryOptions.boundsFingers() && !gdsOptions.isGiven()) {
      new WideFingers(library).summary(sized).ifPresent(console::say);
    }
  }

  private List<String> names(CellLibrary library) {
    return Stream.of(
            Stream.of(
                NetlistFiles.name(library, "sized"),
                RESULTS,
                WIDTHS,
                TRAJECTORY,
                LibraryReport.FILE),
            gdsOptions.names(),
            NetlistFiles.modelNames(library),
            viewOptions.files(library).stream().filter(name -> liberty))
        .flatMap(some -> some)
        .toList();
  }

  private CellPlan adapted(CellPlan plan) {
    return deviceOptions.adapt(plan, libraryOptions.usualGoals());
  }

  private int optimizeBlock(CellPlan plan) {
    if (liberty
        || gdsOptions.isGiven()
        || !profileNames.isEmpty()
        || !driveNumbers.isEmpty()
        || batchOptions.onSlurm()
        || batchOptions.shard().isPresent()) {
      throw new InputException(
          "--liberty, --gds, --profile, --drive, --executor and --shard are for a library; leave"
              + " them out for a block");
    }
    BlockOptions.Opened opened = blockOptions.open(libraryOptions, simulationOptions, console);
    deviceOptions.applyTo(
        opened.sizer(), opened.design().library(), () -> opened.design().block().types());
    return new BlockOptimization(opened, libraryOptions, console)
        .run(
            plan.goal(BlockGoal.forBlock(plan.goal())),
            deviceOptions.thresholds(opened.design().library()),
            verifyOption.applyTo(opened.sizer(), cell -> plan, console));
  }

  private static void stage(
      OutputFolder out,
      CellLibrary library,
      List<SizingResult> results,
      Function<String, CellPlan> plans) {
    out.stage(
        RESULTS,
        SizingTables.results(results, cell -> GoalText.of(plans.apply(cell).goal())).csv());
    out.stage(WIDTHS, SizingTables.widths(library, results).csv());
    out.stage(TRAJECTORY, SizingTables.trajectories(results).csv());
    out.stage(NetlistFiles.name(library, "sized"), library.export(results));
    NetlistFiles.stageModels(library, out);
  }

  private static int drive(String text) {
    int drive = text.strip().matches("\\d{1,3}") ? Integer.parseInt(text.strip()) : 0;
    if (drive < 1 || drive > STRONGEST_DRIVE) {
      throw new InputException(
          "--drive " + text + ": give whole numbers from 1 to " + STRONGEST_DRIVE + ", like 2,4,8");
    }
    return drive;
  }

  private static String tally(List<SizingResult> results) {
    Map<Status, Long> counts =
        results.stream()
            .collect(
                Collectors.groupingBy(SizingResult::status, TreeMap::new, Collectors.counting()));
    OptionalDouble meanLog =
        results.stream()
            .filter(
                result -> result.status() == Status.SIZED || result.status() == Status.UNCHANGED)
            .mapToDouble(result -> Math.log(result.figures().orElseThrow().cost()))
            .average();
    return counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().label())
            .collect(Collectors.joining(", "))
        + (Double.isFinite(meanLog.orElse(Double.NaN))
            ? "; mean cost " + Decimals.plain(Math.exp(meanLog.getAsDouble()), 3)
            : "");
  }
}
