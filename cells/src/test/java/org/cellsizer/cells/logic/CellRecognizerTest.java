package org.cellsizer.cells.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.Samples;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;
import org.junit.jupiter.api.Test;

class CellRecognizerTest {
  private static CellLogic recognize(String pins, String... devices) {
    String lines =
        IntStream.range(0, devices.length)
            .mapToObj(i -> "M" + i + " " + devices[i] + " w=1u l=0.25u\n")
            .collect(Collectors.joining());
    return CellRecognizer.recognize(
        Samples.cell(".subckt c " + pins + "\n" + lines + ".ends\n", "c"),
        RailNames.NONE,
        LogicHints.NONE);
  }

  @Test
  void findsRailsWithoutTheirNamesAndEveryArc() {
    CellLogic nand =
        recognize("p q A B Y", "Y A q q pch", "Y B q q pch", "Y A m p nch", "m B p p nch");
    assertThat(nand.roles().subList(0, 2)).containsExactly(NetRole.GROUND, NetRole.SUPPLY);
    assertThat(nand.outputs().get(0).function()).isEqualTo("!(A&B)");
    assertThat(nand.transitions())
        .extracting(
            t ->
                t.pin().name()
                    + " "
                    + t.edge().label()
                    + " "
                    + t.when()
                    + " "
                    + t.arcs().get(0).edge().label())
        .containsExactlyInAnyOrder(
            "A rise B=1 fall", "A fall B=1 rise", "B rise A=1 fall", "B fall A=1 rise");
  }

  @Test
  void takesThePinsOfPassGatesForInputs() {
    CellLogic mux =
        recognize(
            "A B S Y vdd vss",
            "n S vdd vdd pch",
            "n S vss vss nch",
            "Y n A vss nch",
            "Y S A vdd pch",
            "Y S B vss nch",
            "Y n B vdd pch");
    assertThat(mux.inputs()).extracting(Pin::name).containsExactly("A", "B", "S");
    assertThat(mux.outputs().get(0).function()).isEqualTo("(A&!S) | (B&S)");
    assertThat(mux.arcCount()).isEqualTo(12);
  }

  @Test
  void aCellThatSwitchesNothingIsPassive() {
    assertThat(recognize("vdd vss", "vss vdd vss vss nch").kind()).isEqualTo(CellKind.PASSIVE);
  }
}
