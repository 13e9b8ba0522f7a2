package org.cellsizer.timing.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Wire;
import org.junit.jupiter.api.Test;

/** In ohms, farads and seconds, so that the sums are small integers. */
class RcTreeTest {
  private static final double SLOW = 1e9;

  /** A trunk of 1 ohm to 2 F, which branches by 2 ohm to 3 F and by 4 ohm to 5 F. */
  private static final RcTree FORK =
      tree(
          new Wire.Node(0, 0, 1),
          new Wire.Node(0, 1, 2),
          new Wire.Node(1, 2, 3),
          new Wire.Node(1, 4, 5));

  /** 1 F at the driver, and 3 F behind 2 ohm. */
  private static final RcTree PI = tree(new Wire.Node(0, 0, 1), new Wire.Node(0, 2, 3));

  /** Each node has the unit of its own number. */
  private static RcTree tree(Wire.Node... nodes) {
    Map<Integer, Integer> taps =
        IntStream.range(0, nodes.length).boxed().collect(Collectors.toMap(i -> i, i -> i));
    return new RcTree(
        new Wire(List.of(nodes), taps),
        Stream.of(nodes).mapToDouble(Wire.Node::capacitance).toArray());
  }

  @Test
  void aSlowRampIsLateByTheElmoreDelay() {
    assertThat(FORK.total()).isEqualTo(11);
    assertThat(FORK.delay(0, SLOW)).isZero();
    assertThat(FORK.delay(1, SLOW)).isEqualTo(2 + 3 + 5);
    assertThat(FORK.delay(2, SLOW)).isEqualTo(10 + 2 * 3);
    assertThat(FORK.delay(3, SLOW)).isEqualTo(10 + 4 * 5);
  }

  @Test
  void aStepHasTheDelayAndSlewOfOnePole() {
    // 1 - exp(-t / RC) passes a share x at -RC ln(1 - x).
    assertThat(PI.delay(1, 0)).isCloseTo(-6 * Math.log(0.5), within(1e-12));
    assertThat(PI.slew(1, 0)).isCloseTo(6 * (Math.log(0.8) - Math.log(0.2)), within(1e-12));
  }

  @Test
  void slewsAddAsSquares() {
    double wire = 6 * Math.log(4);
    assertThat(PI.slew(1, 0.75 * wire)).isCloseTo(1.25 * wire, within(1e-12));
  }

  @Test
  void theEffectiveCapacitanceTakesTheChargeOfTheWireUpToHalfTheSwing() {
    // A slew of 12 s is a ramp of 20 s. Euler's method follows the far node through half of it.
    double step = 1e-4;
    double far = 0;
    for (int i = 0; i < 100_000; i++) {
      far += step * ((i + 0.5) * step / 20 - far) / 6;
    }
    assertThat(PI.effective(12)).isCloseTo((0.5 + 3 * far) / 0.5, within(1e-4));
  }

  @Test
  void aWireWithoutResistanceIsItsCapacitance() {
    RcTree lumped = tree(new Wire.Node(0, 0, 7));
    assertThat(lumped.shields()).isFalse();
    assertThat(lumped.effective(1)).isEqualTo(7);
    assertThat(lumped.slew(0, 3)).isEqualTo(3);
  }
}
