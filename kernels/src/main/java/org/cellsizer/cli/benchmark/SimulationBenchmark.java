package org.cellsizer.cli.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.timing.simulation.Waves;

/**
 * A block's simulation against ngspice's of the same vectors, each on one thread, and against the
 * static bound.
 */
public final class SimulationBenchmark {
  private static final double WARM_UP_SECONDS = 5;
  private static final int ROUNDS = 5;

  private SimulationBenchmark() {}

  /** The errors are those of the outputs' last edges, where the level changes. */
  public static Table run(
      Supplier<Waves> simulation, EvaluationAlgorithm ngspice, double staticDelay) {
    DoubleSupplier seconds =
        () -> {
          long start = System.nanoTime();
          Objects.requireNonNull(simulation.get());
          return (System.nanoTime() - start) * 1e-9;
        };
    for (double spent = 0; spent < WARM_UP_SECONDS; ) {
      spent += seconds.getAsDouble();
    }
    double own = DoubleStream.generate(seconds).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
    Waves waves = simulation.get();
    long start = System.nanoTime();
    Waves reference =
        new Waves(
            waves.scenario(), ngspice.simulate(waves.scenario()).orElseThrow(), waves.period());
    double theirs = (System.nanoTime() - start) * 1e-9;
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    int wrong = 0;
    double latest = 0;
    for (Pin port : waves.scenario().block().outputs()) {
      for (int vector = 1; vector < waves.vectorCount(); vector++) {
        boolean level = reference.endsHigh(port.net(), vector);
        wrong += waves.endsHigh(port.net(), vector) == level ? 0 : 1;
        double time = waves.settling(port.net(), vector).orElse(0);
        latest = Math.max(latest, time);
        if (level != reference.endsHigh(port.net(), vector - 1)) {
          errors.accept(
              100 * Math.abs(time / reference.settling(port.net(), vector).orElseThrow() - 1));
        }
      }
    }
    Table table =
        new Table(
            "block",
            "vectors",
            "ngspice_s",
            "own_s",
            "speed_ratio",
            "wrong_levels",
            "edges",
            "mean_percent",
            "worst_percent",
            "latest_over_static");
    table.add(
        waves.scenario().block().name(),
        waves.vectorCount() - 1,
        theirs,
        own,
        theirs / own,
        wrong,
        errors.getCount(),
        errors.getAverage(),
        errors.getMax(),
        latest / staticDelay);
    return table;
  }
}
