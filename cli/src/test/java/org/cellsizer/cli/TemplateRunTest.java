package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.cellsizer.cells.spice.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whole runs of {@code characterize}, against decks that are written by hand and a model's
 * equation.
 */
class TemplateRunTest {
  private static final String CELLS =
      """
      * cells
      .subckt neg A Y VDD VSS
      MP Y A VDD VDD pch w=2u l=0.25u ad=1p as=1p pd=5u ps=5u
      MN Y A VSS VSS nch w=1u l=0.25u ad=0.5p as=0.5p pd=3u ps=3u
      .ends
      .subckt tri A EN Y VDD VSS
      X1 EN enb VDD VSS neg
      MP1 p A VDD VDD pch w=2u l=0.25u ad=1p as=1p pd=5u ps=5u
      MP2 Y enb p VDD pch w=2u l=0.25u ad=1p as=1p pd=5u ps=5u
      MN1 Y EN n VSS nch w=1u l=0.25u ad=0.5p as=0.5p pd=3u ps=3u
      MN2 n A VSS VSS nch w=1u l=0.25u ad=0.5p as=0.5p pd=3u ps=3u
      C1 Y VSS 2f
      .ends
      .subckt antenna A VDD VSS
      D1 VSS A ndio area=4p
      C1 A VSS 1f
      .ends
      """;

  /** The input bends at 60 %; it takes its listed 200 ps from 10 % to 90 %. */
  private static final String VENDOR =
"""
library (vendor) {
  time_unit : "1ps"; capacitive_load_unit (1, ff); leakage_power_unit : "1pW";
  slew_lower_threshold_pct_rise : 10; slew_upper_threshold_pct_rise : 90;
  slew_lower_threshold_pct_fall : 10; slew_upper_threshold_pct_fall : 90;
  input_threshold_pct_rise : 30; output_threshold_pct_rise : 50;
  input_threshold_pct_fall : 50; output_threshold_pct_fall : 70;
  lu_table_template (shape) { variable_1 : input_net_transition; variable_2 : normalized_voltage; }
  normalized_driver_waveform (shape) { index_1 ("200"); index_2 ("0, 0.6, 1"); values ("0, 60, 260"); }
  lu_table_template (grid) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("200, 400"); index_2 ("20, 40");
  }
  cell (neg) {
    area : 11;
    pin (Y) { timing () { related_pin : "A"; when : "1"; cell_fall (grid) { values ("50, 60", "70, 80"); } } }
  }
}
""";

  @TempDir Path folder;

  private Run characterize(String name, String words, Object... more) throws IOException {
    Path netlist = Files.writeString(folder.resolve("cells.sp"), CELLS);
    return Run.of(
        folder.resolve(name),
        "characterize --tech generic-250nm --verify none --jobs 1 " + netlist + " " + words,
        more);
  }

