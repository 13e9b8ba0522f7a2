package org.cellsizer.timing.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

class BlockTimingTest {
  /** A whole path carries its loads as capacitors of its own. */
  private static final Predicate<Bench> WHOLE_PATHS = bench -> bench.load() == 0;

  private static double arrival(BlockTiming timing) {
    return timing.critical().orElseThrow().arrival() / Blocks.PS;
  }

  @Test
  void theWorstPathTakesItsSimulatedDelay() {
    BlockTiming timing =
        Blocks.timing(Blocks.open(Blocks.CHAIN, ""), LinearDelays.RC.slowerOn(WHOLE_PATHS, 1.2));
    assertThat(arrival(timing)).isCloseTo(1.2 * (45 + 200), within(1e-6));
    assertThat(timing.leastPeriod() / Blocks.PS).isCloseTo(1.2 * (45 + 200), within(1e-6));
    assertThat(timing.warnings()).isEmpty();
  }

  @Test
  void pathsThatAreNotSimulatedAreScaledByTheRatioOfSimulationToTable() {
    // Twenty paths are more than are simulated.
    String gates =
        IntStream.range(0, 10)
            .mapToObj(i -> "inv g%1$d (.A(a), .Y(y[%1$d]));\n".formatted(i))
            .collect(Collectors.joining());
    BlockTiming timing =
        Blocks.timing(
            Blocks.open("module top (input a, output [9:0] y);\n" + gates + "endmodule", ""),
            LinearDelays.RC.slowerOn(WHOLE_PATHS, 0.8));
    assertThat(timing.endpoints())
        .filteredOn(end -> end.check().isSetup())
        .hasSize(20)
        .allSatisfy(end -> assertThat(end.time() / Blocks.PS).isCloseTo(0.8 * 200, within(1e-6)));
  }

  @Test
  void aPathThatCannotBeSimulatedKeepsTheTablesDelayWithAWarning() {
    BlockTiming timing =
        Blocks.timing(Blocks.open(Blocks.CHAIN, ""), LinearDelays.RC.failingOn(WHOLE_PATHS));
    assertThat(arrival(timing)).isCloseTo(45 + 200, within(1e-6));
    assertThat(timing.warnings())
        .singleElement()
        .asString()
        .contains("could not be simulated whole", "the output does not switch");
  }

  @Test
  void portsWithoutADelayAreNamed() {
    BlockTiming timing =
        Blocks.timing(
            Blocks.open(
                Blocks.PAIR,
                "create_clock -name c -period 1\n"
                    + "set_input_delay -clock c 0 a\n"
                    + "set_output_delay -clock c 0 y"),
            LinearDelays.RC);
    assertThat(timing.warnings())
        .satisfiesExactly(
            inputs -> assertThat(inputs).endsWith("without an input delay: b"),
            outputs -> assertThat(outputs).endsWith("without an output delay: z"));
  }
}
