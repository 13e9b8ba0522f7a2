package org.cellsizer.timing.liberty;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.characterization.Characterizer;
import org.cellsizer.timing.characterization.TableAxes;

/** The views of test cells, on slews of 0.1, 0.2 and 0.4 ns and loads of 10 and 20 fF. */
final class Views {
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
      * An inverter with names that Liberty cannot hold
      .subckt odd.inv A[0] Y# VDD VSS
      X1 A[0] Y# VDD VSS inv
      .ends
      """;
  private static final TestLibrary LIBRARY =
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

  /** The library of one cell. */
  static LibertyText liberty(String name) {
    return new LibertyText(
        of(name)
            .liberty(
                "test",
                Blocks.BENCH.corner(),
                Map.of(name, CHARACTERIZER.characterize(cell(name), Blocks.BENCH)),
                "by hand"));
  }
}
