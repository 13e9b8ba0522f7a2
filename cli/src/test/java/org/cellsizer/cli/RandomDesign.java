package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A small design on the built-in cells, with a clock tree, a divider, a gated clock and a module.
 */
final class RandomDesign {
  static final List<String> CELLS = List.of("inv", "buf", "nand2", "nor2", "and2", "dff");

  final List<String> inputs = List.of("a[0]", "a[1]", "b", "B2");
  final List<String> outputs = List.of("y[0]", "y[1]", "z");
  final List<String> registers = new ArrayList<>();

  /** Each has the pins A and Y. */
  final List<String> gates = new ArrayList<>();

  final List<String> nets = new ArrayList<>();
  final boolean hasDivider;
  private final Random random;
  private final StringBuilder body = new StringBuilder();

  RandomDesign(Random random) {
    this.random = random;
    hasDivider = random.nextBoolean();
    List<String> clocks = new ArrayList<>(List.of("c1", "c2", "c3", "c4", "other"));
    body.append(
        "buf t1 (.A(clk), .Y(c1));\n"
            + "buf t2 (.A(c1), .Y(c2));\n"
            + "buf t3 (.A(c1), .Y(c3));\n"
            + "inv t4 (.A(c2), .Y(c4));\n"
            + "buf t5 (.A(clk2), .Y(other));\n");
    if (hasDivider) {
      body.append("dff dv (.CLK(c2), .D(back), .Q(half));\nbuf db (.A(half), .Y(slow));\n");
      body.append(
          "inv d1 (.A(half), .Y(h1));\nbuf d2 (.A(h1), .Y(h2));\nbuf d3 (.A(h2), .Y(back));\n");
      clocks.add("slow");
    }
    List<String> signals = new ArrayList<>(inputs);
    IntStream.range(0, clocks.size() + 2).forEach(i -> signals.add("q" + i));
    for (int i = 0; i < 14; i++) {
      String cell = any(List.of("inv", "buf", "nand2", "nor2", "and2"));
      String first = any(signals);
      String second = any(signals.stream().filter(net -> !net.equals(first)).toList());
      body.append(
          "%s g%d (.A(%s), %s.Y(n%d));\n"
              .formatted(cell, i, first, cell.endsWith("2") ? ".B(" + second + "), " : "", i));
      gates.add("g" + i);
      nets.add("n" + i);
      signals.add("n" + i);
    }
    for (int i = 0; i < clocks.size(); i++) {
      body.append(
          "dff r%d (.CLK(%s), .D(%s), .Q(q%d));\n".formatted(i, clocks.get(i), any(nets), i));
      registers.add("r" + i);
    }
    // To OpenSTA, a gate on its own register's clock is a loop, so the enable comes from another.
    body.append("and2 cg (.A(c3), .B(q%d), .Y(gated));\n".formatted(random.nextInt(clocks.size())));
    body.append("dff rg (.CLK(gated), .D(%s), .Q(q%d));\n".formatted(any(nets), clocks.size()));
    body.append(
        "stage u (.clk(%s), .d(%s), .q(q%d));\n"
            .formatted(any(clocks), any(nets), clocks.size() + 1));
    registers.addAll(List.of("rg", "u/r"));
    gates.add("u/i");
    outputs.forEach(
        port ->
            body.append(
                "buf o%d (.A(%s), .Y(%s));\n"
                    .formatted(outputs.indexOf(port), any(signals), port)));
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Without their backslashes, some of the cells' names would be Verilog's gates. */
  String verilog() {
    return
"""
module stage (clk, d, q);
input clk; input d; output q;
inv i (.A(d), .Y(n));
dff r (.CLK(clk), .D(n), .Q(q));
endmodule
module top (clk, clk2, a, b, B2, y, z);
input clk; input clk2; input [1:0] a; input b; input B2; output [1:0] y; output z;
"""
        + body.toString().replace("buf ", "\\buf ")
        + "endmodule\n";
  }
}
