package org.cellsizer.cells.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.NetRole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GateNetlistTest {
  private static final String HIERARCHY =
      """
      module half (input a, input b, output y);
        nand2 g (.A(a), .B(b), .Y(y)); // shared by both copies
      endmodule
      module top (input [1:0] x, output z, output same);
        half u0 (.a(x[0]), .b(x[1]), .y(n));
        half u1 (.a(n), .b(1'b1), .y(z));
        assign same = n;
      endmodule
      """;

  private static GateNetlist read(String text) {
    Map<String, NetRole> roles = new LinkedHashMap<>();
    List.of("A", "B").forEach(pin -> roles.put(pin, NetRole.INPUT));
    roles.put("Y", NetRole.OUTPUT);
    roles.put("VDD", NetRole.SUPPLY);
    return new GateNetlist(
        SourceText.of("top.v", text),
        Optional.empty(),
        name ->
            Optional.of(new SpiceTranslation.CellPins(name, roles))
                .filter(cell -> name.matches("nand2.*")));
  }

  @Test
  void copiesOfAModuleShareTheirSitesAndNotTheirNets() {
    GateNetlist netlist = read(HIERARCHY);
    List<GateNetlist.Gate> gates = netlist.gates();

    assertThat(gates)
        .extracting(GateNetlist.Gate::path, GateNetlist.Gate::site)
        .containsExactly(tuple("u0/g", 0), tuple("u1/g", 0));
    int between = gates.get(0).pins().get(2).net();
    assertThat(netlist.netNames().get(between)).containsExactlyInAnyOrder("n", "same");
    assertThat(gates.get(1).pins())
        .extracting(Pin::net)
        .containsExactly(
            between, GateNetlist.SUPPLY, netlist.outputs().get(0).net(), GateNetlist.SUPPLY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void onlyTheCellAndTheSwappedPinsAreRewritten(String newline) {
    String text = HIERARCHY.replace("\n", newline);

    assertThat(
            read(text)
                .rewritten(
                    Map.of(0, new GateNetlist.Change("nand2_v2", Map.of("A", "B", "B", "A"))))
                .text())
        .isEqualTo(text.replace("nand2 g (.A(a), .B(b)", "nand2_v2 g (.B(a), .A(b)"));
  }

  @Test
  void aStatementOfSeveralInstancesIsSplitWhereTheirCellsDiffer() {
    String text =
        "module top (input a, output y); nand2 f (.A(a), .B(a), .Y(m)), g (.A(m), .B(a), .Y(n)), h"
            + " (.A(n), .B(a), .Y(y)); endmodule";

    SourceText written =
        read(text).rewritten(Map.of(1, new GateNetlist.Change("nand2.v2", Map.of())));

    assertThat(read(written.text()).gates())
        .extracting(GateNetlist.Gate::cell)
        .containsExactly("nand2", "nand2.v2", "nand2");
  }

  @Test
  void aModuleThatCallsItselfIsRefusedWithItsLine() {
    assertThatThrownBy(
            () ->
                read(
                    "module top (input a); loop u (.a(a)); endmodule\n"
                        + "module loop (input a); loop u (.a(a)); endmodule"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("top.v:2")
        .hasMessageContaining("calls itself");
  }
}
