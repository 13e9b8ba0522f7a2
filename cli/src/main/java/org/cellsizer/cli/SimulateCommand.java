package org.cellsizer.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.WaveTables;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.timing.graph.TimingGraph;
import org.cellsizer.timing.simulation.Waves;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Simulates a block under input vectors. */
@Command(
    name = "simulate",
    description = "Simulate a block under input vectors, and write waves.vcd and waves.csv.")
final class SimulateCommand implements Callable<Integer> {
  private static final String VCD = "waves.vcd";
  private static final String CSV = "waves.csv";

  private final Console console;
  @Mixin private LibraryOptions libraryOptions;
  @Mixin private BlockOptions blockOptions;
  @Mixin private VectorOptions vectorOptions;
  @Mixin private SimulationOptions simulationOptions;

  SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    BlockOptions.Opened opened = blockOptions.open(libraryOptions, simulationOptions, console);
    if (opened.sizer().benches().size() > 1) {
      throw new InputException("--corner is given several times; simulate one corner in a run");
    }
    TimingGraph graph = opened.timer().graph(opened.design());
    List<Map<Integer, Boolean>> vectors = vectorOptions.read(graph, simulationOptions.seed());
    OutputFolder out = libraryOptions.output(opened.design().library(), List.of(VCD, CSV), console);
    Waves waves =
        opened.timer().simulate(opened.design(), graph, vectors, vectorOptions.period(graph));
    out.stage(VCD, waves.vcd().getBytes(StandardCharsets.UTF_8));
    out.write(CSV, WaveTables.edges(waves).csv());
    console.show(WaveTables.summary(waves));
    console.say(
        Console.count(vectors.size() - 1L, "vector")
            + " after the first, "
            + Quantity.TIME.format(waves.period())
            + " apart.");
    console.say("Wrote " + VCD + ", " + CSV + " to " + out);
    return Main.DONE;
  }
}
