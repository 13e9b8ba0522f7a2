package org.cellsizer.timing.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingGraphTest {
  private static final String GATED =
      """
      module top (input clk, input en, input a, output y, output copy);
        and2 gate (.A(clk), .B(en), .Y(gated));
        dff  r    (.D(a), .CLK(gated), .Q(y));
        inv  i    (.A(clk), .Y(copy));
      endmodule
      """;

  private TestBlock design;
  private TimingGraph graph;

  private void build(String verilog, String sdc) {
    design = Blocks.open(verilog, sdc);
    graph = Blocks.graph(design);
  }

  private String label(int net, Edge edge) {
    return graph.block().netName(net) + (edge == Edge.RISE ? "+" : "-");
  }

  private List<String> labels(List<Link> links) {
    return links.stream()
        .map(link -> label(link.from(), link.fromEdge()) + " " + label(link.to(), link.toEdge()))
        .toList();
  }

  private List<String> into(String net) {
    return labels(graph.into(design.net(net)));
  }

  private List<String> nets(Predicate<Integer> chosen) {
    return IntStream.range(0, graph.block().netCount())
        .boxed()
        .filter(chosen)
        .map(graph.block()::netName)
        .toList();
  }

  @Test
  void everyNetComesAfterItsDriversWhateverTheOrderOfTheInstances() {
    Random random = new Random(1);
    List<String> gates = new ArrayList<>();
    List<List<Integer>> edges = new ArrayList<>();
    for (int net = 2; net < 30; net++) {
      int second = random.nextInt(net - 1);
      int first = second + 1 + random.nextInt(net - 1 - second);
      gates.add("nand2 g%d (.A(n%d), .B(n%d), .Y(n%1$d));\n".formatted(net, first, second));
      edges.addAll(List.of(List.of(first, net), List.of(second, net)));
    }
    Collections.shuffle(gates, random);
    build(
        "module top (input n0, input n1, output n29);\n" + String.join("", gates) + "endmodule",
        "");
    assertThat(graph.order()).doesNotHaveDuplicates().hasSize(graph.block().netCount());
    assertThat(edges)
        .allSatisfy(
            edge ->
                assertThat(graph.order())
                    .containsSubsequence(
                        design.net("n" + edge.get(0)), design.net("n" + edge.get(1))));
    assertThat(graph.warnings()).isEmpty();
  }

  @Test
  void theEdgesOfAGateFollowItsUnateness() {
    build(
        """
        module top (input a, input b, output y, output z);
          nand2 g (.A(a), .B(b), .Y(y));
          xor2  x (.A(a), .B(b), .Y(z));
        endmodule
        """,
        "");
    assertThat(into("y")).containsExactlyInAnyOrder("a+ y-", "a- y+", "b+ y-", "b- y+");
    assertThat(into("z"))
        .containsExactlyInAnyOrder(
            "a+ z+", "a+ z-", "a- z+", "a- z-", "b+ z+", "b+ z-", "b- z+", "b- z-");
    assertThat(graph.sinks(design.net("a")))
        .containsExactlyInAnyOrder(design.unit("g"), design.unit("x"));
  }

  @Test
  void aLoopIsCutWhereItTurnsBackFromTheOutput() {
    build(
        """
        module top (input a, output y);
          nand2 g1 (.A(a), .B(back), .Y(n));
          inv   g2 (.A(n), .Y(y));
          inv   g3 (.A(y), .Y(back));
        endmodule
        """,
        "");
    assertThat(into("back")).isEmpty();
    assertThat(into("n")).containsExactlyInAnyOrder("a+ n-", "a- n+", "back+ n-", "back- n+");
    assertThat(graph.order())
        .containsSubsequence(design.net("back"), design.net("n"), design.net("y"));
    assertThat(graph.warnings()).containsExactly("a loop is broken at g3/A, between y and back");
  }

  @Test
  void aControllingConstantPropagatesUntilItIsNoLongerControlling() {
    build(
        """
        module top (input a, input b, output y);
          nand2 g3 (.A(low), .B(b), .Y(high2));
          nand2 g4 (.A(high2), .B(b), .Y(y));
          inv   g2 (.A(high), .Y(low));
          nand2 g1 (.A(a), .B(b), .Y(high));
        endmodule
        """,
        "set_case_analysis 0 a");
    assertThat(nets(graph::isConstant))
        .contains("a", "high", "low", "high2")
        .doesNotContain("b", "y");
    assertThat(labels(graph.links())).containsExactlyInAnyOrder("b+ y-", "b- y+");
  }

  @ParameterizedTest
  @CsvSource({"0, a+ y+, a- y-", "1, a+ y-, a- y+"})
  void aConstantSideInputMakesAnExclusiveOrUnate(int level, String first, String second) {
    build(
        """
        module top (input a, input b, output y);
          xor2 x (.A(a), .B(b), .Y(y));
        endmodule
        """,
        "set_case_analysis " + level + " b");
    assertThat(into("y")).containsExactlyInAnyOrder(first, second);
  }

  @Test
  void onlyTheNetsBetweenAClockAndAClockPinAreClockNets() {
    build(GATED, "create_clock -period 10 clk");
    assertThat(nets(graph::isClock)).containsExactlyInAnyOrder("clk", "gated");
    assertThat(into("gated")).containsExactlyInAnyOrder("clk+ gated+", "clk- gated-");
    assertThat(into("y")).containsExactlyInAnyOrder("gated+ y+", "gated+ y-");
  }

  @Test
  void aBlockWithoutAClockGetsOneOnTheInputThatIsNamedSo() {
    build(GATED, "");
    assertThat(graph.constraints().clocks())
        .extracting(Constraints.Clock::period, Constraints.Clock::fall, Constraints.Clock::nets)
        .containsExactly(tuple(10 * Blocks.NS, 5 * Blocks.NS, Set.of(design.net("clk"))));
    assertThat(graph.constraints().portDelays())
        .extracting(port -> port.port().name())
        .containsOnly("en", "a", "y", "copy");
  }

  @Test
  void theDataEdgesOfALatchStandApartSoThatTheyCloseNoLoop() {
    build(
        """
        module top (input clk, output q);
          latch l (.D(d), .CLK(clk), .Q(q));
          inv   i (.A(q), .Y(d));
        endmodule
        """,
        "");
    assertThat(labels(graph.throughLatches())).containsExactlyInAnyOrder("d+ q+", "d- q-");
    assertThat(into("q")).containsExactlyInAnyOrder("clk+ q+", "clk+ q-");
    assertThat(graph.warnings()).isEmpty();
  }

  @Test
  void undrivenNetsAndUnclockedRegistersAreNamed() {
    build(
        """
        module top (input clk, input other, output y);
          dff r (.D(open), .CLK(other), .Q(y));
        endmodule
        """,
        "create_clock -period 10 clk");
    assertThat(graph.warnings())
        .containsExactlyInAnyOrder("nothing drives open", "no clock reaches r");
  }
}
