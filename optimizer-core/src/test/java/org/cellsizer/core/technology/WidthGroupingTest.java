package org.cellsizer.core.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.cellsizer.core.Inverter.EXACTLY;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Sketch;
import org.cellsizer.core.circuit.Bin;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.layout.CellLayout;
import org.junit.jupiter.api.Test;

class WidthGroupingTest {
  private static final Cell INVERTER = new Sketch(Inverter.LINES).cell();

  private static WidthGrouping grouping(Cell cell, LayoutRules layout) {
    return new WidthGrouping(cell, Inverter.RULES, layout, CellLayout.unknown(cell));
  }

  private static LayoutRules ratios(LayoutRules.Ratio... ratios) {
    return new LayoutRules(false, List.of(), List.of(ratios), List.of());
  }

  private static LayoutRules.Ratio ratio(String follower, String leader, double factor) {
    return new LayoutRules.Ratio(new Glob(follower), new Glob(leader), factor);
  }

  private static LayoutRules bounds(LayoutRules.Bounds... bounds) {
    return new LayoutRules(false, List.of(), List.of(), List.of(bounds));
  }

  private static LayoutRules.Bounds between(String transistors, double min, double max) {
    return new LayoutRules.Bounds(new Glob(transistors), new Interval(min, max));
  }

  @Test
  void parallelFingersOfOneWidthShareAGroupWhicheverWayRound() {
    Cell cell =
        new Sketch("n Y A VSS 1, n VSS A Y 1, n Y A VSS 2, n Y B VSS 1, p Y A VDD 1").cell();
    List<WidthGroup> groups = grouping(cell, LayoutRules.NONE).groups();
    assertThat(groups)
        .extracting(WidthGroup::transistors)
        .containsExactly(List.of(0, 1), List.of(2), List.of(3), List.of(4));
    assertThat(groups.get(0).areaPerWidth()).isCloseTo(2 * Sketch.LENGTH, EXACTLY);
  }

  @Test
  void fingersWithAResistorBetweenThemAreTwoGroupsOfOneWidth() {
    Sketch sketch = new Sketch("n Y A VSS 1, n far A VSS 1");
    Passive wire = new Passive(Passive.Type.RESISTOR, sketch.net("Y"), sketch.net("far"), 10);
    WidthGrouping grouping =
        grouping(sketch.cell().with(sketch.cell().transistors(), List.of(wire)), LayoutRules.NONE);
    assertThat(grouping.freeWidths()).extracting(FreeWidth::groups).containsExactly(List.of(0, 1));
  }

  @Test
  void aFrozenTransistorAndOneOfAFixedModelHaveOneChoice() {
    WidthRules fixedPmos =
        new WidthRules(
            Inverter.RULES.bounds(), 0.25e-6, Double.POSITIVE_INFINITY, List.of(new Glob("p")));
    assertThat(grouping(INVERTER, Inverter.frozen("m0")).freeWidths())
        .extracting(free -> free.choices().size())
        .containsExactly(1, 16);
    assertThat(
            new WidthGrouping(INVERTER, fixedPmos, LayoutRules.NONE, CellLayout.unknown(INVERTER))
                .freeWidths())
        .extracting(free -> free.choices().size())
        .containsExactly(16, 1);
  }

  @Test
  void aLaterBoundOutranksAnEarlierButNotTheProcess() {
    assertThat(
            grouping(INVERTER, bounds(between("*", 1e-6, 2e-6), between("M1", 3e-6, 9e-6)))
                .groups())
        .extracting(WidthGroup::bounds, WidthGroup::mayStay)
        .containsExactly(
            tuple(new Interval(1e-6, 2e-6), true), tuple(new Interval(3e-6, 4e-6), false));
  }

  @Test
  void keepingTheFootprintCapsAFingerAtTheWidestOfItsPolarity() {
    Cell cell = new Sketch("n Y A m 0.5, n m B VSS 1, p Y A VDD 2").cell();
    assertThat(grouping(cell, new LayoutRules(true, List.of(), List.of(), List.of())).groups())
        .extracting(group -> group.bounds().max())
        .containsExactly(1e-6, 1e-6, 2e-6);
  }

  @Test
  void aWidthStaysWithinTheUnbrokenBinsAroundItsOriginal() {
    List<Bin> bins =
        Stream.of(new Interval(1e-6, 2e-6), new Interval(0.5e-6, 1e-6), new Interval(3e-6, 5e-6))
            .map(widths -> new Bin(Interval.ALL, widths))
            .toList();
    DeviceModel binned =
        new DeviceModel("n", Polarity.N, false, 1, List.of(Terminal.values()), Set.of(), bins);
    Interval reach =
        grouping(Inverter.CELL.withModels(Map.of(0, binned)).cell(), LayoutRules.NONE)
            .groups()
            .get(0)
            .reach();
    // A simulator takes the top edge to be outside the bin.
    assertThat(reach.min()).isEqualTo(0.5e-6);
    assertThat(reach.max()).isCloseTo(1.75e-6, EXACTLY);
  }

  @Test
  void aRatioLeavesTheWidthsAtWhichBothAreWithinBounds() {
    List<FreeWidth> free = grouping(INVERTER, ratios(ratio("M1", "M0", 2))).freeWidths();
    assertThat(free).hasSize(1);
    assertThat(free.get(0).choices())
        .hasSize(8)
        .allSatisfy(choice -> assertThat(choice.get(1)).isCloseTo(2 * choice.get(0), EXACTLY));
  }

  @Test
  void rulesThatLeaveNoWidthAreAnInputError() {
    assertThatThrownBy(
            grouping(INVERTER, ratios(ratio("M1", "M0", 2), ratio("M0", "M1", 2)))::freeWidths)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("contradict");
    assertThatThrownBy(grouping(INVERTER, bounds(between("M1", 1.05e-6, 1.2e-6)))::freeWidths)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no width on the grid")
        .hasMessageContaining("M1");
  }
}
