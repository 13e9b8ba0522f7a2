package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellLogic;

/**
 * A recognised cell and its widths. A width vector has one finger width for each group.
 *
 * @param free the widths that a search chooses; each group follows exactly one
 * @param grid the step of exported widths
 */
public record SizableCell(
    Cell cell, CellLogic logic, List<WidthGroup> groups, List<FreeWidth> free, double grid) {
  /**
   * Groups the cell's parallel fingers and bounds each group by the rules and its model's bins.
   *
   * @throws InputException if the layout rules leave a transistor no width
   */
  public static SizableCell of(Cell cell, CellLogic logic, WidthRules rules, LayoutRules layout) {
    record Parallel(
        DeviceKind kind,
        int gate,
        int lowNet,
        int highNet,
        int bulk,
        double width,
        boolean frozen,
        Optional<Interval> own) {}
    NetUnion wires = cell.wires();
    Map<Parallel, List<Integer>> fingers = new LinkedHashMap<>();
    for (int i = 0; i < cell.transistors().size(); i++) {
      Transistor t = cell.transistors().get(i);
      Optional<Interval> own =
          layout.bounds().stream()
              .filter(bounds -> bounds.transistors().matches(t.name()))
              .map(LayoutRules.Bounds::widths)
              .reduce((a, b) -> b);
      int drain = wires.root(t.drain());
      int source = wires.root(t.source());
      Parallel key =
          new Parallel(
              t.kind(),
              wires.root(t.gate()),
              Math.min(drain, source),
              Math.max(drain, source),
              wires.root(t.bulk()),
              t.width(),
              Glob.anyMatches(layout.frozen(), t.name()),
              own);
      fingers.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    List<WidthGroup> groups = new ArrayList<>();
    List<LayoutRules.Ratio> ratios = new ArrayList<>();
    fingers.forEach(
        (key, parallel) -> {
          Interval reach = reach(key.kind(), key.width(), rules);
          Interval own = key.own().orElse(Interval.ALL);
          boolean fixed = key.frozen() || reach.min() == reach.max();
          double maxFinger = fixed ? Double.POSITIVE_INFINITY : rules.maxFinger();
          double widest =
              layout.keepFootprint()
                  ? Math.min(maxFinger, widest(cell, key.kind().polarity()))
                  : reach.max();
          boolean mayStay =
              key.frozen()
                  || (own.contains(key.width()) && key.width() <= maxFinger + Interval.TOLERANCE);
          double least = Math.max(reach.min(), own.min());
          double most = Math.min(Math.min(reach.max(), widest), own.max());
          Interval bounds = key.frozen() ? Interval.of(key.width()) : new Interval(least, most);
          for (List<Integer> members : byTerminals(cell, parallel)) {
            double count =
                members.stream().mapToDouble(i -> cell.transistors().get(i).fingerCount()).sum();
            groups.add(
                new WidthGroup(
                    members,
                    key.kind(),
                    key.width(),
                    reach,
                    bounds,
                    mayStay,
                    maxFinger,
                    count * key.kind().length()));
            ratios.add(
                new LayoutRules.Ratio(
                    new Glob(cell.transistors().get(members.get(0)).name()),
                    new Glob(cell.transistors().get(parallel.get(0)).name()),
                    1));
          }
        });
    ratios.removeIf(ratio -> ratio.followers().equals(ratio.leader()));
    ratios.addAll(layout.ratios());
    return new SizableCell(
        cell,
        logic,
        List.copyOf(groups),
        FreeWidth.of(cell, groups, ratios, rules.grid()),
        rules.grid());
  }

  /** Fingers with wire resistance between them share a width, but have to be simulated apart. */
  private static Collection<List<Integer>> byTerminals(Cell cell, List<Integer> fingers) {
    return fingers.stream()
        .collect(
            Collectors.groupingBy(
                i -> {
                  Transistor t = cell.transistors().get(i);
                  return List.of(
                      t.gate(),
                      Math.min(t.drain(), t.source()),
                      Math.max(t.drain(), t.source()),
                      t.bulk());
                },
                LinkedHashMap::new,
                Collectors.toUnmodifiableList()))
        .values();
  }

  private static double widest(Cell cell, Polarity polarity) {
    return cell.transistors().stream()
        .filter(t -> t.polarity() == polarity)
        .mapToDouble(Transistor::width)
        .max()
        .orElseThrow();
  }

  private static Interval reach(DeviceKind kind, double width, WidthRules rules) {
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

  /**
   * The same with its lists of widths taken from a pool, for most transistors have the same few
   * hundred.
   */
  public SizableCell sharing(Map<List<List<Double>>, List<List<Double>>> pool) {
    return new SizableCell(
        cell,
        logic,
        groups,
        free.stream()
            .map(
                width ->
                    new FreeWidth(
                        width.groups(),
                        width.factors(),
                        pool.computeIfAbsent(width.choices(), own -> own)))
            .toList(),
        grid);
  }

  /** The same with other models for some of its groups. */
  public SizableCell withModels(Map<Integer, DeviceModel> models) {
    List<Transistor> transistors = new ArrayList<>(cell.transistors());
    List<WidthGroup> changed = new ArrayList<>(groups);
    models.forEach(
        (index, model) -> {
          WidthGroup group = groups.get(index);
          DeviceKind old = group.kind();
          DeviceKind kind =
              new DeviceKind(
                  model, old.length(), old.fingers(), old.hasDiffusion(), old.parameters());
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
                  group.areaPerWidth()));
          for (int member : group.transistors()) {
            Transistor own = transistors.get(member);
            transistors.set(
                member,
                new Transistor(
                    own.name(),
                    kind,
                    own.drain(),
                    own.gate(),
                    own.source(),
                    own.bulk(),
                    own.width(),
                    own.copies(),
                    own.diffusion()));
          }
        });
    return new SizableCell(
        new Cell(
            cell.name(),
            cell.location(),
            cell.netNames(),
            cell.pins(),
            cell.globals(),
            cell.declaredOutputs(),
            transistors,
            cell.passives(),
            cell.notes()),
        logic,
        changed,
        free,
        grid);
  }

  /** The same transistors and widths with other arcs. */
  public SizableCell with(CellLogic other) {
    return new SizableCell(cell, other, groups, free, grid);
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
                > grid / 2 + Interval.TOLERANCE) {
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

  private double[] spread(IntToDoubleFunction ofGroup) {
    double[] each = new double[cell.transistors().size()];
    for (int group = 0; group < groups.size(); group++) {
      for (int transistor : groups.get(group).transistors()) {
        each[transistor] = ofGroup.applyAsDouble(group);
      }
    }
    return each;
  }
}
