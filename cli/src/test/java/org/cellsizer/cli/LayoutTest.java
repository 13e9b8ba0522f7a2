package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layout rules, hints and surroundings, on the built-in technology. */
class LayoutTest {
  @TempDir Path folder;

  private Run configured(String command, String configuration, Object... more) throws IOException {
    Object[] arguments =
        Stream.concat(
                Stream.of(Files.writeString(folder.resolve("cells.toml"), configuration)),
                Stream.of(more))
            .toArray();
    return Run.of(folder, command + " --config", arguments);
  }

  private static Map<String, Double> widths(Run run) {
    return run.succeeded().rows("widths.csv").stream()
        .collect(
            Collectors.toMap(row -> row.get("transistor"), row -> Run.number(row, "width_um")));
  }

  @Test
  void noFingerOutgrowsItsRow() {
    String command = "optimize --verify none --cell and2 --minimize delay";
    assertThat(widths(Run.of(folder, command)).values()).anyMatch(width -> width > 1.5);
    assertThat(widths(Run.of(folder, command + " --keep-footprint")).values())
        .allMatch(width -> width <= 1.5);
  }

  @Test
  void foldedDevicesAreMeasuredAsTheyAreExported() {
    Outside.ngspice();
    Run sized =
        Run.of(folder.resolve("a"), "optimize --cell nor3 --max-finger 2um" + Run.FREE_DRIVE);
    assertThat(widths(sized).values()).allMatch(width -> width <= 2);
    assertThat(sized.rows("widths.csv")).anyMatch(row -> Run.number(row, "folds") > 1);
    for (String evaluator : List.of("ngspice", "transient")) {
      Run again =
          Run.of(
                  folder.resolve("b"),
                  "evaluate --tech generic-250nm --cell nor3 --evaluator " + evaluator,
                  sized.folder().resolve("sized.spice"))
              .succeeded();
      assertThat(Run.number(again.row("metrics.csv", "nor3"), "delay_ps"))
          .isCloseTo(
              Run.number(sized.row("results.csv", "nor3"), "delay_ps"), withinPercentage(0.5));
    }
  }

  @Test
  void rulesForSingleTransistorsHold() throws IOException {
    Map<String, Double> widths =
        widths(
            configured(
                "optimize --verify none --cell nand3 --minimize delay",
                """
                [cells."nand*"]
                frozen = ["MN3"]
                matched = [["MP1", "MP2", "MP3"]]
                ratios = { MN2 = "2 * MN1" }
                bounds = { MN1 = ["0.5um", "1um"] }
                """));
    assertThat(widths.get("MN3")).isEqualTo(2.25);
    assertThat(List.of(widths.get("MP2"), widths.get("MP3"))).containsOnly(widths.get("MP1"));
    assertThat(widths.get("MN1")).isBetween(0.5, 1.0).isEqualTo(widths.get("MN2") / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frozn = 'MP1'|cells.toml:2: frozn",
        "frozen = 'MX'|no transistor MX",
        "clock = 'K'|no pin K",
        "ratios = { MP1 = 'twice' }|2 * MN1",
        "bounds = { MP1 = ['2um', '1um'] }|least and the greatest",
        "forbidden = 'A'|S=1"
      })
  void aSlipInTheConfigurationIsAnError(String line, String words) throws IOException {
    Run run = configured("optimize --verify none --cell inv", "[cells.inv]\n" + line + "\n");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cells.toml:", words);
  }

