package org.cellsizer.api;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.coupling.Crosstalk;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;
import org.cellsizer.timing.simulation.Scenarios;
import org.cellsizer.timing.simulation.Waves;
import org.cellsizer.timing.sizing.BlockFigures;
import org.cellsizer.timing.sizing.BlockGoal;
import org.cellsizer.timing.sizing.BlockSizer;
import org.cellsizer.timing.sizing.VerifiedSizing;

/** Times, sizes and simulates a block, with the evaluator and the settings of a sizer. */
public final class BlockTimer {

  /**
   * A block before and after. Unless it was sized, the two are the same.
   *
   * @param rounds how often all its units were measured
   */
  public record Sized(
      Status status,
      BlockDesign design,
      BlockTiming timing,
      BlockFigures before,
      BlockFigures after,
      double cost,
      int rounds,
      String note) {}

  private final CellSizer sizer;
  private final EvaluationAlgorithm evaluator;
  private final EvaluationSettings settings;
  private final double usualPeriod;

  /** The period is that of a clock that no constraints give. */
  public BlockTimer(CellSizer sizer, double usualPeriod) {
    this.sizer = sizer;
    this.usualPeriod = usualPeriod;
    evaluator = sizer.bare(sizer.usualChain().get(sizer.usualChain().size() - 1));
    settings = sizer.settings();
  }

  private TableStore tables(BlockDesign design, Bench bench) {
    return new TableStore(calibrated(evaluator, design, bench), bench);
  }

  private static EvaluationAlgorithm calibrated(
      EvaluationAlgorithm evaluator, BlockDesign design, Bench bench) {
    evaluator.calibrate(
        Stream.concat(
                design.block().types().stream(), design.constraints().drivers().values().stream())
            .toList(),
        List.of(bench.corner()),
        WidthScope.ORIGINAL);
    return evaluator;
  }

  /** The static timing at a corner's bench. */
  public BlockTiming time(BlockDesign design, Bench bench) {
    return BlockTiming.of(
        design.block(), design.constraints(), tables(design, bench), usualPeriod, settings.jobs());
  }

  /**
   * The same with the coupling capacitors of its SPEF file between their nets, and with a noise
   * check. The built-in engine simulates the coupled nets, whatever the evaluator.
   */
  public Crosstalk timeCoupled(BlockDesign design, Bench bench) {
    if (design.block().wires().values().stream().allMatch(wire -> wire.couplings().isEmpty())) {
      throw new InputException(
          "--coupling needs capacitors between nets, and "
              + design.block().name()
              + " has none; give a SPEF file that was extracted with them, or leave the option"
              + " out");
    }
    return Crosstalk.of(
        time(design, bench), calibrated(sizer.bare("transient"), design, bench), settings.jobs());
  }

  /**
   * The graph alone, which tells the clocks from the other inputs. A port that the block drives is
   * no input in it.
   */
  public TimingGraph graph(BlockDesign design) {
    PartitionedBlock block = design.block();
    List<Pin> inputs =
        block.inputs().stream().filter(port -> !block.outputs().contains(port)).toList();
    return new TimingGraph(
        new PartitionedBlock(
            block.flat(), block.roles(), inputs, block.outputs(), block.units(), block.wires()),
        design.constraints(),
        usualPeriod);
  }

  /** Simulates vectors, each a level for some nets, at the first corner. */
  public Waves simulate(
      BlockDesign design, TimingGraph graph, List<Map<Integer, Boolean>> vectors, double period) {
    Bench bench = sizer.benches().get(0);
    if (period <= 2 * bench.ramp()) {
      throw new InputException(
          "a period of "
              + Quantity.TIME.format(period)
              + " is too short for the input ramps; raise --period, or lower --slew");
    }
    return Waves.of(
        Scenarios.of(graph, bench, vectors, period),
        graph,
        tables(design, bench),
        period,
        settings.jobs());
  }

  /**
   * Sizes at the corner with the least slack. The verifier, or else the evaluator, gives the
   * figures.
   */
  public Sized optimize(
      BlockDesign design,
      Goal goal,
      BlockSizer.Method method,
      Thresholds thresholds,
      Optional<String> verifier) {
    BlockTiming first =
        sizer.benches().stream()
            .map(bench -> time(design, bench))
            .min(
                Comparator.comparingDouble(
                    timing -> timing.critical().map(TimingPath::slack).orElse(0.0)))
            .orElseThrow();
    if (first.critical().isEmpty()) {
      throw new InputException(
          design.block().name()
              + " has no path that is checked; give its inputs and outputs delays in --sdc");
    }
    Bench bench = first.analysis().delays().tables().bench();
    EvaluationAlgorithm reference = verifier.map(sizer::bare).orElse(evaluator);
    Function<BlockTiming, BlockFigures> measure =
        timing -> BlockFigures.measure(timing, reference, settings.jobs(), settings.progress());
    Function<SizableCell, DeviceOptions> options =
        type -> new DeviceChoices(thresholds, sizer.choices(type.name()).lengths()).of(type);
    evaluator.calibrate(
        design.block().types().stream().map(options).flatMap(DeviceOptions::everyKind).toList(),
        List.of(bench.corner()),
        WidthScope.BOUNDS);
    BlockFigures before = measure.apply(first);
    BlockGoal wanted =
        BlockGoal.of(
            goal,
            before,
            design.constraints().clocks().stream()
                .mapToDouble(Constraints.Clock::period)
                .findFirst());
    BlockSizer search =
        new BlockSizer(first, method, options, settings.jobs(), settings.progress());
    VerifiedSizing.Result<BlockDesign> result =
        new VerifiedSizing<>(
                new VerifiedSizing.Measured<>(design, first, before),
                widths -> {
                  BlockDesign sized = design.sized(widths);
                  BlockTiming timing = time(sized, bench);
                  return new VerifiedSizing.Measured<>(sized, timing, measure.apply(timing));
                })
            .run(search, wanted);
    VerifiedSizing.Measured<BlockDesign> chosen = result.chosen();
    return new Sized(
        result.status(),
        chosen.design(),
        chosen.timing(),
        before,
        chosen.figures(),
        result.cost(),
        search.measurements(),
        result.note());
  }
}
