package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.CellLayout;

/** Groups a cell's parallel fingers, and bounds each group by the rules and its model's bins. */
final class WidthGrouping {
  private record Parallel(
      DeviceKind kind,
      int gate,
      int lowNet,
      int highNet,
      int bulk,
      double width,
      boolean frozen,
      Optional<Interval> own) {}

  private final Cell cell;
  private final WidthRules rules;
  private final LayoutRules layout;
  private final CellLayout placed;
  private final List<WidthGroup> groups = new ArrayList<>();
  private final List<LayoutRules.Ratio> ratios = new ArrayList<>();

  WidthGrouping(Cell cell, WidthRules rules, LayoutRules layout, CellLayout placed) {
    this.cell = cell;
    this.rules = rules;
    this.layout = layout;
    this.placed = placed;
    NetUnion wires = cell.wires();
    Map<Parallel, List<Integer>> fingers = new LinkedHashMap<>();
    for (int i = 0; i < cell.transistors().size(); i++) {
      fingers
          .computeIfAbsent(keyOf(cell.transistors().get(i), wires), unused -> new ArrayList<>())
          .add(i);
    }
    fingers.forEach(this::addGroups);
    ratios.removeIf(ratio -> ratio.followers().equals(ratio.leader()));
    ratios.addAll(layout.ratios());
  }

  List<WidthGroup> groups() {
    return List.copyOf(groups);
  }

  List<FreeWidth> freeWidths() {
    return FreeWidth.of(cell, groups, ratios, rules.grid());
  }

  private Parallel keyOf(Transistor t, NetUnion wires) {
    Optional<Interval> own =
        layout.bounds().stream()
            .filter(bounds -> bounds.transistors().matches(t.name()))
            .map(LayoutRules.Bounds::widths)
            .reduce((a, b) -> b);
    int drain = wires.root(t.drain());
    int source = wires.root(t.source());
    return new Parallel(
        t.kind(),
        wires.root(t.gate()),
        Math.min(drain, source),
        Math.max(drain, source),
        wires.root(t.bulk()),
        t.width(),
        Glob.anyMatches(layout.frozen(), t.name()),
        own);
  }

  private void addGroups(Parallel key, List<Integer> parallel) {
    Polarity polarity = key.kind().polarity();
    Interval reach = reach(key.kind(), key.width(), rules);
    Interval own = key.own().orElse(Interval.ALL);
    boolean fixed = key.frozen() || reach.min() == reach.max();
    double maxFinger = fixed ? Double.POSITIVE_INFINITY : rules.maxFinger();
    boolean mayStay =
        key.frozen()
            || (own.contains(key.width()) && key.width() <= maxFinger + Interval.TOLERANCE);
    double widest =
        layout.keepFootprint() ? Math.min(maxFinger, widest(cell, polarity)) : reach.max();
    if (placed.foldsToRow() && !fixed) {
      maxFinger = Math.min(maxFinger, Math.max(reach.min(), placed.row().finger(polarity)));
      // A cell that keeps its footprint gets no more fingers than its own width takes.
      widest =
          layout.keepFootprint()
              ? Math.min(widest, maxFinger * placed.row().fingersFor(polarity, key.width()))
              : widest;
    }
    widest = canFold(key.kind()) ? widest : Math.min(widest, maxFinger);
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
  }

  /** Folding multiplies a finger that is a whole share of the width. */
  private static boolean canFold(DeviceKind kind) {
    return !kind.model().form().ignoresMultiplier()
        && kind.fins().filter(fins -> fins.offset() != 0).isEmpty();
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
      if (kind.fins().isPresent()) {
        return rules.fins().reach(kind.fins().get());
      }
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
}
