package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
import org.junit.jupiter.params.provider.ValueSource;

/** A real library, against the foundry's key and published optima. */
class Sky130Test {
  private static final String PREFIX = "sky130_fd_sc_hd__";
  private static final String GATE = " --tech sky130 --cell gate --load 5fF --slew 60ps";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"spice/sky130_fd_sc_hd.spice", "cdl/sky130_fd_sc_hd.cdl"})
  void everyCellAgreesWithTheKey(String file) {
    Map<String, CSVRecord> found =
        Run.of(
                folder,
                "inspect --tech sky130 $SHARED/pdks/sky130A/libs.ref/sky130_fd_sc_hd/" + file)
            .rows("cells.csv")
            .stream()
            .filter(row -> !row.get("kind").equals("passive"))
            .collect(
                Collectors.toMap(row -> row.get("cell") + " " + row.get("output"), row -> row));
    assertThat(found.values().stream().map(row -> row.get("cell")).distinct()).hasSize(437 - 23);
    Map<String, CSVRecord> key =
        Run.read(Outside.shared("pdks/sky130_fd_sc_hd.functions.csv")).stream()
            .collect(
                Collectors.toMap(row -> row.get("cell") + " " + row.get("output"), row -> row));
    Map<String, String> kinds =
        Map.of("ff", "flip-flop", "latch", "latch", "statetable", "clock-gate");
    found.forEach(
        (name, row) -> {
          CSVRecord expected = key.get(name);
          assertThat(row.get("kind"))
              .as(name)
              .isEqualTo(
                  kinds.getOrDefault(
                      expected.get("state_group"),
                      expected.get("three_state").isEmpty() ? "combinational" : "tristate"));
          for (String column : List.of("function", "three_state")) {
            assertThat(LibertyExpression.equivalent(row.get(column), expected.get(column)))
                .as(name + " " + column)
                .isTrue();
          }
          if (!expected.get("state").isEmpty()) {
            Map<String, String> state = attributes(row.get("state"));
            assertThat(state.keySet())
                .as(name)
                .isEqualTo(attributes(expected.get("state")).keySet());
            attributes(expected.get("state"))
                .forEach(
                    (attribute, value) ->
                        assertThat(LibertyExpression.equivalent(state.get(attribute), value))
                            .as(name + " " + attribute)
                            .isTrue());
          }
        });
  }

  /** Without the levels under set and reset together, which {@code inspect} does not report. */
  private static Map<String, String> attributes(String state) {
    return Arrays.stream(state.split("; "))
        .filter(pair -> !pair.startsWith("clear_preset"))
        .map(pair -> pair.split("="))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  @Test
  void oneSetOfWidthsMeetsItsLimitsAtEveryCorner() {
    Outside.ngspice();
    String corners =
        " --tech sky130 --cell gate --evaluator ngspice --corner ss:1.6:100 --corner ff:1.95:-40";
    Run sized =
        Run.of(
                folder.resolve("a"),
                "optimize $SHARED/inputs/same-clean.spice" + corners + Run.FREE_DRIVE)
            .succeeded();
    List<CSVRecord> before =
        Run.of(folder.resolve("b"), "evaluate $SHARED/inputs/same-clean.spice" + corners)
            .succeeded()
            .rows("metrics.csv");
    List<CSVRecord> after =
        Run.of(folder.resolve("c"), "evaluate" + corners, sized.folder().resolve("sized.spice"))
            .succeeded()
            .rows("metrics.csv");
    assertThat(Run.number(after.get(0), "delay_ps"))
        .isLessThan(0.95 * Run.number(before.get(0), "delay_ps"))
        .isGreaterThan(Run.number(after.get(1), "delay_ps"))
        .isCloseTo(
            Run.number(sized.row("results.csv", "gate"), "delay_ps"), withinPercentage(0.01));
    for (int corner = 0; corner < 2; corner++) {
      assertThat(Run.number(after.get(corner), "energy_fj"))
          .isLessThan(1.002 * Run.number(before.get(corner), "energy_fj"));
    }
  }

  /** The costs are those of SLSQP with ngspice in the loop. */
  @Test
  void reachesTheOptimaOfASearchOnNgspice() {
    Outside.ngspice();
    Map<String, Double> known =
        Map.of(
            "inv_1", 0.899, "nand2_1", 0.868, "nor2_1", 0.860, "a21oi_1", 0.803, "and2_1", 0.926,
            "xor2_1", 0.837);
    String cells =
        known.keySet().stream()
            .map(name -> " --cell " + PREFIX + name)
            .collect(Collectors.joining());
    Run run =
        Run.of(
                folder,
                "optimize --tech sky130 --load 5fF --slew 60ps" + cells + Run.FREE_DRIVE,
                Outside.sky130Cells())
            .succeeded();
    known.forEach(
        (name, cost) -> {
          CSVRecord row = run.row("results.csv", PREFIX + name);
          assertThat(Run.number(row, "cost")).as(name).isLessThan(cost + 0.01);
          assertThat(Run.number(row, "energy_fj"))
              .as(name)
              .isLessThan(1.002 * Run.number(row, "energy_before_fj"));
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cdl.cdl",
        "clean.spice",
        "comments-and-names.spice",
        "control-block.spice",
        "global-supplies.spice",
        "hierarchy.cdl",
        "parameters.spice",
        "windows.spice",
        "wrapped-lines.spice"
      })
  void everyDialectIsTheSameGate(String file) throws IOException {
    Outside.ngspice();
    Run sized =
        Run.of(
                folder.resolve("a"),
                "optimize $SHARED/inputs/same-" + file + GATE + " --keep-decks",
                folder.resolve("decks"))
            .succeeded();
    CSVRecord row = sized.rows("results.csv").get(0);
    assertThat(Run.number(row, "delay_before_ps")).isCloseTo(80.0, within(0.2));
    Run again =
        Run.of(
                folder.resolve("b"),
                "optimize --verify none" + GATE,
                sized.folder().resolve("sized" + file.substring(file.indexOf('.'))))
            .succeeded();
    assertThat(again.rows("widths.csv"))
        .extracting(each -> each.get("width_before_um"))
        .isEqualTo(sized.rows("widths.csv").stream().map(each -> each.get("width_um")).toList());
    try (Stream<Path> files = Stream.concat(Files.walk(folder), Files.list(Path.of(".")))) {
      assertThat(files).noneMatch(path -> path.endsWith("control-block-ran"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing-terminal|:6: X3|four terminals",
        "unknown-model|:5: X2|--alias nfet_typo",
        "outside-bins|:6: X3|100 um",
        "metres-for-microns|:3: X0|picometre",
        "no-ends|:2: subcircuit gate|left open",
        "recursive|:7: subcircuit gate|calls itself"
      })
  void aBadFileIsNamedWithItsLine(String name, String place, String words) {
    Run run = Run.of(folder, "optimize --verify none $SHARED/inputs/bad-" + name + ".spice" + GATE);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("bad-" + name + ".spice" + place, words).doesNotContain("\tat ");
  }
}