  private Path packed(String text) throws IOException {
    Path file = folder.resolve("vendor.lib.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  /** The first number behind some texts that follow each other. */
  private static double number(String liberty, String... marks) {
    Matcher found =
        Pattern.compile(
                Stream.of(marks).map(Pattern::quote).collect(Collectors.joining(".*?"))
                    + "[ :(\"]*(-?[\\d.]+)",
                Pattern.DOTALL)
            .matcher(liberty);
    assertThat(found.find()).as(List.of(marks).toString()).isTrue();
    return Double.parseDouble(found.group(1));
  }

  private double simulated(String lines) throws Exception {
    Files.writeString(
        folder.resolve("deck.cir"),
        "* by hand\n"
            + SourceText.builtIn("generic-250nm.models").text()
            + CELLS.substring(0, CELLS.indexOf(".subckt antenna"))
            + ".temp 25\n"
            + lines
            + "\n.end\n");
    return Child.ngspiceMeasure(folder, "deck.cir", "found");
  }

  @Test
  void bothSimulatorsFollowATemplatesWaveformAndThresholds() throws Exception {
    String bench =
        "vdd vdd 0 2.5\n"
            + "va a 0 pwl(0 0 60p 1.5 260p 2.5)\n"
            + "x1 a y vdd 0 neg\n"
            + "c1 y 0 20f\n"
            + ".tran 0.5p 1n\n"
            + ".meas tran found ";
    double delay = 1e12 * simulated(bench + "trig v(a) val=0.75 rise=1 targ v(y) val=1.75 fall=1");
    double slew = 1e12 * simulated(bench + "trig v(y) val=2.25 fall=1 targ v(y) val=0.25 fall=1");
    for (String evaluator : List.of("transient", "ngspice")) {
      Run run =
          characterize(
                  evaluator, "--cell neg --evaluator " + evaluator + " --template", packed(VENDOR))
              .succeeded();
      String liberty = run.text("library.lib");
      assertThat(number(liberty, "cell_fall", "values")).isCloseTo(delay, withinPercentage(1.5));
      assertThat(number(liberty, "fall_transition", "values"))
          .isCloseTo(slew, withinPercentage(1.5));
      assertThat(number(liberty, "area :")).isEqualTo(11);
      assertThat(run.rows("liberty-comparison.csv"))
          .singleElement()
          .satisfies(
              row -> {
                assertThat(List.of(row.get("cell"), row.get("table"), row.get("points")))
                    .containsExactly("neg", "cell_fall", "4");
                assertThat(Run.number(row, "worst_error_percent"))
                    .isCloseTo(
                        100 * Math.abs(Run.number(row, "value") / Run.number(row, "template") - 1),
                        within(1e-3));
              });
    }
  }

  @Test
  void thePageDrawsEachTableAndKeepsTheTemplatesTextAsText() throws Exception {
    Run run =
        characterize(
                "out",
                "--cell neg --template",
                packed(VENDOR.replace("when : \"1\";", "timing_sense : \"</script><img src=x>\";")))
            .succeeded();
    String shown =
        Browser.document(
            run.folder().resolve("liberty-comparison.html"), folder, "chromium-comparison");
    assertThat(shown).contains("&lt;/script&gt;&lt;img src=x&gt;</h2>").doesNotContain("<img");
    // Two slews, of ours and of the template's.
    assertThat(Pattern.compile("<polyline").matcher(shown).results()).hasSize(4);
  }

  @Test
  void aTemplateThatCannotBeFollowedIsRefusedWithARemedy() throws IOException {
    assertThat(
            characterize("out", "--cell neg --evaluator elmore --template", packed(VENDOR)).err())
        .contains("use --evaluator transient");
    assertThat(characterize("out", "--cell tri --template", packed(VENDOR)).err())
        .contains("has none of the cells");

    assertThat(characterize("out", "--layout-effects").err()).contains("[resistances]");
    Path cut =
        Files.write(
            folder.resolve("cut.gz"), Arrays.copyOf(Files.readAllBytes(packed(VENDOR)), 99));
    assertThat(characterize("out", "--template", cut).err())
        .contains("cut.gz", "copy the file again");
  }

  @Test
  void aThreeStateOutputAndADiodeHaveTheirCapacitanceAndLeakageHasNoGmin() throws Exception {
    String liberty = characterize("out", "--slews 100ps,200ps").succeeded().text("library.lib");
    double charge =
        simulated(
            "vdd vdd 0 2.5\n"
                + "vy y 0 pwl(0 0 100p 2.5)\n"
                + "x1 0 0 y vdd 0 tri\n"
                + ".tran 0.5p 1n\n"
                + ".meas tran found integ i(vy) from=0 to=1n");
    double output = number(liberty, "cell (\"tri\")", "pin (\"Y\")", " capacitance");
    assertThat(output).isCloseTo(-1e15 * charge / 2.5, withinPercentage(3));
    // A reader adds that to the net, so the loads start at it plus a tenth of the usual 20 fF.
    assertThat(number(liberty, "cell (\"tri\")", "cell_rise", "index_2"))
        .isCloseTo(output + 2, within(1e-3));

    // The mean of C0 / (1 + V / pb)^m over the swing, for 4 um2 of cj and 8 um of cjsw.
    DoubleUnaryOperator mean = m -> 0.9 / 2.5 / (1 - m) * (Math.pow(1 + 2.5 / 0.9, 1 - m) - 1);
    assertThat(number(liberty, "cell (\"antenna\")", " capacitance"))
        .isCloseTo(
            1 + 4 * 2 * mean.applyAsDouble(0.5) + 8 * 0.28 * mean.applyAsDouble(0.44),
            withinPercentage(2));

    String resting =
        "vdd vdd 0 2.5\n"
            + "x1 vdd y vdd 0 neg\n"
            + ".dc vdd 2.4 2.5 0.1\n"
            + ".meas dc found min i(vdd)\n"
            + ".option abstol=1e-18 gmin=";
    double leakage = -2.5e9 * simulated(resting + "1e-20");
    assertThat(-2.5e9 * simulated(resting + "1e-12")).as("with gmin").isGreaterThan(1.5 * leakage);
    String byNgspice =
        characterize(
                "ngspice", "--cell neg --slews 100ps,200ps --loads 5fF,9fF --evaluator ngspice")
            .succeeded()
            .text("library.lib");
    String[] state = {"cell (\"neg\")", "when : \"A\";", "value"};
    assertThat(number(byNgspice, state)).isCloseTo(leakage, withinPercentage(1));
    // The engine interpolates between widths.
    assertThat(number(liberty, state)).isCloseTo(leakage, withinPercentage(5));
  }
}
