package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellLogic;

/**
 * A recognised cell and its free widths. A width vector has one finger width for each group.
 *
 * @param grid the step of exported widths
 */
public record SizableCell(Cell cell, CellLogic logic, List<WidthGroup> groups, double grid) {

  /** Groups the cell's parallel fingers and bounds each group by the rules and its model's bins. */
  public static SizableCell of(Cell cell, CellLogic logic, WidthRules rules) {
    record Parallel(DeviceKind kind, int gate, int lowNet, int highNet, int bulk, double width) {}
    Map<Parallel, List<Integer>> fingers = new LinkedHashMap<>();
    for (int i = 0; i < cell.transistors().size(); i++) {
      Transistor t = cell.transistors().get(i);
      int low = Math.min(t.drain(), t.source());
      int high = Math.max(t.drain(), t.source());
      Parallel key = new Parallel(t.kind(), t.gate(), low, high, t.bulk(), t.width());
      fingers.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    List<WidthGroup> groups = new ArrayList<>();
    fingers.forEach(
        (key, members) -> {
          double count =
              members.stream().mapToDouble(i -> cell.transistors().get(i).fingerCount()).sum();
          Interval bounds = bounds(key.kind(), key.width(), rules);
          groups.add(
              new WidthGroup(
                  List.copyOf(members),
                  key.kind(),
                  key.width(),
                  bounds,
                  count * key.kind().length()));
        });
    return new SizableCell(cell, logic, List.copyOf(groups), rules.grid());
  }

  private static Interval bounds(DeviceKind kind, double width, WidthRules rules) {
    if (!Glob.anyMatches(rules.fixedModels(), kind.model().name())) {
      for (Interval covered : kind.model().widthsAt(kind.length())) {
        // A simulator takes the top edge of the last bin to be outside it.
        double max = Math.min(rules.bounds().max(), covered.max() - rules.grid());
        double min = Math.max(rules.bounds().min(), covered.min());
        if (covered.contains(width) && min <= max) {
          return new Interval(min, max);
        }
      }
    }
    return Interval.of(width);
  }

  public String name() {
    return cell.name();
  }

  public double[] originalWidths() {
    return groups.stream().mapToDouble(WidthGroup::original).toArray();
  }

  /** Spreads a width vector over the transistors: the finger width of each, in the cell's order. */
  public double[] transistorWidths(double[] widths) {
    double[] each = new double[cell.transistors().size()];
    for (int group = 0; group < groups.size(); group++) {
      for (int transistor : groups.get(group).transistors()) {
        each[transistor] = widths[group];
      }
    }
    return each;
  }
}
