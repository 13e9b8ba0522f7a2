package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.characterization.Characterizer;
import org.cellsizer.timing.characterization.TableAxes;

/** The views of test cells, on slews of 0.1, 0.2 and 0.4 ns and loads of 10 and 20 fF. */
public final class Views {
  private static final String MORE_CELLS =
      """
      * A three-state inverter
      .subckt tinv A EN Y VDD VSS
      X1 EN enb VDD VSS inv
      MP1 p A VDD VDD pch w=3u l=0.25u
      MP2 Y enb p VDD pch w=3u l=0.25u
      MN1 Y EN n VSS nch w=1.5u l=0.25u
      MN2 n A VSS VSS nch w=1.5u l=0.25u
      .ends
      * The textbook flip-flop of six NAND gates, with active-low set and reset
      .subckt dffsr D CLK SN RN Q QN VDD VSS
      X1 SN n4 n2 n1 VDD VSS nand3
      X2 n1 RN CLK n2 VDD VSS nand3
      X3 n2 CLK n4 n3 VDD VSS nand3
      X4 n3 RN D n4 VDD VSS nand3
      X5 SN n2 QN Q VDD VSS nand3
      X6 Q RN n3 QN VDD VSS nand3
      .ends
      * A clock gate
      .subckt icg EN CLK GCLK VDD VSS
      X1 CLK clkb VDD VSS inv
      X2 EN clkb held VDD VSS latch
      X3 CLK held GCLK VDD VSS and2
      .ends
      * A multiplexer, and a flip-flop behind one
      .subckt pick A0 A1 S Y VDD VSS
      X1 S sb VDD VSS inv
      X2 A0 sb n0 VDD VSS nand2
      X3 A1 S n1 VDD VSS nand2
      X4 n0 n1 Y VDD VSS nand2
      .ends
      .subckt scan D SI SE CLK Q VDD VSS
      X1 D SI SE next VDD VSS pick
      X2 next CLK Q VDD VSS dff
      .ends
      .subckt muxed D0 D1 SEL CLK Q VDD VSS
      X1 D0 D1 SEL next VDD VSS pick
      X2 next CLK Q VDD VSS dff
      .ends
      * A level shifter from VDDL up to VDD
      .subckt lift A Y VDDL VDD VSS
      X1 A ab VDDL VSS inv
      MN1 l A VSS VSS nch w=3u l=0.25u
      MN2 r ab VSS VSS nch w=3u l=0.25u
      MP1 l r VDD VDD pch w=0.5u l=0.25u
      MP2 r l VDD VDD pch w=0.5u l=0.25u
      X2 l Y VDD VSS inv
      .ends
      * Two strengths of one gate, and two gates that only look like that
      .subckt neg_1 A Y VDD VSS
      X1 A Y VDD VSS inv
      .ends
      .subckt neg_2 A Y VDD VSS
      X1 A Y VDD VSS inv m=2
      .ends
      .subckt gateX1 A B Y VDD VSS
      X1 A B Y VDD VSS nand2
      .ends
      .subckt gateX2 A B Y VDD VSS
      X1 A B Y VDD VSS nor2
      .ends
      * An inverter with names that Liberty cannot hold
      .subckt odd.inv A[0] Y# VDD VSS
      X1 A[0] Y# VDD VSS inv
      .ends
      """;
  public static final TestLibrary LIBRARY =
      TestLibrary.read(
          Technology.DEFAULT,
          SourceText.of(
              "cells.sp", Blocks.LIBRARY.technology().builtInLibrary().text() + MORE_CELLS));
  private static final Characterizer CHARACTERIZER =
      new Characterizer(
          new LinearDelays(0.25),
          new TableAxes.Given(List.of(1e-10, 2e-10, 4e-10), List.of(10e-15, 20e-15)));
  private static final Map<String, SizableCell> CELLS = new HashMap<>();

  private Views() {}

  private static SizableCell cell(String name) {
    return CELLS.computeIfAbsent(name, LIBRARY::withEveryEdge);
  }

  static LibraryViews of(String... names) {
    return new LibraryViews(
        Stream.of(names)
            .map(Views::cell)
            .map(
                cell ->
                    new LibraryViews.Member(
                        cell.cell(), cell.logic(), new Footprint(12e-12, "given"), false))
            .toList());
  }

  /** The library of some cells. */
  static LibertyText liberty(String... names) {
    return new LibertyText(
        of(names)
            .liberty(
                "test",
                Blocks.BENCH.corner(),
                Stream.of(names)
                    .collect(
                        Collectors.toMap(
                            name -> name,
                            name -> CHARACTERIZER.characterize(cell(name), Blocks.BENCH))),
                "by hand"));
  }

  /** The library of one cell after a template. */
  static LibertyView after(Template template, String name, EvaluationAlgorithm evaluator) {
    return of(name)
        .liberty(
            "test",
            Blocks.BENCH.corner(),
            Map.of(
                name,
                new Characterizer(evaluator, template.axes(name))
                    .characterize(cell(name), Blocks.BENCH)),
            Map.of(),
            "by hand",
            Optional.of(template));
  }

  /** What a shell command prints in a folder. It has to succeed. */
  static String run(Path folder, String command) throws IOException, InterruptedException {
    Process run =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    run.getOutputStream().close();
    String log = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(log.lines().limit(9).toList().toString()).isZero();
    return log;
  }
}
