package org.cellsizer.cli.benchmark;

import java.util.function.Supplier;
import org.cellsizer.api.BlockDesign;
import org.cellsizer.api.BlockTimer;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.Endpoint;
import org.cellsizer.timing.analysis.PathCircuit;
import org.cellsizer.timing.graph.TimingGraph;
import org.cellsizer.timing.simulation.Scenarios;
import org.cellsizer.timing.simulation.Waves;

/**
 * Static timing against its three oracles: ngspice on the critical path, OpenSTA on our own
 * Liberty, and the simulation of random vectors.
 */
public final class TimingBenchmark {
  private static final int VECTORS = 200;

  /** The vectors are this many static delays apart, so that a late edge would show. */
  private static final double PERIOD_IN_DELAYS = 3;

  private final CellSizer sizer;
  private final Synthesis synthesis;
  private final Table table =
      new Table(
          "block",
          "transistors",
          "seconds",
          "us_per_transistor",
          "critical_ps",
          "ngspice_percent",
          "period_ps",
          "opensta_percent",
          "latest_over_static");

  public TimingBenchmark(CellSizer sizer) {
    this.sizer = sizer;
    synthesis = new Synthesis(sizer.settings().simulator());
  }

  /**
   * The supplier reads the circuit, which counts in the time. OpenSTA gets no wires, so the block
   * has none.
   */
  public void add(SourceText circuit, Supplier<BlockDesign> reader, String liberty, long seed) {
    Bench bench = sizer.benches().get(0);
    BlockTimer timer = new BlockTimer(sizer, 1 / CellSizer.USUAL_FREQUENCY);
    // The first pass is the compiler's.
    timer.time(reader.get().wireLoad(0), bench);
    long start = System.nanoTime();
    BlockDesign design = reader.get().wireLoad(0);
    BlockTiming timing = timer.time(design, bench);
    double seconds = (System.nanoTime() - start) * 1e-9;
    PathCircuit path =
        timing
            .criticalCircuit()
            .orElseThrow(
                () ->
                    new InputException(
                        circuit + " has no path to time; give a circuit with gates"));
    double delay = timing.critical().orElseThrow().delay();
    int transistors = design.block().flat().transistors().size();
    table.add(
        design.block().name(),
        transistors,
        seconds,
        1e6 * seconds / transistors,
        1e12 * delay,
        100 * (delay / path.delayOn(sizer.bare(SimulatorSettings.NGSPICE)) - 1),
        1e12 * timing.leastPeriod(),
        100
            * (timing.leastPeriod()
                    / synthesis.period(circuit, design.block().name(), liberty, bench)
                - 1),
        latest(timer, design, timing, seed));
  }

  /**
   * The latest edge at any endpoint, over the latest static arrival; both from the launching edge.
   */
  private static double latest(
      BlockTimer timer, BlockDesign design, BlockTiming timing, long seed) {
    TimingGraph graph = timing.graph();
    double period = 2 * PERIOD_IN_DELAYS * timing.leastPeriod();
    Waves waves = timer.simulate(design, graph, Scenarios.random(graph, VECTORS + 1, seed), period);
    return timing.endpoints().stream()
            .filter(end -> end.check().isSetup())
            .flatMap(end -> waves.trace(end.check().net()).edges().stream())
            .filter(time -> time > period)
            // A clock rises halfway between two vectors.
            .mapToDouble(time -> time - period / 2 * Math.floor(time / (period / 2) + 1e-9))
            .max()
            .orElse(0)
        / timing.endpoints().stream()
            .filter(end -> end.check().isSetup())
            .mapToDouble(Endpoint::time)
            .max()
            .orElseThrow();
  }

  public Table table() {
    return table;
  }
}
