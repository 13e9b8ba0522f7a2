package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Liberty view in ns, fF, fJ and nW, against the equations of {@link LinearDelays}. */
class LibraryViewsTest {
  private static void assertTable(LibertyText group, String type, double... expected) {
    assertThat(group.table(type)).as(type).containsExactly(expected, within(1e-9));
  }

  @Test
  void theHeaderStatesTheUnitsTheThresholdsAndTheSupplies() {
    LibertyText library = Views.liberty("inv");
    assertThat(library.get("time_unit")).isEqualTo("1ns");
    assertThat(library.get("leakage_power_unit")).isEqualTo("1nW");
    assertThat(library.text())
        .contains(
            "capacitive_load_unit (1, ff);", "voltage_map (VDD, 2.5);", "voltage_map (VSS, 0);");
    assertThat(
            Stream.of("slew_lower", "input", "output", "slew_upper")
                .map(name -> library.number(name + "_threshold_pct_rise")))
        .containsExactly(20.0, 50.0, 50.0, 80.0);
    assertThat(library.groups("pg_pin"))
        .extracting(pin -> pin.get("voltage_name"), pin -> pin.get("pg_type"))
        .containsExactly(tuple("VDD", "primary_power"), tuple("VSS", "primary_ground"));
  }

  @Test
  void aDelayTableHasARowForEachSlewAndAColumnForEachLoad() {
    LibertyText library = Views.liberty("inv");
    LibertyText arc = library.pin("Y").timing("combinational");
    assertThat(library.only("lu_table_template").get("variable_1"))
        .isEqualTo("input_net_transition");
    assertThat(arc.only("cell_rise").numbers("index_1")).containsExactly(0.1, 0.2, 0.4);
    assertThat(arc.only("cell_rise").numbers("index_2")).containsExactly(10, 20);
    assertThat(arc.get("timing_sense")).isEqualTo("negative_unate");
    // 10 kohm x load + slew / 4.
    assertTable(arc, "cell_rise", 0.125, 0.225, 0.15, 0.25, 0.2, 0.3);
    assertTable(arc, "fall_transition", 0.2, 0.4, 0.2, 0.4, 0.2, 0.4);
  }

  @Test
  void riseAndFallAreFiledByTheOutputsEdge() {
    // The NAND rises through 10 kohm and falls through 5 kohm.
    assertThat(Views.liberty("nand2").pin("Y").groups("timing"))
        .hasSize(2)
        .allSatisfy(
            arc -> {
              assertTable(arc, "cell_rise", 0.125, 0.225, 0.15, 0.25, 0.2, 0.3);
              assertTable(arc, "cell_fall", 0.075, 0.125, 0.1, 0.15, 0.15, 0.2);
            });
  }

  @Test
  void aCellHasItsAreaItsPinCapacitanceAndTheLeakageOfEachState() {
    LibertyText cell = Views.liberty("inv").only("cell");
    assertThat(cell.number("area")).isEqualTo(12);
    assertThat(cell.pin("A").number("capacitance")).isEqualTo(4.5);
    assertThat(cell.pin("Y").get("function")).isEqualTo("!A");
    assertThat(cell.get("dont_use")).isEmpty();
    assertThat(cell.groups("leakage_power"))
        .extracting(state -> state.get("when"), state -> state.number("value"))
        .containsExactlyInAnyOrder(tuple("!A", 0.75), tuple("A", 1.5));
    assertThat(cell.number("cell_leakage_power")).isEqualTo((0.75 + 1.5) / 2);
  }

  @Test
  void internalPowerLeavesOutTheChargeOfTheLoadAndOfThePin() {
    LibertyText cell = Views.liberty("nand2");
    assertThat(cell.pin("Y").groups("internal_power"))
        .hasSize(2)
        .allSatisfy(
            power -> {
              assertTable(power, "rise_power", 3, 3, 3, 3, 3, 3);
              assertTable(power, "fall_power", 3, 3, 3, 3, 3, 3);
            });
    LibertyText quiet = cell.pin("A").only("internal_power");
    assertThat(quiet.get("when")).isEqualTo("!B");
    assertTable(quiet, "rise_power", 1, 1, 1);
  }

  @Test
  void anArcWithSeveralConditionsHasAGroupForEachAndThenADefault() {
    // B switches !(A1 A2 | B) unless both of the others are high.
    assertThat(Views.liberty("aoi21").pin("Y").groups("timing"))
        .filteredOn(arc -> arc.get("related_pin").equals("B"))
        .extracting(arc -> arc.get("when"))
        .endsWith("")
        .containsExactlyInAnyOrder("", "!A1&!A2", "A1&!A2", "!A1&A2");
  }

