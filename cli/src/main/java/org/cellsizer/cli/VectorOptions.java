package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.cli.plan.VectorFile;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.timing.graph.TimingGraph;
import org.cellsizer.timing.simulation.Scenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The vectors that a block is simulated with. */
final class VectorOptions {
  private static final int USUAL_COUNT = 100;
  private static final int MOST_VECTORS = 1_000_000;

  @Option(
      names = "--vectors",
      paramLabel = "FILE|N",
      description =
          "A table with a column for each input, or a number of random vectors (default 100).")
  private @Nullable String vectors;

  @Option(
      names = "--period",
      paramLabel = "T",
      description = "The time from one vector to the next (default the first clock's period).")
  private @Nullable String period;

  /** The first is the state at time zero. */
  List<Map<Integer, Boolean>> read(TimingGraph graph, long seed) {
    if (vectors != null && !vectors.matches("\\d+")) {
      return VectorFile.read(SourceText.read(Path.of(vectors)), graph);
    }
    int count = vectors == null ? USUAL_COUNT : Values.count(vectors, "--vectors");
    if (count > MOST_VECTORS) {
      throw new InputException("--vectors " + count + ": give at most " + MOST_VECTORS);
    }
    return Scenarios.random(graph, count + 1, seed);
  }

  double period(TimingGraph graph) {
    return period == null
        ? graph.constraints().clocks().get(0).period()
        : Quantity.TIME.parse(period, "--period");
  }
}
