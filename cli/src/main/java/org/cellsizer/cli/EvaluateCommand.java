package org.cellsizer.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Evaluation;
import org.cellsizer.cli.output.EvaluationTables;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures each cell as it is. */
@Command(
    name = "evaluate",
    description = "Measure each cell as it is, and write arcs.csv, checks.csv and metrics.csv.")
final class EvaluateCommand implements Callable<Integer> {
  private static final String ARCS = "arcs.csv";
  private static final String CHECKS = "checks.csv";
  private static final String METRICS = "metrics.csv";

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private SimulationOptions simulationOptions;
  @Mixin private PlanOptions planOptions;

  @Option(
      names = "--noise-margin",
      description = "Measure noise margins too, which doubles the work.")
  private boolean noiseMargins;

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (simulationOptions.evaluators().filter(names -> names.size() > 1).isPresent()) {
      throw new InputException(
          "--evaluator names several; a chain is for a search, so give one, or use compare");
    }
    Plans plans = planOptions.read(libraryOptions);
    CellLibrary library = libraryOptions.open(console);
    plans.warnings(library).forEach(console::warn);
    CellSizer sizer =
        simulationOptions
            .sizer(library, libraryOptions.fanOut(), console)
            .noiseMargins(noiseMargins);
    OutputFolder out = libraryOptions.output(library, List.of(ARCS, CHECKS, METRICS), console);
    List<Evaluation> all = sizer.evaluate(plans.forCells(library, Optional.empty()));
    List<Evaluation> measured =
        all.stream()
            .filter(evaluation -> evaluation.outcome() instanceof Outcome.Measured)
            .toList();
    out.stage(ARCS, EvaluationTables.arcs(measured).csv());
    out.stage(CHECKS, EvaluationTables.checks(measured).csv());
    out.write(METRICS, EvaluationTables.metrics(measured).csv());
    console.show(EvaluationTables.summary(measured));
    library
        .recognized()
        .filter(cell -> !cell.hasArcs())
        .forEach(cell -> console.say("Skipped " + cell.name() + ": " + cell.note()));
    console.say("Wrote " + ARCS + ", " + CHECKS + ", " + METRICS + " to " + out);
    return reportFailures(console, library, all);
  }

  /** Names each cell that could not be read or measured, and returns the exit status. */
  static int reportFailures(Console console, CellLibrary library, List<Evaluation> evaluations) {
    boolean any = console.reportFaults(library);
    for (Evaluation evaluation : evaluations) {
      if (evaluation.outcome() instanceof Outcome.Failed failed) {
        console.fail(
            evaluation.cell().name()
                + " at "
                + evaluation.bench().corner().name()
                + ": "
                + failed.reason());
        any = true;
      }
    }
    return any ? Main.CELL_FAILED : Main.DONE;
  }
}
