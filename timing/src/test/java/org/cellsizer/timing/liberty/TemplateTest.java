package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.timing.LinearDelays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Libraries after a template, against the equations of {@link LinearDelays}. */
class TemplateTest {
  /** In ps and pF, with the load first, and with slews that are listed at twice their time. */
  private static final String VENDOR =
      """
      library (vendor) {
        time_unit : "1ps"; leakage_power_unit : 1pW
        capacitive_load_unit (1, pf);
        slew_derate_from_library : 0.5;
        nom_voltage : 3.3;
        define (note, cell, string); define (sim_opt, timing, string);
        lu_table_template (grid) {
          variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
          index_1 ("0.01, 0.03"); index_2 ("200, 400, 800");
        }
        cell (INV) {
          area : 7; note : "kept"; cell_leakage_power : 1500;
          pin (A) { direction : input; capacitance : 0.005; max_transition : 800; }
          pin (Y) {
            direction : output; function : "A";
            timing () {
              related_pin : "A"; sim_opt : "theirs";
              cell_rise (grid) {
                values ("100, 150, 200", \\
                        "325, 350, 400");
              }
              fall_transition (grid) { index_1 ("0.02, 0.05"); values ("1, 1, 1", "1, 1, 1"); }
              output_current_rise () { }
            }
            timing () { related_pin : "B"; cell_rise (scalar) { values ("5"); } }
          }
        }
      }
      """;

  private static LibertyView inverter(String template) {
    return Views.after(Template.read("vendor.lib", template), "inv", new LinearDelays(0.25));
  }

  private static String edited(String from, String to) {
    assertThat(VENDOR).contains(from);
    return VENDOR.replace(from, to);
  }

  @Test
  void eachTableHasTheAxesAndTheUnitsOfItsCounterpart() {
    LibertyText library = new LibertyText(inverter(VENDOR).text());
    LibertyText arc = library.pin("Y").timing("combinational");
    assertThat(arc.only("cell_rise").numbers("index_1")).containsExactly(0.01, 0.03);
    assertThat(arc.only("cell_rise").numbers("index_2")).containsExactly(200, 400, 800);
    // 10 kohm x load + half the listed slew / 4.
    assertThat(arc.table("cell_rise")).containsExactly(125, 150, 200, 325, 350, 400);
    // 2 x 10 kohm x load, listed at twice that.
    assertThat(arc.table("fall_transition")).containsExactly(800, 800, 800, 2000, 2000, 2000);
    assertThat(library.pin("Y").table("rise_power")).containsOnly(0.003);
    assertThat(library.pin("A").number("capacitance")).isEqualTo(0.0045);
    assertThat(library.only("cell").number("cell_leakage_power")).isEqualTo(1125);
  }

  @Test
  void descriptionsAreTakenOverButNoFunctionNoConditionAndNoOtherTable() {
    LibertyView view = inverter(VENDOR);
    LibertyText library = new LibertyText(view.text());
    assertThat(
            Stream.of(
                    "time_unit",
                    "slew_derate_from_library",
                    "note",
                    "nom_voltage",
                    "function",
                    "sim_opt")
                .map(library::get))
        .containsExactly("1ps", "0.5", "kept", "2.5", "!A", "");
    assertThat(view.text())
        .contains("define (note,", "define (sim_opt,")
        .doesNotContain("output_current_rise");
    assertThat(view.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("left out: output_current_rise"),
            warning -> assertThat(warning).contains("not found in the transistors of inv"));
  }

  @Test
  void theComparisonHasEachPointOfTheTemplate() {
    List<TableComparison> rises =
        inverter(VENDOR).comparisons().stream()
            .filter(each -> each.table().equals("cell_rise"))
            .toList();
    assertThat(rises.get(0).entries().stream().mapToDouble(TableComparison.Entry::error).toArray())
        .containsExactly(new double[] {0.25, 0, 0, 0, 0, 0}, within(1e-9));
    assertThat(rises.get(0).entries().get(1).slew()).isCloseTo(200e-12, within(1e-18));
    assertThat(rises.get(1).entries()).as("an arc that the cell lacks").isEmpty();
  }

