package org.cellsizer.timing.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

class TransistorTimingTest {
  @Test
  void aTransistorHasTheSlackOfTheWorstArcInWhichItConducts() {
    TestBlock design =
        Blocks.open(
            """
            module top (input a, input b, output y);
              nand2 g (.A(a), .B(b), .Y(y));
            endmodule
            """,
            """
            create_clock -name c -period 1
            set_input_delay -clock c 0 a
            set_input_delay -clock c 0.3 b
            set_output_delay -clock c 0 y
            """);
    // A rise takes 200 ps and a fall 100 ps. The upper NMOS is also on when b makes y rise, and
    // passes charge to the node below it.
    assertThat(TransistorTiming.of(new Analysis(Blocks.delays(design, LinearDelays.RC))))
        .extracting(
            each -> design.block().flat().transistors().get(each.transistor()).polarity(),
            each ->
                design
                    .block()
                    .netName(design.block().flat().transistors().get(each.transistor()).gate()),
            each -> Math.round(each.arrival() / Blocks.PS),
            each -> Math.round(each.slack() / Blocks.PS),
            each -> Math.round(each.load() / Blocks.FF))
        .containsExactly(
            tuple(Polarity.P, "a", 0L, 800L, 20L),
            tuple(Polarity.P, "b", 300L, 500L, 20L),
            tuple(Polarity.N, "a", 300L, 500L, 20L),
            tuple(Polarity.N, "b", 300L, 600L, 20L));
  }
}
