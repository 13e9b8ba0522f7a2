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
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.cli.plan.GoalWords;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.plan.Profile;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sizes each cell. */
@Command(
    name = "optimize",
    description = {
      "Size each cell, and write the sized netlist, results.csv, widths.csv and trajectory.csv.",
      "With no --minimize, --weights or --max the goal is the same cell, only faster: least delay"
          + " with no more energy, area or input-cap. Hold and min-pulse may grow by 5 %% of the"
          + " delay."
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

  OptimizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Plans plans = planOptions.read();
    List<Optional<Profile>> profiles =
        profileNames.isEmpty()
            ? List.of(Optional.empty())
            : Values.items(profileNames).map(Profile::named).distinct().map(Optional::of).toList();
    List<Integer> drives = Values.items(driveNumbers).map(OptimizeCommand::drive).toList();
    List<Goal> goals = profiles.stream().map(profile -> plans.usual(profile).goal()).toList();
    CellLibrary library = libraryOptions.open(console).withDrives(drives);
    plans.warnings(library).forEach(console::warn);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    String verified = verifyOption.applyTo(sizer, console);
    String netlist = NetlistFiles.name(library, "sized");
    List<String> names =
        Stream.concat(
                Stream.of(netlist, RESULTS, WIDTHS, TRAJECTORY), NetlistFiles.modelNames(library))
            .toList();
    List<OutputFolder> folders =
        profiles.stream()
            .map(
                profile ->
                    libraryOptions.output(
                        library, profiles.size() == 1 ? "" : profile.orElseThrow().label(), names))
            .toList();
    long troubled = 0;
    for (int i = 0; i < profiles.size(); i++) {
      PlanOptions.announce(
          console,
          library,
          plans,
          profiles.get(i).map(profile -> profile.label() + ": ").orElse("")
              + GoalWords.of(goals.get(i)));
      Function<String, CellPlan> planOf = plans.forCells(library, profiles.get(i));

      List<SizingResult> results = sizer.optimize(planOf);

      OutputFolder out = folders.get(i);
      out.write(
          RESULTS,
          SizingTables.results(results, cell -> GoalWords.of(planOf.apply(cell).goal())).csv());
      out.write(WIDTHS, SizingTables.widths(library, results).csv());
      out.write(TRAJECTORY, SizingTables.trajectories(results).csv());
      out.write(netlist, library.export(results));
      NetlistFiles.writeModels(library, out);
      console.show(SizingTables.summary(results));
      console.say(tally(results) + "; " + verified + ".");
      console.say("Wrote " + String.join(", ", names) + " to " + out);
      troubled +=
          results.stream()
              .filter(
                  result -> console.reportTrouble(result.cell(), result.status(), result.note()))
              .count();
    }
    return troubled == 0 ? Main.DONE : Main.CELL_FAILED;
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