  @Test
  void aFileOfOursIsItsOwnTemplate() {
    for (String cell : List.of("aoi21", "tinv", "dffsr")) {
      LibertyView again =
          Views.after(
              Template.read("own.lib", Views.liberty(cell).text()), cell, new LinearDelays(0.25));
      assertThat(again.warnings()).isEmpty();
      assertThat(again.comparisons())
          .isNotEmpty()
          .flatMap(TableComparison::entries)
          .allSatisfy(entry -> assertThat(entry.error()).isCloseTo(0, within(1e-5)));
    }
  }

  @Test
  void aTableEndsWhereTheCellStopsWorking() {
    LibertyText library =
        new LibertyText(
            Views.after(
                    Template.read("vendor.lib", VENDOR),
                    "inv",
                    LinearDelays.RC.failingOn(bench -> bench.slew() > 300e-12))
                .text());
    assertThat(library.only("cell_rise").numbers("index_2")).containsExactly(200, 400);
    assertThat(library.pin("A").number("max_transition")).isEqualTo(400);
  }

  @Test
  void theThresholdsOfAFallAreSharesOfItsWayDown() {
    Convention convention =
        Template.read(
                "vendor.lib",
                edited(
                    "nom_voltage : 3.3;",
                    "slew_lower_threshold_pct_fall : 10; slew_upper_threshold_pct_fall : 70;"
                        + " output_threshold_pct_fall : 40;"))
            .axes("inv")
            .conventions()
            .apply(1e-10);
    assertThat(
            List.of(
                convention.fall().slewStart(),
                convention.fall().delayEnd(),
                convention.fall().slewEnd()))
        .containsExactly(0.3, 0.6, 0.9);
    assertThat(Template.read("vendor.lib", VENDOR).axes("inv").conventions().apply(1e-10))
        .isSameAs(Convention.USUAL);
  }

  @Test
  void lineEndsAndCommentsChangeNothing() {
    assertThat(inverter(("/* { */ // (\n" + VENDOR).replace("\n", " \t\r\n")).text())
        .isEqualTo(inverter(VENDOR).text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "library (vendor) | .subckt inv | 1 | give a Liberty file",
        "capacitive_load_unit (1, pf); | | 1 | add one",
        "1ps | 1pF | 2 | write it like 1ns",
        "nom_voltage : 3.3; | delay_model : generic_cmos; | 5 | table_lookup",
        "nom_voltage : 3.3; | input_threshold_pct_rise : 0.5; | 5 | in percent",
        "nom_voltage : 3.3; | include_file (more.lib); | 5 | put that file's text",
        "nom_voltage : 3.3; | /* | 5 | close it",
        "200, 400, 800 | 200, 900, 800 | 9 | must rise",
        "area : 7; | area : large; | 12 | not a number",
        "area : 7; | driver_waveform : gone; | 12 | define it",
        "max_transition : 800; } | max_transition : 800; | 14 | add the missing }",
        "sim_opt : \"theirs\"; | when : \"A &\"; | 17 | a name is missing",
        "\"theirs\" | \"theirs | 17 | quotes",
        "cell_rise (grid) | cell_rise (other) | 18 | define it",
        "350, 400 | 350 | 19 | 2 x 3 points",
        "350, 400 | 350, 4OO | 19 | not a number",
        "output_current_rise () { } | output_current_rise () { | 25 | add the missing }"
      })
  void aFaultIsReportedWithItsLineAndARemedy(
      String from, @Nullable String to, int line, String remedy) {
    String text = edited(from, Objects.requireNonNullElse(to, ""));
    assertThatThrownBy(() -> Template.read("vendor.lib", text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("vendor.lib:" + line + ": ")
        .hasMessageContaining(remedy);
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() {
    for (int end = 0; end < VENDOR.lastIndexOf('}'); end++) {
      String text = VENDOR.substring(0, end);
      assertThatThrownBy(() -> Template.read("vendor.lib", text))
          .isInstanceOf(InputException.class);
    }
  }
}
