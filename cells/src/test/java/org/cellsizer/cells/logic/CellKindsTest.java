package org.cellsizer.cells.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.Samples;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.SchmittTrigger;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.fixtures.OddCells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each expected description is worked by hand from the circuit. */
class CellKindsTest {
  private static final String KEEPER = "pch x Z VDD w=0.6u l=1u, nch x Z VSS w=0.4u l=1u, inv x Z";

  private static CellLogic recognize(String pins, String body) {
    return CellRecognizer.recognize(
        Samples.cell(OddCells.netlist(pins, body), "odd"), RailNames.NONE, LogicHints.NONE);
  }

  private static String described(CellLogic logic) {
    return logic.kind().label()
        + ": "
        + logic.outputs().stream()
            .map(
                output ->
                    output.pin().name()
                        + "="
                        + output.function()
                        + (output.threeState().isEmpty() ? "" : " z=" + output.threeState())
                        + (output.state().isEmpty() ? "" : " " + output.state()))
            .collect(Collectors.joining("; "));
  }

  static Stream<Arguments> understood() {
    return Stream.of(
        Arguments.of(
            "A B Z", "minority A B Z x, inv x Z", "latch: Z=IQ {clear=!(A | B), preset=A&B}"),
        Arguments.of(
            "A B R Z",
            "minority A B Z x, nor x R Z",
            "latch: Z=IQ {clear=(!A&!B) | R, preset=A&B&!R}"),
        Arguments.of(
            "A B Z",
            "pch p A VDD, pch x B p, nch x B n, nch n A VSS, " + KEEPER,
            "latch: Z=IQ {clear=!(A | B), preset=A&B}"),
        Arguments.of(
            "A B R Z",
            "pch p A VDD, pch x B p, pch x R VDD, nch x B n, nch n A f, nch f R VSS, " + KEEPER,
            "latch: Z=IQ {clear=!((A&R) | (B&R)), preset=A&B&R}"),
        Arguments.of(
            "S R Q QN",
            "nor R QN Q, nor S Q QN",
            "latch: Q=IQ {clear=R, preset=S&!R}; QN=!(S | IQ) {clear=R, preset=S&!R}"),
        Arguments.of(
            "D C Q",
            "ff D C s, ff s C Q",
            "flip-flop: Q=IQ {IQ2.clocked_on=C, IQ2.next_state=D, clocked_on=C, next_state=IQ2}"),
        Arguments.of(
            "D C E Y", "ff D C s, nand s E Y", "flip-flop: Y=!(E&IQ) {clocked_on=C, next_state=D}"),
        Arguments.of(
            "D C E Y",
            "ff D C s, inv E en, gated s E en Y",
            "flip-flop: Y=IQ_N z=!E {clocked_on=C, next_state=D}"),
        Arguments.of(
            "D C Q",
            "inv C n, store D n C a, store D C n b, gated a C n x, gated b n C x, inv x Q",
            "flip-flop: Q=IQ {clocked_on=C, clocked_on_also=!C, next_state=D}"),
        Arguments.of(
            "D C Q",
            "late C k, nand C k pn, inv pn p, store D p pn Q",
            "flip-flop: Q=IQ {clocked_on=C, next_state=D}"),
        Arguments.of("A Y", "inv A n, nch Y n VSS", "tristate: Y=0 z=A"),
        Arguments.of("A Y", "inv A n, pch Y n VDD", "tristate: Y=1 z=!A"),
        Arguments.of(
            "A E U Y",
            "inv E en, gated A E en Y, pch Y U VDD w=0.4u l=2u",
            "tristate: Y=!(A&E) z=!E&U"),
        Arguments.of(
            "A B S Y",
            "inv S n, pch A S m, pch B n m, inv m Y",
            "combinational: Y=!((A&!S) | (B&S))"),
        Arguments.of(
            "A Y",
            "inv A n, nch l A VSS, nch r n VSS, pch l l VDD, pch r l VDD, inv r Y",
            "combinational: Y=!A"));
  }

