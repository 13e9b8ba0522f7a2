package org.cellsizer.timing.sizing;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.Endpoint;

/**
 * Sizes a block and measures the result on a reference simulator. Where that finds a limit broken,
 * the limit is tightened and the search goes on, a few times.
 *
 * @param <D> the caller's form of a design
 */
public final class VerifiedSizing<D> {
  private static final int MAX_RETRIES = 3;

  /** A limit that was broken is tightened by its excess, and by this much more. */
  private static final double SAFETY = 1.002;

  /** A design with its timing and its measured figures. */
  public record Measured<D>(D design, BlockTiming timing, BlockFigures figures) {}

  /** How the sizing ended. Unless the block was sized, {@code chosen} is the original. */
  public record Result<D>(Status status, Measured<D> chosen, double cost, String note) {}

  private final Measured<D> original;
  private final Function<List<BlockSizer.SizedUnit>, Measured<D>> verify;

  /** {@code verify} gives the design some widths, and times and measures it. */
  public VerifiedSizing(
      Measured<D> original, Function<List<BlockSizer.SizedUnit>, Measured<D>> verify) {
    this.original = original;
    this.verify = verify;
  }

  /** If the original meets the limits, the result is never worse. */
  public Result<D> run(BlockSizer search, BlockGoal wanted) {
    BlockFigures before = original.figures();
    boolean originalHolds = wanted.broken(before, before).isEmpty();
    BlockGoal aim = wanted;
    for (int retry = 0; ; retry++) {
      Measured<D> sized = verify.apply(retry == 0 ? search.size(aim) : search.mend(aim));
      Map<Metric, Double> broken = wanted.broken(sized.figures(), before);
      double cost = wanted.cost(sized.figures(), before);
      if (broken.isEmpty() && (!originalHolds || cost < 1)) {
        return new Result<>(Status.SIZED, sized, cost, holdNote(sized.timing()));
      } else if (broken.isEmpty() || retry == MAX_RETRIES) {
        return new Result<>(
            originalHolds ? Status.UNCHANGED : Status.INFEASIBLE, original, 1, limitNote(broken));
      }
      Map<Metric, Double> use = search.use(aim);
      broken.replaceAll(
          (metric, excess) -> SAFETY * excess / Math.min(1, use.getOrDefault(metric, 1.0)));
      aim = aim.tightened(broken);
    }
  }

  private static String limitNote(Map<Metric, Double> broken) {
    return broken.isEmpty()
        ? ""
        : broken.entrySet().stream()
            .map(
                each ->
                    each.getKey().label()
                        + " is "
                        + Decimals.plain(100 * (each.getValue() - 1), 2)
                        + " % over its limit")
            .collect(
                Collectors.joining(
                    " and ", "at the closest widths found, ", "; relax --max or widen the bounds"));
  }

  private String holdNote(BlockTiming after) {
    double slack = worstHoldSlack(after);
    return slack < Math.min(0, worstHoldSlack(original.timing()))
        ? "the worst hold slack has fallen to " + Metric.HOLD.format(slack)
        : "";
  }

  private static double worstHoldSlack(BlockTiming timing) {
    return timing.analysis().worst(EarlyLate.EARLY).map(Endpoint::slack).orElse(0.0);
  }
}
