package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.benchmark.AccuracyBenchmark;
import org.cellsizer.cli.benchmark.SpeedBenchmark;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures the built-in engine against ngspice, side by side in one run. */
@Command(
    name = "benchmark",
    description =
        "Measure the evaluator's error and speed against ngspice, and write accuracy.csv and"
            + " speed.csv.")
final class BenchmarkCommand implements Callable<Integer> {
  /** What can be measured. */
  enum Part {
    ACCURACY,
    SPEED;

    String file() {
      return name().toLowerCase(Locale.ROOT) + ".csv";
    }
  }

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private SimulationOptions simulationOptions;

  @Option(
      names = "--part",
      paramLabel = "accuracy|speed",
      description = "What to measure; repeatable (default both).")
  private List<Part> parts = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Random draws of widths, load and slew for each cell (default 3).")
  private int samples = 3;

  BenchmarkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (samples < 1) {
      throw new InputException("--samples " + samples + ": give 1 or more");
    }
    CellLibrary library = libraryOptions.open(console);
    CellSizer sizer =
        simulationOptions.sizer(library, libraryOptions.fanOut(), console).verify("none");
    if (!sizer.surroundings().cells().isEmpty()) {
      throw new InputException(
          "the benchmark draws its own loads and slews; leave out --driver and --load fo4");
    }
    List<Part> chosen = parts.isEmpty() ? List.of(Part.values()) : parts;
    OutputFolder out = libraryOptions.output(library, chosen.stream().map(Part::file).toList());
    NgspiceEvaluator ngspice = new NgspiceEvaluator().configured(sizer.settings());
    EvaluationAlgorithm evaluator = sizer.method().evaluator();
    List<SizableCell> cells = library.sizable();
    evaluator.calibrate(cells, library.technology().corners(), WidthScope.BOUNDS);
    boolean failed = console.reportFaults(library);
    if (chosen.contains(Part.ACCURACY)) {
      AccuracyBenchmark accuracy = new AccuracyBenchmark(evaluator, ngspice, sizer.settings());
      accuracy.run(
          AccuracyBenchmark.draw(cells, sizer.benches(), samples, simulationOptions.seed()));
      out.write(Part.ACCURACY.file(), accuracy.readings().csv());
      console.show(accuracy.summary());
      if (accuracy.refusedByBoth() > 0) {
        console.say(
            "Left out "
                + Console.count(accuracy.refusedByBoth(), "draw")
                + " at which the cell works on neither evaluator.");
      }
      accuracy.failures().forEach(console::fail);
      failed |= !accuracy.failures().isEmpty();
    }
    if (chosen.contains(Part.SPEED)) {
      Table speed =
          new SpeedBenchmark(evaluator, ngspice)
              .run(cells, sizer.benches().get(0), sizer.settings().progress());
      out.write(Part.SPEED.file(), speed.csv());
      console.show(speed);
    }
    return failed ? Main.CELL_FAILED : Main.DONE;
  }
}
