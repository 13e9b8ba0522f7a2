package org.cellsizer.timing.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.cells.block.GateBlock;
import org.cellsizer.cells.block.SdcReader;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.verilog.GateNetlist;
import org.cellsizer.cells.verilog.SpiceTranslation;
import org.cellsizer.core.Progress;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Assertions;

/** Designs on the built-in library, with an export that changes the cells' widths in memory. */
final class Designs implements DesignLibrary {
  static final TestLibrary CELLS = TestLibrary.builtIn();

  static Design of(String verilog, String sdc) {
    GateNetlist netlist =
        new GateNetlist(
            SourceText.of("top.v", verilog),
            Optional.empty(),
            name ->
                Optional.of(name)
                    .filter(CELLS.netlist().cellNames()::contains)
                    .map(CELLS::cell)
                    .map(cell -> SpiceTranslation.CellPins.of(cell.cell(), cell.logic().roles())));
    Map<String, SizableCell> types = new HashMap<>();
    GateBlock gates =
        GateBlock.of(
            netlist,
            gate -> types.computeIfAbsent(gate.cell(), CELLS::withEveryEdge),
            Assertions::fail);
    Constraints constraints =
        sdc.isEmpty()
            ? Constraints.NONE
            : SdcReader.read(
                SourceText.of("top.sdc", sdc), gates.names(), CELLS::cell, Assertions::fail);
    List<Integer> sites = gates.gates().stream().map(GateNetlist.Gate::site).toList();
    return new Design(gates.names().block(), constraints, sites, Set.copyOf(sites), Map.of());
  }

  static DesignMethod method(
      EvaluationAlgorithm evaluator,
      Optional<EvaluationAlgorithm> verifier,
      int variants,
      boolean swapsPins) {
    return new DesignMethod(
        evaluator,
        verifier,
        List.of(CELLS.bench()),
        1e-8,
        0.1,
        variants,
        swapsPins,
        1,
        Progress.SILENT);
  }

  static int net(Design design, String name) {
    return IntStream.range(0, design.block().netCount())
        .filter(net -> design.block().flat().netNames().get(net).contains(name))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public SizableCell forVerification(String cell) {
    return CELLS.cell(cell);
  }

  @Override
  public Optional<String> reasonToKeep(String cell) {
    return Optional.empty();
  }

  @Override
  public String variantName(String cell, int number) {
    return cell + "_v" + number;
  }

  @Override
  public Function<String, SizableCell> export(List<Sizing> sizings) {
    Map<String, SizableCell> cells =
        sizings.stream().collect(Collectors.toMap(Sizing::name, Designs::sized));
    return name -> cells.computeIfAbsent(name, CELLS::withEveryEdge);
  }

  private static SizableCell sized(Sizing sizing) {
    Cell cell = sizing.origin().cell();
    double[] widths = sizing.origin().transistorWidths(SearchState.unboxed(sizing.widths()));
    List<Transistor> transistors =
        IntStream.range(0, widths.length)
            .mapToObj(
                i -> {
                  Transistor old = cell.transistors().get(i);
                  return new Transistor(
                      old.name(),
                      old.kind(),
                      old.drain(),
                      old.gate(),
                      old.source(),
                      old.bulk(),
                      widths[i],
                      old.copies(),
                      old.diffusion());
                })
            .toList();
    return SizableCell.of(
        new Cell(
            sizing.name(),
            cell.location(),
            cell.netNames(),
            cell.pins(),
            cell.globals(),
            cell.declaredOutputs(),
            transistors,
            cell.passives(),
            cell.notes()),
        sizing.origin().logic(),
        CELLS.widthRules(),
        LayoutRules.NONE);
  }
}