  @Test
  void constraintTablesGoByTheClocksSlewAndThenTheDatas() {
    LibertyText data = Views.liberty("dff").pin("D");
    for (String edge : List.of("rise_constraint", "fall_constraint")) {
      // 0.05 + 0.2 x data + 0.1 x clock, and for hold the other way round.
      assertTable(
          data.timing("setup_rising"), edge, 0.08, 0.1, 0.14, 0.09, 0.11, 0.15, 0.11, 0.13, 0.17);
      assertTable(
          data.timing("hold_rising"), edge, 0.08, 0.09, 0.11, 0.1, 0.11, 0.13, 0.14, 0.15, 0.17);
    }
  }

  @Test
  void aFlipFlopHasItsStateItsClockArcAndItsPulseWidth() {
    LibertyText cell = Views.liberty("dff");
    assertThat(cell.only("ff").get("clocked_on")).isEqualTo("CLK");
    assertThat(cell.only("ff").get("next_state")).isEqualTo("D");
    assertThat(cell.pin("CLK").get("clock")).isEqualTo("true");
    assertThat(cell.pin("Q").timing("rising_edge").get("related_pin")).isEqualTo("CLK");
    // 0.05 + 0.3 x slew.
    assertTable(cell.pin("CLK").timing("min_pulse_width"), "rise_constraint", 0.08, 0.11, 0.17);
    assertThat(cell.pin("CLK").number("min_pulse_width_high")).isEqualTo(0.11);
  }

  @Test
  void aLatchIsCheckedAtItsClosingEdge() {
    LibertyText cell = Views.liberty("latch");
    assertThat(cell.only("latch").get("enable")).isEqualTo("CLK");
    assertThat(cell.pin("D").groups("timing"))
        .extracting(group -> group.get("timing_type"))
        .containsExactlyInAnyOrder("setup_falling", "hold_falling");
  }

  @Test
  void setAndResetHaveTheirArcsAndRecoveryAndRemovalChecks() {
    LibertyText cell = Views.liberty("dffsr");
    // With both low, both output NANDs are high.
    assertThat(
            Stream.of("clear", "preset", "clear_preset_var1", "clear_preset_var2")
                .map(cell.only("ff")::get))
        .containsExactly("!RN", "!SN", "H", "H");
    assertThat(cell.pin("Q").timing("clear").get("related_pin")).isEqualTo("RN");
    assertThat(cell.pin("QN").timing("clear").get("related_pin")).isEqualTo("SN");
    assertThat(cell.pin("RN").groups("timing"))
        .extracting(group -> group.get("timing_type"))
        .contains("recovery_rising", "removal_rising")
        .doesNotContain("setup_rising");
  }

  @Test
  void aThreeStateOutputIsDisabledWhenItsDriversGateTurnsOff() {
    LibertyText output = Views.liberty("tinv").pin("Y");
    assertThat(output.get("three_state")).isEqualTo("!EN");
    assertThat(output.timing("three_state_enable").get("timing_sense")).isEqualTo("positive_unate");
    LibertyText disable = output.timing("three_state_disable");
    // EN turns the NMOS off itself, and the PMOS through 10 kohm x 6 fF + slew / 4.
    assertTable(disable, "cell_rise", 0, 0, 0, 0, 0, 0);
    assertTable(disable, "cell_fall", 0.085, 0.085, 0.11, 0.11, 0.16, 0.16);
  }

  @Test
  void aConditionIsAlsoGivenAsSdfHasItAndEachSenseOfAnInputHasOne() {
    assertThat(Views.liberty("xor2").pin("Y").groups("timing"))
        .filteredOn(arc -> arc.get("related_pin").equals("A"))
        .extracting(
            arc -> arc.get("timing_sense"), arc -> arc.get("when"), arc -> arc.get("sdf_cond"))
        .containsExactlyInAnyOrder(
            tuple("positive_unate", "!B", "B == 1'b0"),
            tuple("negative_unate", "B", "B == 1'b1"),
            tuple("positive_unate", "", ""),
            tuple("negative_unate", "", ""));
  }

  @Test
  void theEndsOfASetAndAResetAreCheckedAgainstEachOther() {
    LibertyText cell = Views.liberty("dffsr");
    Map.of("RN", "SN", "SN", "RN")
        .forEach(
            (pin, other) -> {
              LibertyText setup = cell.pin(pin).timing("non_seq_setup_rising");
              LibertyText hold = cell.pin(pin).timing("non_seq_hold_rising");
              assertThat(Stream.of(setup, hold).map(check -> check.get("related_pin")))
                  .containsOnly(other);
              // 0.05 + 0.2 x the earlier edge's slew + 0.1 x the later one's.
              assertTable(
                  setup, "rise_constraint", 0.08, 0.1, 0.14, 0.09, 0.11, 0.15, 0.11, 0.13, 0.17);
              assertTable(
                  hold, "rise_constraint", 0.08, 0.09, 0.11, 0.1, 0.11, 0.13, 0.14, 0.15, 0.17);
            });
  }

