package org.cellsizer.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WireTest {
  /** The sum over the path from the root of each resistance times all capacitance behind it. */
  private static double elmore(Wire wire, int unit) {
    List<Wire.Node> nodes = wire.nodes();
    double[] behind = nodes.stream().mapToDouble(Wire.Node::capacitance).toArray();
    for (int node = nodes.size() - 1; node > 0; node--) {
      behind[nodes.get(node).parent()] += behind[node];
    }
    double delay = 0;
    for (int node = wire.tap(unit); node > 0; node = nodes.get(node).parent()) {
      delay += nodes.get(node).resistance() * behind[node];
    }
    return delay;
  }

  @Test
  void aTreeIsRootedAtItsDriverInWhateverOrderItsResistorsCome() {
    Wire wire =
        Wire.of(
            7,
            List.of(
                new Wire.Segment(3, 5, 20), new Wire.Segment(5, 9, 30), new Wire.Segment(5, 7, 10)),
            Map.of(7, 1.0, 5, 2.0, 3, 3.0, 9, 4.0),
            Map.of(0, 3, Wire.PORT, 9));
    assertThat(elmore(wire, 0)).isEqualTo(10 * (2 + 3 + 4) + 20 * 3);
    assertThat(elmore(wire, Wire.PORT)).isEqualTo(10 * (2 + 3 + 4) + 30 * 4);
    assertThat(wire.capacitance()).isEqualTo(10);
  }

  @Test
  void aResistorThatClosesALoopIsLeftOut() {
    Wire wire =
        Wire.of(
            0,
            List.of(
                new Wire.Segment(0, 1, 10), new Wire.Segment(0, 2, 20), new Wire.Segment(1, 2, 5)),
            Map.of(1, 1.0, 2, 2.0),
            Map.of());
    assertThat(wire.nodes())
        .containsExactly(new Wire.Node(0, 0, 0), new Wire.Node(0, 10, 1), new Wire.Node(0, 20, 2));
  }

  @Test
  void aNodeThatNoResistorReachesCountsAtTheRoot() {
    Wire wire =
        Wire.of(
            0, List.of(new Wire.Segment(0, 1, 10)), Map.of(0, 1.0, 1, 2.0, 8, 4.0), Map.of(5, 8));
    assertThat(wire.nodes().get(0).capacitance()).isEqualTo(1 + 4);
    assertThat(wire.tap(5)).isZero();
  }
}
