package org.cellsizer.cells.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  void aBareDynamicNodeIsNotAThreeStateOutput() {
    CellLogic gate =
        recognize(
            "K A B Y vdd vss",
            "Y K vdd vdd pch",
            "Y A m vss nch",
            "m B f vss nch",
            "f K vss vss nch");
    assertThat(gate.kind()).isEqualTo(CellKind.DYNAMIC);
    assertThat(gate.outputs().get(0).function()).isEqualTo("!(A&B)");
    assertThat(gate.outputs().get(0).state()).isEqualTo(Map.of("evaluate", "K"));
  }

  @Test
  void aFootlessDominoIsNeverPrechargedAgainstItsInputs() {
    CellLogic gate =
        recognize(
            "K A B Y vdd vss",
            "x K vdd vdd pch",
            "x A vss vss nch",
            "x B vss vss nch",
            "Y x vdd vdd pch",
            "Y x vss vss nch");
    assertThat(gate.kind()).isEqualTo(CellKind.DYNAMIC);
    assertThat(gate.outputs().get(0).function()).isEqualTo("A | B");
    assertThat(gate.transitions())
        .noneMatch(t -> t.pin().name().equals("K") && t.when().contains("1"));
  }

  @Test
  void readsAnNpDominoAndANoraSection() {
    String[] stages = {
      "x K vdd vdd pch",
      "x A f vss nch",
      "f K vss vss nch",
      "h KB vdd vdd pch",
      "%s x g vdd pch",
      "g B h vdd pch",
      "%s KB vss vss nch"
    };
    CellLogic domino =
        recognize(
            "K KB A B Y vdd vss",
            Arrays.stream(stages).map(line -> line.formatted("Y")).toArray(String[]::new));
    assertThat(domino.kind()).isEqualTo(CellKind.DYNAMIC);
    assertThat(domino.outputs().get(0).function()).isEqualTo("A&!B");
    Stream<String> latch =
        Stream.of("u z vdd vdd pch", "Y KB u vdd pch", "Y K v vss nch", "v z vss vss nch");
    CellLogic nora =
        recognize(
            "K KB A B Y vdd vss",
            Stream.concat(Arrays.stream(stages).map(line -> line.formatted("z")), latch)
                .toArray(String[]::new));
    assertThat(nora.kind()).isEqualTo(CellKind.DYNAMIC);
    assertThat(nora.outputs().get(0).function()).isEqualTo("!A | B");
  }

  @Test
  void aLatchThatIsWrittenByForceIsALatch() {
    CellLogic latch =
        recognize(
            "G D Q vdd vss",
            "x G D vss nch",
            "Q x vdd vdd pch",
            "Q x vss vss nch",
            "x Q vdd vdd pch",
            "x Q vss vss nch");
    assertThat(latch.outputs().get(0).state()).isEqualTo(Map.of("enable", "G", "data_in", "!D"));
  }

  @Test
  void twoCrossedGatesAreALatchWithSetAndReset() {
    CellLogic latch =
        recognize(
            "S R Q vdd vss",
            "Q R m vdd pch",
            "m n vdd vdd pch",
            "Q R vss vss nch",
            "Q n vss vss nch",
            "n S k vdd pch",
            "k Q vdd vdd pch",
            "n S vss vss nch",
            "n Q vss vss nch");
    assertThat(latch.kind()).isEqualTo(CellKind.LATCH);
    assertThat(latch.outputs().get(0).state()).isEqualTo(Map.of("clear", "R", "preset", "S"));
  }

  @Test
  void aCellThatSwitchesNothingIsPassive() {
    assertThat(recognize("vdd vss", "vss vdd vss vss nch").kind()).isEqualTo(CellKind.PASSIVE);
  }
}
