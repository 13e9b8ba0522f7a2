package org.cellsizer.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Evaluation;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.technology.WidthGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Fills the device cache ahead of time. */
@Command(
    name = "calibrate",
    description =
        "Measure the cells' transistors ahead of time. Other commands do it on first use.")
final class CalibrateCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private SimulationOptions simulationOptions;

  CalibrateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    CellLibrary library = libraryOptions.open(console);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    long start = System.nanoTime();
    List<Evaluation> evaluations = sizer.calibrate();
    long kinds =
        evaluations.stream()
            .filter(evaluation -> evaluation.outcome() instanceof Outcome.Measured)
            .flatMap(evaluation -> evaluation.cell().groups().stream())
            .map(WidthGroup::kind)
            .distinct()
            .count();
    console.say(
        Console.count(kinds, "kind")
            + " of transistor ready for widths "
            + library.widthRules().bounds()
            + ", in "
            + Decimals.plain((System.nanoTime() - start) * 1e-9, 3)
            + " s; the cache is "
            + sizer.settings().cache());
    return EvaluateCommand.reportFailures(console, library, evaluations);
  }
}
