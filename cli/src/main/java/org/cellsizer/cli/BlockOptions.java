package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellsizer.api.BlockDesign;
import org.cellsizer.api.BlockTimer;
import org.cellsizer.api.CellSizer;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.block.PartitionedBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which block to read, and what surrounds it. */
final class BlockOptions {
  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The block's module or subcircuit (default the one that nothing calls).")
  private @Nullable String top;

  @Option(
      names = "--sdc",
      paramLabel = "FILE",
      description = "The block's constraints (default one clock at --frequency).")
  private @Nullable Path sdc;

  @Option(names = "--spef", paramLabel = "FILE", description = "The block's wires.")
  private @Nullable Path spef;

  @Option(
      names = "--wire-load",
      paramLabel = "C",
      description =
          "A wire's capacitance for each gate that it drives (default --load / 25); in the flow,"
              + " for each pin (default 0.24 x --load).")
  private @Nullable String wireLoad;

  @Option(
      names = "--reset-paths",
      description = "Time the paths through sets and resets to the outputs of registers.")
  private boolean resetPaths;

  /** A block with what it is worked on by. */
  record Opened(BlockDesign design, CellSizer sizer, BlockTimer timer, List<String> conditions) {}

  Optional<Double> wireLoad() {
    return Optional.ofNullable(wireLoad)
        .map(text -> Quantity.CAPACITANCE.parse(text, "--wire-load"));
  }

  Optional<String> top() {
    return Optional.ofNullable(top);
  }

  Optional<Path> sdc() {
    return Optional.ofNullable(sdc);
  }

  Optional<Path> spef() {
    return Optional.ofNullable(spef);
  }

  boolean resetPaths() {
    return resetPaths;
  }

  boolean namesABlock() {
    return top != null || sdc != null || spef != null;
  }

  /** Reads the block, and states its conditions. */
  Opened open(LibraryOptions libraryOptions, SimulationOptions simulationOptions, Console console) {
    if (libraryOptions.fanOut().isPresent() || simulationOptions.hasDriver()) {
      throw new InputException(
          "--driver and --load fo4 are for cells; give a block set_driving_cell and set_load in"
              + " --sdc");
    }
    BlockDesign design = libraryOptions.request(console).openBlock(Optional.ofNullable(top));
    Optional.ofNullable(spef).ifPresent(design::spef);
    Optional.ofNullable(sdc).ifPresent(design::sdc);
    wireLoad().ifPresent(design::wireLoad);
    design.resetPaths(resetPaths);
    design.warnings().forEach(console::warn);
    CellSizer sizer = simulationOptions.sizer(design.library(), Optional.empty(), console);
    PartitionedBlock block = design.block();
    String size =
        block.name()
            + ": "
            + Console.count(block.flat().transistors().size(), "transistor")
            + " in "
            + Console.count(block.units().size(), "unit")
            + "; a wire that is not described has "
            + Quantity.CAPACITANCE.format(design.wireLoad())
            + " for each gate";
    console.say(size);
    return new Opened(
        design,
        sizer,
        new BlockTimer(sizer, 1 / simulationOptions.frequency()),
        List.of(SimulationOptions.conditions(design.library(), sizer), size));
  }
}