  @Test
  void aScanFlipFlopHasATestCellAndAnotherBehindAMultiplexerHasNone() {
    LibertyText test = Views.liberty("scan").only("test_cell");
    assertThat(test.only("ff").get("next_state")).isEqualTo("D");
    assertThat(Stream.of("SI", "SE", "Q", "D").map(pin -> test.pin(pin).get("signal_type")))
        .containsExactly("test_scan_in", "test_scan_enable", "test_scan_out", "");
    assertThat(Views.liberty("muxed").groups("test_cell")).isEmpty();
  }

  @Test
  void aLevelShifterNamesTheSupplyOfEachSide() {
    LibertyText cell = Views.liberty("lift");
    assertThat(cell.get("is_level_shifter")).isEqualTo("true");
    assertThat(cell.get("level_shifter_type")).isEqualTo("LH");
    assertThat(cell.pin("A").get("level_shifter_data_pin")).isEqualTo("true");
    assertThat(Stream.of("A", "Y").map(pin -> cell.pin(pin).get("related_power_pin")))
        .containsExactly("VDDL", "VDD");
    assertThat(Views.liberty("buf").get("is_level_shifter")).isEmpty();
  }

  @Test
  void onlyCellsThatCanReplaceEachOtherShareAFootprint() {
    assertThat(Views.liberty("neg_1", "neg_2", "gateX1", "gateX2", "nand2").groups("cell"))
        .extracting(cell -> cell.get("cell_footprint"))
        .containsExactly("neg", "neg", "gateX1", "gateX2", "nand2");
  }

  @Test
  void aSlowEdgeThatDisablesAnOutputDoesNotSlowItsOtherPathsInOpenSta(@TempDir Path folder)
      throws Exception {
    Outside.program("sta");
    Files.writeString(folder.resolve("cells.lib"), Views.liberty("tinv", "inv").text());
    Files.writeString(
        folder.resolve("top.v"),
        "module top(a, en, y); input a, en; output y; wire bus; tinv t(.A(a), .EN(en), .Y(bus));"
            + " inv i(.A(bus), .Y(y)); endmodule\n");
    Files.writeString(
        folder.resolve("run.tcl"),
        "read_liberty cells.lib; read_verilog top.v; link_design top\n"
            + "set_input_transition 0.4 en\n"
            + "set sta_report_default_digits 4; report_slews t/Y\n"
            + "exit\n");
    // The output's real edges take 2 x 5 kohm x the inverter's 4.5 fF.
    assertThat(Views.run(folder, "sta -no_splash -no_init run.tcl"))
        .contains("^ 0.0000:0.0450 v 0.0000:0.0450");
  }

  @Test
  void aClockGateNamesItsStyleAndItsPins() {
    LibertyText cell = Views.liberty("icg");
    assertThat(cell.get("clock_gating_integrated_cell")).isEqualTo("latch_posedge");
    assertThat(cell.pin("CLK").get("clock_gate_clock_pin")).isEqualTo("true");
    assertThat(cell.pin("EN").get("clock_gate_enable_pin")).isEqualTo("true");
    assertThat(cell.pin("GCLK").get("clock_gate_out_pin")).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource({
    "domino_ao22, dynamic",
    "pseudo_nor2, static current",
    "cvsl_xor2, not independent",
    "xor2_pass, pass transistor"
  })
  void aCellThatSynthesisCannotUseIsMarkedWithTheReason(String name, String reason) {
    assertThat(Views.liberty(name).get("dont_use")).isEqualTo("true");
    assertThat(Views.of("inv", "buf", name).warnings())
        .singleElement()
        .asString()
        .contains("dont_use", reason, name);
  }

  @Test
  void aLibraryWithoutABufferOrAnInverterIsAWarning() {
    assertThat(Views.of("inv").warnings()).singleElement().asString().contains("no buffer");
    assertThat(Views.of("buf").warnings()).singleElement().asString().contains("no inverter");
  }

  @Test
  void signsInNamesBecomeUnderscoresAlsoInFunctions() {
    assertThat(Views.liberty("odd.inv").pin("Y_").get("function")).isEqualTo("!A_0");
    assertThat(Views.of("odd.inv", "buf").warnings())
        .singleElement()
        .asString()
        .contains("the cell to odd_inv", "A[0] to A_0", "Y# to Y_");
  }
}
