package org.cellsizer.timing.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.FixedDelays;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.graph.TimingGraph;
import org.junit.jupiter.api.Test;

class WavesTest {
  private static final double PERIOD = 10 * Blocks.NS;

  private static Waves waves(TimingGraph graph, List<Map<Integer, Boolean>> vectors) {
    return Waves.of(
        Scenarios.of(graph, Blocks.BENCH, vectors, PERIOD),
        graph,
        new TableStore(new FixedDelays((cell, arc) -> 1), Blocks.BENCH),
        PERIOD,
        1);
  }

  @Test
  void aRippleAdderAddsEveryRandomVector() {
    TestBlock design =
        Blocks.open(
            """
            module top (input a0, input a1, input b0, input b1, input c, output s0, output s1, output s2);
              full_adder f0 (.A(a0), .B(b0), .CI(c), .S(s0), .CO(k));
              full_adder f1 (.A(a1), .B(b1), .CI(k), .S(s1), .CO(s2));
            endmodule
            """,
            "set_case_analysis 1 c");
    TimingGraph graph = Blocks.graph(design);
    List<Map<Integer, Boolean>> vectors = Scenarios.random(graph, 200, 1);
    // The carry is held, which leaves four free inputs.
    assertThat(Set.copyOf(vectors)).hasSize(16);
    Waves waves = waves(graph, vectors);
    assertThat(waves.vectorCount()).isEqualTo(200);
    for (int k = 0; k < vectors.size(); k++) {
      int expected = 1;
      for (String input : List.of("a0", "a1", "b0", "b1")) {
        expected += vectors.get(k).get(design.net(input)) ? 1 << (input.charAt(1) - '0') : 0;
      }
      int sum = 0;
      for (int bit = 0; bit < 3; bit++) {
        sum += waves.endsHigh(design.net("s" + bit), k) ? 1 << bit : 0;
      }
      assertThat(sum).as("vector %d", k).isEqualTo(expected);
    }
  }

  @Test
  void settlingCountsFromTheVectorThatCausedIt() {
    TestBlock design = Blocks.open(Blocks.CHAIN, "");
    Waves waves =
        waves(
            Blocks.graph(design),
            Stream.of(false, false, true).map(level -> Map.of(design.net("a"), level)).toList());
    assertThat(waves.settling(design.net("y"), 1)).isEmpty();
    assertThat(waves.settling(design.net("y"), 2).orElseThrow() / Blocks.NS)
        .isCloseTo(2, within(1e-9));
  }

  @Test
  void theDumpHasThePortsAndTheDrivenNetsInFemtoseconds() {
    TestBlock design = Blocks.open(Blocks.CHAIN, "");
    String dump =
        waves(
                Blocks.graph(design),
                Stream.of(false, true).map(level -> Map.of(design.net("a"), level)).toList())
            .vcd();
    Map<String, String> names =
        Pattern.compile("\\$var wire 1 (\\S+) (\\S+) \\$end")
            .matcher(dump)
            .results()
            .collect(Collectors.toMap(each -> each.group(1), each -> each.group(2)));
    assertThat(dump).contains("$timescale 1 fs $end");
    assertThat(
            dump.lines()
                .dropWhile(line -> !line.startsWith("#"))
                .map(
                    line ->
                        line.startsWith("#")
                            ? line
                            : names.get(line.substring(1)) + "=" + line.charAt(0)))
        .containsExactly(
            "#0",
            "a=0",
            "y=0",
            "n=1",
            "#10000000",
            "a=1",
            "#11000000",
            "n=0",
            "#12000000",
            "y=1",
            "#20000000");
  }
}