  @ParameterizedTest
  @MethodSource("understood")
  void describesTheWholeFunction(String pins, String body, String description) {
    assertThat(described(recognize(pins, body))).isEqualTo(description);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "B BN W|inv s t, inv t s, nch B W s, nch BN W t|memory cell|B BN W",
        "B BN E Y|pch B E s, pch BN E t, pch s t VDD, pch t s VDD, nch s t f, nch t s f, nch f E"
            + " VSS, inv t Y|sense amplifier|B BN E",
        "A Y|late A d, nand A d n, inv n Y|pulse generator|A",
        "A B Y|late A d, nand A d n, nand n B Y|pulse generator|A B",
        "S VVDD|pch VVDD S VDD|power switch|S",
        "S VSS_SW|nch VSS_SW S VSS|power switch|S",
        "A B Y|nand B n s, inv s n, nand s A Y|it stores state|A B",
        "D C K Q|ff D C s, ff s K Q|on one clock|D C K"
      })
  void saysWhatItLeavesAloneWithNoIdleHint(String pins, String body, String reason, String inputs) {
    CellLogic logic = recognize(pins, body);

    assertThat(logic.kind()).isEqualTo(CellKind.UNKNOWN);
    assertThat(logic.note()).contains(reason).doesNotContain("--");
    assertThat(logic.inputs()).extracting(Pin::name).containsExactly(inputs.split(" "));
  }

  @Test
  void anArbiterGrantsOneRequestAtATime() {
    CellLogic logic =
        recognize(
            "R S G H", "nand R v u, nand S u v, pch G u v, nch G u VSS, pch H v u, nch H v VSS");

    assertThat(logic.kind()).isEqualTo(CellKind.LATCH);
    assertThat(logic.states())
        .hasSize(5)
        .noneMatch(
            state ->
                logic.outputs().stream()
                    .allMatch(output -> state.level(output.pin().net()) == Level.HIGH));
  }

  @Test
  void namesEveryRailThatItGuessed() {
    CellLogic shifter =
        recognize(
            "A Y VDDL",
            "pch n A VDDL, nch n A low1, nch l A VSS, nch r n low1, pch l r high1, pch r l VDD, inv"
                + " l Y");
    CellLogic gate = recognize("A Y TOP", "pch Y A TOP, nch Y A VSS");

    assertThat(described(shifter)).isEqualTo("combinational: Y=A");
    assertThat(shifter.note()).contains("net low1", "net high1");
    assertThat(gate.note()).contains("TOP was taken for a supply");
  }

  @Test
  void aGateThatNothingDrivesIsAnError() {
    assertThatThrownBy(() -> recognize("A Y", "nand A lost Y"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cells.sp:", "net lost");
  }

  @Test
  void bothEdgesOfADoubleEdgeFlipFlopHaveChecks() {
    CellLogic logic =
        recognize(
            "D C Q",
            "inv C n, store D n C a, store D C n b, gated a C n x, gated b n C x, inv x Q");

    assertThat(logic.sequencing().checks())
        .filteredOn(check -> check.type() == TimingCheck.Type.SETUP)
        .extracting(check -> check.second().edge())
        .contains(Edge.RISE, Edge.FALL);
  }

  @Test
  void aSynchronisersFirstStageHasChecksAndAnOutputEnableHasNone() {
    CellLogic logic = recognize("D C E Y", "ff D C s, ff s C t, inv E en, gated t E en Y");

    assertThat(logic.sequencing().checks())
        .filteredOn(check -> check.type() != TimingCheck.Type.MIN_PULSE)
        .extracting(check -> check.subject().pin().name())
        .containsOnly("D");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pch p A VDD, pch x A p, pch VSS x p, nch n A VSS, nch x A n, nch VDD x n, inv x Z|true",
        "inv A x, " + KEEPER + "|true",
        "inv A x, inv x Z|false",
        "inv A n, nch l A VSS, nch r n VSS, pch l r VDD, pch r l VDD, inv l Z|false"
      })
  void findsASchmittTriggerByItsFeedback(String body, boolean isTrigger) {
    assertThat(
            SchmittTrigger.isIn(
                Samples.cell(OddCells.netlist("A Z", body), "odd"), recognize("A Z", body)))
        .isEqualTo(isTrigger);
  }
}
