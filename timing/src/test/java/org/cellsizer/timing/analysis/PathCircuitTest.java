package org.cellsizer.timing.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.graph.Delays;
import org.junit.jupiter.api.Test;

class PathCircuitTest {
  private static PathCircuit critical(TestBlock design) {
    Delays delays = Blocks.delays(design, LinearDelays.RC);
    return new PathCircuit(
        delays, TimingPath.worst(new Analysis(delays), EarlyLate.LATE, 1, 1).get(0));
  }

  @Test
  void sideInputsAreTiedOffAndSideLoadsBecomeCapacitors() {
    PathCircuit circuit =
        critical(
            Blocks.open(
                """
                module top (input a, input b, output y, output z);
                  nand2 g1 (.A(a), .B(b), .Y(n));
                  inv   g2 (.A(n), .Y(y));
                  inv   g3 (.A(n), .Y(z));
                endmodule
                """,
                "set_false_path -from b\nset_load 30 y"));
    Cell cell = circuit.request().cell().cell();
    assertThat(cell.transistors())
        .extracting(each -> cell.netName(each.gate()))
        .containsExactlyInAnyOrder("a", "a", "vdd", "vdd", "n", "n");
    assertThat(circuit.delayOn(LinearDelays.RC) / Blocks.PS)
        .isCloseTo(10 * (4.5 + 4.5) + 10 * 30, within(1e-6));
  }

  @Test
  void aResistiveWireStandsBetweenItsDriverAndItsSink() {
    TestBlock design = Blocks.open(Blocks.CHAIN, "");
    Wire wire =
        new Wire(
            List.of(new Wire.Node(0, 0, 0), new Wire.Node(0, 500, 8 * Blocks.FF)),
            Map.of(design.unit("g2"), 1));
    Cell cell = critical(design.withWire("n", wire)).request().cell().cell();
    int driver = cell.transistors().get(0).drain();
    int sink = cell.transistors().get(2).gate();
    assertThat(cell.passives())
        .filteredOn(each -> each.type() == Passive.Type.RESISTOR)
        .containsExactly(new Passive(Passive.Type.RESISTOR, driver, sink, 500));
    assertThat(cell.passives())
        .filteredOn(each -> each.first() == sink)
        .extracting(Passive::value)
        .containsExactly(8 * Blocks.FF);
  }
}
