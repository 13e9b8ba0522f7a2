package org.cellsizer.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.Inverter;
import org.junit.jupiter.api.Test;

class PartitionedBlockTest {
  private static Unit inverter(String name, int input, int output) {
    return new Unit(name, "inv", Inverter.CELL, List.of(0, 1, input, output), List.of());
  }

  @Test
  void aWireLoadCountsTheSinksOfEachNetThatHasNoWire() {
    PartitionedBlock block =
        new PartitionedBlock(
                Inverter.CELL.cell(),
                List.of(),
                List.of(),
                List.of(),
                List.of(inverter("u1", 2, 3), inverter("u2", 3, 4), inverter("u3", 3, 5)),
                Map.of(2, Wire.lumped(7)))
            .withWireLoads(2);
    assertThat(IntStream.of(2, 3, 4).mapToObj(net -> block.wire(net).capacitance()))
        .containsExactly(7.0, 4.0, 0.0);
  }
}