  @Test
  void aHintTurnsAnUnknownCellIntoAKnownOne() throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("a.sp"),
            """
            .subckt pick A B P R Y vdd vss
            M1 x P u vss nch w=2u l=0.25u
            M2 u A vss vss nch w=2u l=0.25u
            M3 x R v vss nch w=2u l=0.25u
            M4 v B vss vss nch w=2u l=0.25u
            M5 x R s vdd pch w=2u l=0.25u
            M6 s A vdd vdd pch w=2u l=0.25u
            M7 x P t vdd pch w=2u l=0.25u
            M8 t B vdd vdd pch w=2u l=0.25u
            M9 Y x vdd vdd pch w=2u l=0.25u
            M10 Y x vss vss nch w=1u l=0.25u
            .ends
            """);
    CSVRecord unknown = Run.of(folder, "inspect", netlist).succeeded().row("cells.csv", "pick");
    assertThat(unknown.get("kind")).isEqualTo("unknown");
    assertThat(unknown.get("note")).contains("one-hot", "--config");
    CSVRecord known =
        configured("inspect", "[cells.pick]\none-hot = ['P', 'R']\n", netlist)
            .succeeded()
            .row("cells.csv", "pick");
    assertThat(LibertyExpression.equivalent(known.get("function"), "A&P | B&!P"))
        .as(known.get("function"))
        .isTrue();
  }

  /** The first stage's swing and the charge from its supply both shrink with that supply. */
  @Test
  void aSecondSupplyFeedsItsOwnStage() throws IOException {
    Outside.ngspice();
    Path netlist =
        Files.writeString(
            folder.resolve("a.sp"),
            """
            .subckt low A Y vdd vddl vss
            M1 Y A vddl vddl pch w=1.5u l=0.25u
            M2 Y A vss vss nch w=0.75u l=0.25u
            .ends
            """);
    CSVRecord expected =
        Run.of(folder, "evaluate --tech generic-250nm --vdd 1.8 --evaluator ngspice", netlist)
            .succeeded()
            .row("metrics.csv", "low");
    for (String evaluator : List.of("ngspice", "transient")) {
      CSVRecord found =
          configured(
                  "evaluate --tech generic-250nm --evaluator " + evaluator,
                  "[cells.low]\nsupplies = { vddl = '1.8V' }\n",
                  netlist)
              .succeeded()
              .row("metrics.csv", "low");
      for (String column : List.of("delay_ps", "energy_fj", "input_cap_ff")) {
        assertThat(Run.number(found, column))
            .as(evaluator + " " + column)
            .isCloseTo(Run.number(expected, column), withinPercentage(1));
      }
    }
  }

  @Test
  void aSplitNetIsOneWireAndItsFingersOneWidth() throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("a.sp"),
            """
            .subckt inv A Y vdd vss
            R1 A A.1 90
            R2 A.1 A.2 90
            R3 Y Y.1 20
            C1 Y.1 vss 1f
            M1 Y.1 A.1 vdd vdd pch w=1u l=0.25u
            M2 Y A.2 vdd vdd pch w=1u l=0.25u
            M3 Y.1 A.2 vss vss nch w=2u l=0.25u
            .ends
            """);
    Map<String, Double> widths =
        widths(Run.of(folder, "optimize --verify none --tech generic-250nm", netlist));
    assertThat(widths.get("M1")).isGreaterThan(1).isEqualTo(widths.get("M2"));
  }

  @Test
  void aDriverMakesWideInputsCostTime() {
    String command = "optimize --verify none --cell nand2 --minimize delay";
    double ideal =
        Run.number(Run.of(folder, command).succeeded().row("results.csv", "nand2"), "area_um2");
    assertThat(
            Run.number(
                Run.of(folder, command + " --driver inv").succeeded().row("results.csv", "nand2"),
                "area_um2"))
        .isLessThan(ideal / 2);
  }

  @Test
  void fourInvertersLoadAboutAsTheirCapacitanceDoes() {
    double capacitance =
        4
            * Run.number(
                Run.of(folder, "evaluate --cell inv").succeeded().row("metrics.csv", "inv"),
                "input_cap_ff");
    CSVRecord lumped =
        Run.of(folder, "evaluate --cell nor2 --load " + capacitance + "fF")
            .succeeded()
            .row("metrics.csv", "nor2");
    CSVRecord real =
        Run.of(folder, "evaluate --cell nor2 --load fo4").succeeded().row("metrics.csv", "nor2");
    assertThat(Run.number(real, "delay_ps"))
        .isCloseTo(Run.number(lumped, "delay_ps"), withinPercentage(10))
        .isNotEqualTo(Run.number(lumped, "delay_ps"));
    assertThat(Run.number(real, "energy_fj"))
        .isCloseTo(Run.number(lumped, "energy_fj"), withinPercentage(0.01));
  }
}
