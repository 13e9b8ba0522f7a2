package org.cellsizer.timing.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

/** Delays are in ps: kohm times fF. */
class DelaysTest {
  private static final LinearDelays EVALUATOR = new LinearDelays(0.25);

  private static double delay(TestBlock design, EarlyLate earlyLate, String net) {
    Delays delays = Blocks.delays(design, EVALUATOR);
    return delays.side(earlyLate).delay(delays.graph().into(design.net(net)).get(0)) / Blocks.PS;
  }

  @Test
  void aGateDrivesItsWireAndPinsAndHandsOnItsSlew() {
    TestBlock design =
        Blocks.open(Blocks.CHAIN, "set_input_transition 0.04 a")
            .withWire("n", Wire.lumped(5.5 * Blocks.FF));
    assertThat(delay(design, EarlyLate.LATE, "n"))
        .isCloseTo(10 * (5.5 + 4.5) + 0.25 * 40, within(1e-6));
    assertThat(delay(design, EarlyLate.LATE, "y")).isCloseTo(10 * 20 + 0.25 * 200, within(1e-6));
  }

  @Test
  void theEarlyAndTheLateAnalysisEachHaveTheirLoad() {
    TestBlock design = Blocks.open(Blocks.PAIR, "set_load -min 5 y\nset_load -max 50 y");
    assertThat(delay(design, EarlyLate.EARLY, "y")).isCloseTo(10 * 5 + 25, within(1e-6));
    assertThat(delay(design, EarlyLate.LATE, "y")).isCloseTo(10 * 50 + 25, within(1e-6));
  }

  @Test
  void aDrivingCellCostsOnlyWhatItsLoadAdds() {
    TestBlock design = Blocks.open(Blocks.CHAIN, "set_driving_cell -lib_cell inv a");
    Delays.Side late = Blocks.delays(design, EVALUATOR).side(EarlyLate.LATE);
    assertThat(late.driverDelay(design.block().inputs().get(0), Edge.RISE) / Blocks.PS)
        .isCloseTo(10 * 4.5, within(1e-6));
    assertThat(late.slew(design.net("a"), Edge.RISE) / Blocks.PS)
        .isCloseTo(2 * 10 * 4.5, within(1e-6));
  }
}
