package org.cellsizer.timing.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.cellsizer.core.block.NetActivity;
import org.cellsizer.timing.graph.TimingGraph;
import org.junit.jupiter.api.Test;

class ActivityTest {
  private static final Design DESIGN =
      Designs.of(
          """
          module top (input clk, input a, input b, input c, output y, output q, output tied);
            nand2 g (.A(a), .B(b), .Y(n));
            xor2  x (.A(n), .B(c), .Y(y));
            nand2 t (.A(a), .B(1'b0), .Y(tied));
            inv   k (.A(clk), .Y(late));
            dff   r (.D(n), .CLK(late), .Q(q));
          endmodule
          """,
          "");

  private static void assertNet(
      Activity activity, String name, double probability, double toggles) {
    assertThat(activity.probabilities[Designs.net(DESIGN, name)])
        .as(name)
        .isCloseTo(probability, within(1e-3));
    assertThat(activity.toggles[Designs.net(DESIGN, name)])
        .as(name)
        .isCloseTo(toggles, within(1e-3));
  }

  private static Activity of(Map<Integer, NetActivity> observed, double toggles) {
    return new Activity(
        new TimingGraph(DESIGN.block(), DESIGN.constraints(), 1e-8), observed, toggles);
  }

  @Test
  void densitiesFollowTheBooleanDifferences() {
    Activity activity = of(Map.of(), 0.1);

    // Each input of the NAND is heard half of the time, and each of the XOR always.
    assertNet(activity, "n", 0.75, 0.1);
    assertNet(activity, "y", 0.5, 0.2);
    assertNet(activity, "tied", 1, 0);
    assertNet(activity, "late", 0.5, 2);
    assertNet(activity, "q", 0.75, 0.1);
  }

  @Test
  void dataTogglesNoMoreThanItsProbabilityAllows() {
    assertNet(of(Map.of(), 1), "n", 0.75, 2 * 0.25);
  }

  @Test
  void recordedTogglesCountInCyclesOfTheRecordedClock() {
    // The simulation ran at 1 MHz, in which a toggles 0.4 times.
    Activity activity =
        of(
            Map.of(
                Designs.net(DESIGN, "clk"),
                new NetActivity(0.5, 2e6),
                Designs.net(DESIGN, "a"),
                new NetActivity(0.9, 0.4e6)),
            0.1);

    assertNet(activity, "n", 1 - 0.9 * 0.5, 0.4 * 0.5 + 0.1 * 0.9);
  }
}
