package org.cellsizer.core.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Passive;
import org.junit.jupiter.api.Test;

class ParasiticEstimateTest {
  private static Map<ParasiticTerm, Double> coefficients(double gateLength) {
    return Arrays.stream(ParasiticTerm.values())
        .collect(Collectors.toMap(term -> term, term -> term.scaledTo(gateLength)));
  }

  private static Cell estimated(
      Sketch sketch, Map<ParasiticTerm, Double> coefficients, double... folds) {
    Cell cell = sketch.cell();
    FoldedCell folded = folds.length == 0 ? FoldedCell.asStated(cell) : new FoldedCell(cell, folds);
    return ParasiticEstimate.of(cell, coefficients).orElseThrow().applyTo(folded, sketch.roles());
  }

  private static double size(Cell cell, int transistor, Diffusion part, double width) {
    return cell.transistors().get(transistor).diffusion().get(part).at(width)
        / Math.pow(1e-6, part.dimension());
  }

  @Test
  void theJunctionsOfANandAreThoseWorkedByHand() {
    Cell nand = estimated(new Sketch(Sketch.NAND2), coefficients(Sketch.LENGTH));
    // The NMOS drain ends its strip, its source is the stack's joint, and the PMOS share a drain.
    assertThat(size(nand, 0, Diffusion.DRAIN_AREA, 0.6e-6)).isCloseTo(0.6 * 0.27, within(1e-9));
    assertThat(size(nand, 0, Diffusion.DRAIN_PERIMETER, 0.6e-6))
        .isCloseTo(2 * (0.6 + 0.27), within(1e-9));
    assertThat(size(nand, 0, Diffusion.SOURCE_AREA, 0.6e-6)).isCloseTo(0.6 * 0.15, within(1e-9));
    assertThat(size(nand, 2, Diffusion.DRAIN_AREA, 0.8e-6)).isCloseTo(0.8 * 0.16, within(1e-9));
    assertThat(size(nand, 2, Diffusion.DRAIN_PERIMETER, 0.8e-6))
        .isCloseTo(0.8 + 2 * 0.16, within(1e-9));
  }

  @Test
  void foldingSharesTheDrainAndAddsWire() {
    Sketch inverter = new Sketch(Sketch.INVERTER);
    Cell plain = estimated(inverter, coefficients(Sketch.LENGTH));
    Cell folded = estimated(inverter, coefficients(Sketch.LENGTH), 2, 1);
    assertThat(size(folded, 0, Diffusion.DRAIN_AREA, 1e-6)).isCloseTo(0.16, within(1e-9));
    ToDoubleFunction<Cell> onInput =
        cell ->
            cell.passives().stream()
                .filter(each -> each.first() == inverter.net("A"))
                .mapToDouble(Passive::value)
                .sum();
    assertThat(onInput.applyAsDouble(plain))
        .isCloseTo((0.3 + 2 * (0.08 + 0.035)) * 1e-15, within(1e-21));
    assertThat(onInput.applyAsDouble(folded))
        .isCloseTo((0.3 + 3 * (0.08 + 0.035)) * 1e-15, within(1e-21));
  }

  @Test
  void whatACellStatesIsKept() {
    Sketch sketch = new Sketch(Sketch.INVERTER);
    Cell whole = estimated(sketch, coefficients(Sketch.LENGTH));
    assertThat(ParasiticEstimate.of(whole, coefficients(1e-6))).isEmpty();
    Cell withoutWires = whole.with(whole.transistors(), List.of());
    Cell completed =
        ParasiticEstimate.of(withoutWires, coefficients(1e-6))
            .orElseThrow()
            .applyTo(FoldedCell.asStated(withoutWires), sketch.roles());
    assertThat(completed.transistors()).isEqualTo(whole.transistors());
    assertThat(completed.passives()).hasSameSizeAs(whole.passives());
  }

  @Test
  void aFitFindsTheCoefficientsThatMadeItsCells() {
    Map<ParasiticTerm, Double> truth = new HashMap<>(coefficients(0.25e-6));
    truth.put(ParasiticTerm.COUPLING, 0.0);
    ParasiticFit fit = new ParasiticFit(coefficients(Sketch.LENGTH), Sketch.LENGTH);
    for (String lines :
        List.of(
            Sketch.INVERTER,
            Sketch.NAND2,
            Sketch.INVERTER + "," + Sketch.INVERTER,
            "n m A VSS 1, p m A VDD 1, n Y m VSS 1, p Y m VDD 1, n k A VSS 1, p k A VDD 1",
            "n Y A m 1, n Y B m 1, n m C VSS 1, p Y A k 1, p k B VDD 1, p Y C VDD 1")) {
      Sketch sketch = new Sketch(lines);
      IntStream.range(0, 20).forEach(copy -> fit.add(estimated(sketch, truth), sketch.roles()));
    }
    fit.solve()
        .forEach(
            (term, value) ->
                assertThat(value)
                    .as(term.label())
                    .isCloseTo(truth.get(term), within(0.02 * term.scaledTo(0.25e-6))));
  }
}
