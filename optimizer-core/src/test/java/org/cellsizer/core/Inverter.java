package org.cellsizer.core;

import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.ParasiticEstimate;
import org.cellsizer.core.layout.RowGeometry;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;

/**
 * The inverter of the sizing tests: both devices are 1.5 um wide, and may be 0.25 to 4 um in steps
 * of 0.25 um. With widths n and p in um, {@link RcModel#USUAL} gives it on {@link #BENCH}:
 *
 * <pre>
 * fall = 12 / n ps    rise = 24 / p ps    energy = 6 + 2 (n + p) fJ    input-cap = 4 (n + p) fF
 * </pre>
 *
 * So it starts at 16 ps and 12 fJ, and for any total width it is fastest at p = 2 n.
 */
public final class Inverter {
  public static final String LINES = "n Y A VSS 1.5, p Y A VDD 1.5";
  public static final WidthRules RULES =
      new WidthRules(new Interval(0.25e-6, 4e-6), 0.25e-6, Double.POSITIVE_INFINITY, List.of());
  public static final Bench BENCH =
      new Bench(new Corner("typical", devices -> "", 1, 25), 12e-15, 60e-12, 1e7);
  public static final SizableCell CELL = under(LayoutRules.NONE);

  /** Equal but for the rounding of doubles. */
  public static final Percentage EXACTLY = withinPercentage(1e-7);

  private Inverter() {}

  public static SizableCell under(LayoutRules layout) {
    return chain(LINES, layout);
  }

  /** Inverters in series from A to Y, with the lines of each stage after those of its driver. */
  public static SizableCell chain(String lines, LayoutRules layout) {
    Sketch sketch = new Sketch(lines);
    return SizableCell.of(sketch.cell(), logic(sketch), RULES, layout);
  }

  /** In a row that holds fingers up to this width in um. It takes one site more than fingers. */
  public static SizableCell inRow(
      double finger, LayoutRules layout, Optional<ParasiticEstimate> parasitics) {
    Sketch sketch = new Sketch(LINES);
    RowGeometry row =
        new RowGeometry(0.5e-6, 4e-6, 0.5e-6, Sketch.LENGTH, finger * 1e-6, finger * 1e-6);
    return SizableCell.of(
        sketch.cell(),
        logic(sketch),
        RULES,
        layout,
        new CellLayout(row, true, Optional.empty(), parasitics));
  }

  public static LayoutRules frozen(String transistors) {
    return new LayoutRules(false, List.of(new Glob(transistors)), List.of(), List.of());
  }

  /** Widths in um, as a vector in metres. */
  public static double[] microns(double... widths) {
    return Arrays.stream(widths).map(width -> width * 1e-6).toArray();
  }

  /** The metrics of {@link #CELL} at widths in um, with their gradients and the drive. */
  public static CellMetrics metricsAt(double n, double p, Bench bench) {
    Measurement measured =
        new DriveProbe(CELL, bench)
            .around(RcModel.USUAL.prepare(CELL, bench), RcModel.USUAL)
            .measureWithGradients(microns(n, p));
    return new CellMetrics(CELL, bench, microns(n, p), measured);
  }

  public static CellMetrics metricsAt(double n, double p) {
    return metricsAt(n, p, BENCH);
  }

  /** Every pair of widths on the grid, in um, for a brute-force oracle. */
  public static List<double[]> grid() {
    return IntStream.range(0, 256)
        .mapToObj(i -> new double[] {0.25 * (1 + (i >> 4)), 0.25 * (1 + i % 16)})
        .toList();
  }

  /** The worst delay in ps, by the formulas above. */
  public static double delay(double[] widths) {
    return Math.max(12 / widths[0], 24 / widths[1]);
  }

  private static CellLogic logic(Sketch sketch) {
    Pin input = new Pin("A", sketch.net("A"));
    Pin output = new Pin("Y", sketch.net("Y"));
    List<CellState> states = List.of(state(sketch, Level.LOW), state(sketch, Level.HIGH));
    Edge afterRise = Edge.to(states.get(1).level(output.net()));
    return new CellLogic(
        CellKind.COMBINATIONAL,
        sketch.roles(),
        List.of(input),
        List.of(Output.of(output, afterRise == Edge.RISE ? "A" : "!A", "")),
        IntStream.range(0, sketch.cell().transistors().size() / 2)
            .mapToObj(stage -> List.of(2 * stage, 2 * stage + 1))
            .toList(),
        states,
        List.of(
            new Transition(
                input, Edge.RISE, 0, 1, "", List.of(new Arc(output, afterRise)), List.of()),
            new Transition(
                input,
                Edge.FALL,
                1,
                0,
                "",
                List.of(new Arc(output, afterRise.opposite())),
                List.of())),
        Sequencing.NONE,
        Map.of(),
        "");
  }

  private static CellState state(Sketch sketch, Level input) {
    Level[] levels = new Level[sketch.cell().netCount()];
    Arrays.fill(levels, Level.LOW);
    levels[sketch.net("VDD")] = Level.HIGH;
    levels[sketch.net("A")] = input;
    for (Transistor each : sketch.cell().transistors()) {
      levels[each.drain()] = levels[each.gate()] == Level.HIGH ? Level.LOW : Level.HIGH;
    }
    return CellState.decided(List.of(levels));
  }
}
