package org.cellsizer.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sizes each cell. */
@Command(
    name = "optimize",
    description = {
      "Size each cell, and write the sized netlist, results.csv and widths.csv.",
      "With no --minimize, --weights or --max the goal is the same cell, only faster: least delay"
          + " with no more energy, area or input-cap. Hold and min-pulse may grow by 5 %% of the"
          + " delay."
    })
final class OptimizeCommand implements Callable<Integer> {
  private static final String RESULTS = "results.csv";
  private static final String WIDTHS = "widths.csv";

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private GoalOptions goalOptions;

  @Option(names = "--algorithm", paramLabel = "NAME", description = "auto (default) or sqp.")
  private String algorithm = "auto";

  @Option(
      names = "--verify",
      paramLabel = "ngspice|none",
      description = "Who confirms the result (default ngspice where it is installed).")
  private @Nullable String verifier;

  @Mixin private SimulationOptions simulationOptions;

  OptimizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Goal goal = goalOptions.goal();
    CellLibrary library = libraryOptions.open(console);
    CellSizer sizer =
        simulationOptions.sizer(library, libraryOptions.fanOut(), console).algorithm(algorithm);
    Optional.ofNullable(verifier).ifPresent(sizer::verify);
    Optional<String> verifiedBy = sizer.method().verifier().map(EvaluationAlgorithm::name);
    if (verifier == null && verifiedBy.isEmpty()) {
      console.warn(
          "ngspice is not on the PATH, so the results are not verified; install it (Debian: apt-get"
              + " install ngspice), or give --verify none");
    }
    console.say(
        "Widths "
            + library.widthRules().bounds()
            + " in steps of "
            + Quantity.LENGTH.format(library.widthRules().grid())
            + "; "
            + GoalOptions.describe(goal));
    String netlist = "sized." + extension(library.files().get(0).name());
    List<SourceText> models = library.technology().shippedModels();
    List<String> names =
        Stream.concat(Stream.of(netlist, RESULTS, WIDTHS), models.stream().map(SourceText::name))
            .toList();
    OutputFolder out = libraryOptions.output(library, names);

    List<SizingResult> results = sizer.optimize(goal);

    out.write(RESULTS, SizingTables.results(results).csv());
    out.write(WIDTHS, SizingTables.widths(library, results).csv());
    out.write(netlist, library.export(results));
    models.forEach(file -> out.write(file.name(), file.encode(file.text())));
    console.show(SizingTables.summary(results));
    console.say(
        tally(results)
            + verifiedBy.map(name -> "; verified by " + name).orElse("; not verified")
            + ".");
    console.say("Wrote " + String.join(", ", names) + " to " + out);
    List<SizingResult> troubled =
        results.stream()
            .filter(
                result -> result.status() == Status.FAILED || result.status() == Status.INFEASIBLE)
            .toList();
    troubled.forEach(
        result ->
            console.fail(
                result.cell()
                    + " "
                    + (result.status() == Status.FAILED ? "failed" : "is infeasible")
                    + ": "
                    + result.note()));
    return troubled.isEmpty() ? Main.DONE : Main.CELL_FAILED;
  }

  private static String extension(String file) {
    Matcher extension = Pattern.compile("\\.([^./\\\\]+)$").matcher(file);
    return extension.find() ? extension.group(1) : "spice";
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
