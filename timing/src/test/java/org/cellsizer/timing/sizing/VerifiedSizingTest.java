package org.cellsizer.timing.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.Thresholds;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.analysis.BlockTiming;
import org.junit.jupiter.api.Test;

/** One inverter on 100 fF, with a verifier that finds 100 ps more than the model's R C. */
class VerifiedSizingTest {
  private final BlockTiming timing =
      Blocks.timing(
          Blocks.open(
              """
              module top (input a, output y);
                inv g (.A(a), .Y(y));
              endmodule
              """,
              "set_load 100 y"),
          LinearDelays.RC);

  private VerifiedSizing.Measured<String> measured(String design, double pmos, double nmos) {
    double delay = 100 * Blocks.PS + 100 * Blocks.FF * Math.max(15e-3 / pmos, 7.5e-3 / nmos);
    return new VerifiedSizing.Measured<>(
        design, timing, new BlockFigures(delay, pmos + nmos, 1, 1, 1, List.of(pmos + nmos)));
  }

  private VerifiedSizing.Result<String> run(Metric objective, Limit limit) {
    VerifiedSizing.Measured<String> original = measured("original", 1.5e-6, 0.75e-6);
    return new VerifiedSizing<>(
            original,
            units -> measured("sized", units.get(0).widths().get(0), units.get(0).widths().get(1)))
        .run(
            new BlockSizer(
                timing, BlockSizer.Method.LAGRANGIAN, Thresholds.NONE, 1, Progress.SILENT),
            BlockGoal.of(
                Goal.minimize(objective, List.of(limit)),
                original.figures(),
                OptionalDouble.empty()));
  }

  @Test
  void aLimitThatTheVerifierFindsBrokenIsTightenedUntilItHolds() {
    // Half of the verifier's 1100 ps is 500 ps in the model, where the verifier then finds 600 ps.
    VerifiedSizing.Result<String> result = run(Metric.AREA, Limit.times(Metric.DELAY, 0.5));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(result.chosen().figures().delay()).isLessThanOrEqualTo(550 * Blocks.PS);
    // R C has to fall from 1000 ps to 450 ps. A step of the grid is 1.5 % of the NMOS.
    assertThat(result.cost()).isCloseTo(1000.0 / 450, withinPercentage(3));
  }

  @Test
  void aLimitThatNoWidthMeetsLeavesTheOriginal() {
    VerifiedSizing.Result<String> result =
        run(Metric.AREA, Limit.absolute(Metric.DELAY, 90 * Blocks.PS));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.chosen().design()).isEqualTo("original");
    assertThat(result.note()).contains("delay is", "over its limit");
  }

  @Test
  void anOriginalThatIsOptimalIsKept() {
    // Its rise and fall are equal, so no other split of its area is faster.
    VerifiedSizing.Result<String> result = run(Metric.DELAY, Limit.times(Metric.AREA, 1));
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(result.chosen().design()).isEqualTo("original");
  }
}
