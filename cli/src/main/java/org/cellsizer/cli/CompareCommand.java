package org.cellsizer.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.benchmark.Comparison;
import org.cellsizer.cli.benchmark.Draws;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.SizableCell;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures evaluators against a reference. */
@Command(
    name = "compare",
    description = {
      "Measure the error and the speed of evaluators against a reference, and write compare.csv and"
          + " readings.csv.",
      "--evaluator takes those to compare (default transient,elmore,fast,rwq)."
    })
final class CompareCommand implements Callable<Integer> {
  private static final String ERRORS = "compare.csv";
  private static final String READINGS = "readings.csv";
  private static final List<String> BUILT_IN = List.of("transient", "elmore", "fast", "rwq");

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private SimulationOptions simulationOptions;

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description = "The evaluator to trust (default ngspice).")
  private String reference = "ngspice";

  @Option(
      names = "--samples",
      paramLabel = "N",
      description =
          "Draw this many sets of random widths for each cell (default: the given widths).")
  private int samples;

  @Option(
      names = "--errors-only",
      description = "Leave out the timing, which takes most of the time.")
  private boolean errorsOnly;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (samples < 0) {
      throw new InputException("--samples " + samples + ": give 1 or more");
    }
    CellLibrary library = libraryOptions.open(console);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    List<String> names =
        simulationOptions.evaluators().orElse(BUILT_IN).stream().distinct().toList();
    List<EvaluationAlgorithm> all =
        sizer.evaluators(Stream.concat(Stream.of(reference), names.stream()).toList());
    OutputFolder out = libraryOptions.output(library, List.of(ERRORS, READINGS), console);
    List<SizableCell> cells = library.sizable();
    all.forEach(
        each ->
            each.calibrate(
                cells,
                library.technology().corners(),
                samples > 0 ? WidthScope.BOUNDS : WidthScope.ORIGINAL));
    List<Request> requests =
        samples > 0
            ? Draws.ofWidths(cells, sizer.benches(), samples, simulationOptions.seed())
            : Draws.asGiven(cells, sizer.benches());

    Comparison comparison =
        new Comparison(
            all.subList(1, all.size()), all.get(0), requests, sizer.settings(), !errorsOnly);

    out.stage(ERRORS, comparison.errors().csv());
    out.write(READINGS, comparison.readings().csv());
    console.show(comparison.summary());
    library
        .recognized()
        .filter(cell -> !cell.hasArcs())
        .forEach(cell -> console.say("Skipped " + cell.name() + ": " + cell.note()));
    console.say("Wrote " + ERRORS + ", " + READINGS + " to " + out);
    // At random widths a cell can be on the edge of working, which is a finding and no fault.
    comparison.failures().forEach(samples > 0 ? console::warn : console::fail);
    return console.reportFaults(library) || (samples == 0 && !comparison.failures().isEmpty())
        ? Main.CELL_FAILED
        : Main.DONE;
  }
}
