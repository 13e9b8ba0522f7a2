package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A netlist, a goal table and a configuration, as editors and spreadsheets save them. */
class SavedFormsTest {
  private static final String NETLIST =
      "* Zoë’s gate – 5 €\n"
          + ".subckt café–1 a y vdd vss\n"
          + "M1 y a vdd vdd pch w=1.5µ\n"
          + "+ l=0.25u\n"
          + "M2 y a vss vss nch w=1u l=0.25µm\n"
          + ".ends\n";
  private static final String GOALS =
      "cell,delay,power,max_area,load,note\ncafé–1,0.7,0.3,0.9µm²,12.5fF,“critical”\n";
  private static final String CONFIG =
      "# Zoë’s run\n"
          + "netlists = \"cells.sp\"\n"
          + "goals = \"goals.csv\"\n"
          + "tech = \"generic-250nm\"\n"
          + "verify = \"none\"\n"
          + "min-width = \"0.5µm\"\n"
          + "[cells.\"café–1\"]\n"
          + "slew = \"80.5ps\"\n";

  @TempDir Path folder;

  private Run run(String name, String goals, String config, Function<String, byte[]> saved)
      throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    Files.write(own.resolve("cells.sp"), saved.apply(NETLIST));
    Files.write(own.resolve("goals.csv"), saved.apply(goals));
    return Run.of(
        own.resolve("out"),
        "optimize --config",
        Files.write(own.resolve("run.toml"), saved.apply(config)));
  }

  private Run run(String name, String goals, String config) throws IOException {
    return run(name, goals, config, text -> text.getBytes(StandardCharsets.UTF_8));
  }

  private Run clean() throws IOException {
    Run clean = run("clean", GOALS, CONFIG).succeeded();
    assertThat(clean.row("results.csv", "café–1").get("goal")).contains("0.7", "0.3", "0.9 um2");
    assertThat(clean.err()).doesNotContain("warning");
    return clean;
  }

  static Stream<Arguments> encodings() {
    return Stream.of(
            "UTF-8",
            "UTF-8 marked",
            "UTF-16LE",
            "UTF-16LE marked",
            "UTF-16BE",
            "UTF-16BE marked",
            "windows-1252")
        .flatMap(encoding -> Stream.of("\n", "\r\n", "\r").map(end -> Arguments.of(encoding, end)));
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void anyEncodingAndLineEndGivesTheCleanResultAndKeepsItsForm(String encoding, String end)
      throws IOException {
    Function<String, byte[]> saved =
        text ->
            ((encoding.endsWith("marked") ? "\uFEFF" : "") + text.replace("\n", end))
                .getBytes(Charset.forName(encoding.split(" ")[0]));
    Run run = run("saved", GOALS, CONFIG, saved).succeeded();
    Run clean = clean();

    assertThat(run.results()).isEqualTo(clean.results());
    assertThat(run.folder().resolve("sized.sp"))
        .hasBinaryContent(saved.apply(clean.text("sized.sp")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cell;delay;power;max_area;load\ncafé–1;0,7;0,3;0,9µm²;12,5fF",
        "sep=;\ncell;delay;power;max_area;load;;\ncafé–1;0,7;0,3;0,9 µm²;12,5\u00a0fF;;\n",
        "cell\tdelay\tpower\tmax_area\tload\ncafé–1\t0,7\t0.3\t0.9μm2\t12.5fF\n",
        "cell,delay,power,max_area,load\n\"café–1\",\"0,7\",\"0,3\",\"0,9um2\",\"12,5fF\"\n",
        " CELL , Delay , POWER , Max Area , Load \nCAFÉ–1 , 0.7 , 0.3 , 0.9um2 , 12.5fF\n",
        "Goals for the café,,,,\n"
            + ",,,,\n\n"
            + "cell,delay,power,max_area,load\n\n"
            + ",,,,\n"
            + "café–1,0.7,0.3,0.9um2,12.5fF\n\n",
        "Goals, third draft\ncell;delay;power;max-area;load\ncafé–1;7,0E-01;0,30;0,9um2;12,5f\n"
      })
  void anyFormOfATableGivesTheCleanResult(String goals) throws IOException {
    assertThat(run("saved", goals, CONFIG).succeeded().results()).isEqualTo(clean().results());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai"})
  void anyLocaleGivesTheCleanResult(String tag) throws IOException {
    Run clean = clean();
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Run run =
          run(
                  "abroad",
                  GOALS.replace("max_area", "MAX_AREA"),
                  CONFIG.replace("80.5", "80,5") + "algorithm = \"AUTO\"\nstart = \"ORIGINAL\"\n")
              .succeeded();
      assertThat(run.results()).isEqualTo(clean.results());
      assertThat(run.text("sized.sp")).isEqualTo(clean.text("sized.sp"));
      assertThat(run.text("report.html")).isEqualTo(clean.text("report.html"));
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max_area|max_aera|goals.csv:1|did you mean max_area?",
        "cell,|cel,|goals.csv:1|did you mean cell",
        "12.5fF|\"1,250fF\"|goals.csv:2|part thousands",
        "0.7,0.3|0,7,0,3|goals.csv:2|under no column",
        "min-width|Min_Width|run.toml:6|did you mean min-width?",
        "slew =|slwe =|run.toml:8|did you mean slew?",
        "\"none\"|“none”|run.toml:5|typographic quotes",
        "\"0.5µm\"|0,5e-6|run.toml:6|decimal point"
      })
  void aSlipOrAnAmbiguityIsNamed(String right, String wrong, String place, String words)
      throws IOException {
    Run run = run("slip", GOALS.replace(right, wrong), CONFIG.replace(right, wrong));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(place, words);
  }
}
