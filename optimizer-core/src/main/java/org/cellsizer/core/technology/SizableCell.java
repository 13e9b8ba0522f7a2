package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.FoldedCell;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Transition;

/**
 * A recognised cell and its widths. A width vector has one finger width for each group.
 *
 * @param free the widths that a search chooses; each group follows exactly one
 * @param grid the step of exported widths
 */
public record SizableCell(
    Cell cell,
    CellLogic logic,
    List<WidthGroup> groups,
    List<FreeWidth> free,
    double grid,
    CellLayout layout) {

  /** A cell of whose layout nothing is known. */
  public SizableCell(
      Cell cell, CellLogic logic, List<WidthGroup> groups, List<FreeWidth> free, double grid) {
    this(cell, logic, groups, free, grid, CellLayout.unknown(cell));
  }

  /**
   * Groups the cell's parallel fingers and bounds each group by the rules and its model's bins.
   *
   * @throws org.cellsizer.core.InputException if the layout rules leave a transistor no width
   */
  public static SizableCell of(Cell cell, CellLogic logic, WidthRules rules, LayoutRules layout) {
    return of(cell, logic, rules, layout, CellLayout.unknown(cell));
  }

  /** The same for a cell in a row, which gets the parasitics that {@code placed} estimates. */
  public static SizableCell of(
      Cell stated, CellLogic logic, WidthRules rules, LayoutRules layout, CellLayout placed) {
    Cell cell =
        placed
            .parasitics()
            .map(estimate -> estimate.applyTo(FoldedCell.asStated(stated), logic.roles()))
            .orElse(stated);
    WidthGrouping grouping = new WidthGrouping(cell, rules, layout, placed);
    return new SizableCell(
        cell, logic, grouping.groups(), grouping.freeWidths(), rules.grid(), placed);
  }

  /**
   * The same with its lists of widths taken from a pool, for most transistors have the same few
   * hundred.
   */
  public SizableCell sharing(Map<List<List<Double>>, List<List<Double>>> pool) {
    return withFreeWidths(
        free.stream()
            .map(
                width ->
                    new FreeWidth(
                        width.groups(),
                        width.factors(),
                        pool.computeIfAbsent(width.choices(), own -> own)))
            .toList());
  }

  /** The same with other models for some of its groups. */
  public SizableCell withModels(Map<Integer, DeviceModel> models) {
    Map<Integer, DeviceKind> kinds = new HashMap<>();
    models.forEach(
        (index, model) ->
            kinds.put(
                index, groups.get(index).kind().as(model, groups.get(index).kind().length())));
    return withKinds(kinds);
  }

  /** The same with other models and lengths for some of its groups. */
  public SizableCell withKinds(Map<Integer, DeviceKind> kinds) {
    List<Transistor> transistors = new ArrayList<>(cell.transistors());
    List<WidthGroup> changed = new ArrayList<>(groups);
    kinds.forEach(
        (index, kind) -> {
          WidthGroup group = groups.get(index);
          changed.set(
              index,
              new WidthGroup(
                  group.transistors(),
                  kind,
                  group.original(),
                  group.reach(),
                  group.bounds(),
                  group.mayStay(),
                  group.maxFinger(),
                  group.areaPerWidth() * (kind.length() / group.kind().length())));
          for (int member : group.transistors()) {
            Transistor own = transistors.get(member);
            transistors.set(member, own.with(kind, own.diffusion()));
          }
        });
    return new SizableCell(
        cell.with(transistors, cell.passives()), logic, changed, free, grid, layout);
  }

  /** The same with the estimated parasitics, if it has any, of the folding at these widths. */
  public SizableCell asFolded(double[] widths) {
    return layout
        .parasitics()
        .map(
            estimate ->
                estimate.applyTo(new FoldedCell(cell, transistorFolds(widths)), logic.roles()))
        .filter(annotated -> !annotated.equals(cell))
        .map(annotated -> new SizableCell(annotated, logic, groups, free, grid, layout))
        .orElse(this);
  }

  /** The same transistors with other widths to choose from. */
  public SizableCell withFreeWidths(List<FreeWidth> others) {
    return new SizableCell(cell, logic, groups, others, grid, layout);
  }

  /** The same with only the transitions that switch an output, and no checks. */
  public SizableCell arcsOnly() {
    return with(
        logic.withOnly(logic.transitions().stream().filter(Transition::switchesOutput).toList()));
  }

  /** The same transistors and widths with other arcs. */
  public SizableCell with(CellLogic other) {
    return new SizableCell(cell, other, groups, free, grid, layout);
  }

  public String name() {
    return cell.name();
  }

  public double[] originalWidths() {
    return groups.stream().mapToDouble(WidthGroup::original).toArray();
  }

  /**
   * The mean width of the devices on its outputs, with all their fingers: a measure of its drive.
   */
  public double outputWidth() {
    NetUnion wires = cell.wires();
    Set<Integer> outputs =
        logic.outputs().stream()
            .map(output -> wires.root(output.pin().net()))
            .collect(Collectors.toSet());
    return cell.transistors().stream()
        .filter(
            each ->
                outputs.contains(wires.root(each.drain()))
                    || outputs.contains(wires.root(each.source())))
        .collect(
            Collectors.groupingBy(
                each ->
                    List.of(
                        wires.root(each.gate()),
                        each.polarity().sign(),
                        wires.root(each.drain()) + wires.root(each.source())),
                LinkedHashMap::new,
                Collectors.summingDouble(each -> each.width() * each.fingerCount())))
        .values()
        .stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .orElseThrow();
  }

  /** Whether the cell as it came keeps to its layout rules. */
  public boolean mayStay() {
    for (FreeWidth width : free) {
      double leader = groups.get(width.groups().get(0)).original();
      for (int i = 0; i < width.groups().size(); i++) {
        WidthGroup group = groups.get(width.groups().get(i));
        if (!group.mayStay()
            || Math.abs(group.original() - leader * width.factors().get(i))
                > group.step(grid) / 2 + Interval.TOLERANCE) {
          return false;
        }
      }
    }
    return true;
  }

  /** The width vector for one choice of each free width. */
  public double[] widthsAt(List<Integer> choices) {
    double[] widths = new double[groups.size()];
    for (int i = 0; i < free.size(); i++) {
      List<Integer> members = free.get(i).groups();
      for (int k = 0; k < members.size(); k++) {
        widths[members.get(k)] = free.get(i).choices().get(choices.get(i)).get(k);
      }
    }
    return widths;
  }

  /** Spreads a width vector over the transistors: the finger width of each, after folding. */
  public double[] transistorWidths(double[] widths) {
    return spread(group -> widths[group] / groups.get(group).folds(widths[group]));
  }

  /** How many fingers each of a transistor's own has been folded into. */
  public double[] transistorFolds(double[] widths) {
    return spread(group -> groups.get(group).folds(widths[group]));
  }

  double[] spread(IntToDoubleFunction ofGroup) {
    double[] each = new double[cell.transistors().size()];
    for (int group = 0; group < groups.size(); group++) {
      for (int transistor : groups.get(group).transistors()) {
        each[transistor] = ofGroup.applyAsDouble(group);
      }
    }
    return each;
  }
}
