package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cellsizer.core.layout.DrawingRules;

/**
 * One piece of diffusion that vertical gates cross, as boxes side by side. Given a new channel for
 * each gate, it gives the new diffusion.
 *
 * @param slabs from left to right, with no two above each other
 * @param fingers those on it, from left to right
 * @param channels theirs
 */
record Strip(
    List<Box> slabs,
    List<Integer> fingers,
    List<Box> channels,
    boolean isPmos,
    FixedShapes around) {
  /** The least distance between two gates at which the diffusion can step between them. */
  int roomForAStep() {
    return around.least(DrawingRules.Rule.DIFFUSION_OVERHANG)
        + around.least(DrawingRules.Rule.POLY_TO_DIFFUSION);
  }

  /** Whether a gate and the next are too close for a step. */
  boolean isCloseToNext(int gate) {
    return channels.get(gate + 1).left() - channels.get(gate).right() < roomForAStep();
  }

  /** The gates in runs, each of which has to keep one channel. */
  List<List<Integer>> runs() {
    List<List<Integer>> runs = new ArrayList<>();
    for (int gate = 0; gate < channels.size(); gate++) {
      if (gate == 0
          || !isCloseToNext(gate - 1)
          || channels.get(gate).bottom() != channels.get(gate - 1).bottom()
          || channels.get(gate).top() != channels.get(gate - 1).top()) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(gate);
    }
    return runs;
  }

  /** The diffusion for other channels. */
  List<Box> redrawn(List<Box> others) {
    NavigableMap<Integer, Integer> tops = edge(others, Box::top);
    NavigableMap<Integer, Integer> bottoms = edge(others, box -> -box.bottom());
    List<Integer> cuts =
        Stream.concat(
                Stream.concat(tops.keySet().stream(), bottoms.keySet().stream()),
                Stream.of(right()))
            .distinct()
            .sorted()
            .toList();
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i + 1 < cuts.size(); i++) {
      Box next =
          new Box(
              cuts.get(i), -level(bottoms, cuts.get(i)), cuts.get(i + 1), level(tops, cuts.get(i)));
      Box last = boxes.isEmpty() ? next.between(0, -1) : boxes.get(boxes.size() - 1);
      if (last.top() == next.top() && last.bottom() == next.bottom()) {
        boxes.set(boxes.size() - 1, new Box(last.left(), last.bottom(), next.right(), last.top()));
      } else {
        boxes.add(next);
      }
    }
    return boxes;
  }

  private int right() {
    return slabs.get(slabs.size() - 1).right();
  }

  private static int level(NavigableMap<Integer, Integer> edge, int x) {
    return Objects.requireNonNull(edge.floorEntry(x)).getValue();
  }

  /** The top edge, or the negated bottom one, as its level from each x on. */
  private NavigableMap<Integer, Integer> edge(List<Box> others, ToIntFunction<Box> side) {
    NavigableMap<Integer, Integer> old = new TreeMap<>();
    slabs.forEach(
        slab -> {
          if (old.isEmpty() || old.lastEntry().getValue() != side.applyAsInt(slab)) {
            old.put(slab.left(), side.applyAsInt(slab));
          }
        });
    NavigableMap<Integer, Integer> edge = new TreeMap<>(old);
    for (int gate = 0; gate < channels.size(); gate++) {
      int level = side.applyAsInt(others.get(gate));
      int start = Objects.requireNonNull(old.floorKey(channels.get(gate).left()));
      int before = gate == 0 ? 0 : side.applyAsInt(others.get(gate - 1));
      boolean adjoins =
          gate > 0
              && old.subMap(channels.get(gate - 1).left(), false, channels.get(gate).left(), true)
                      .size()
                  <= 1;
      int oldRise =
          gate == 0
              ? 0
              : side.applyAsInt(channels.get(gate)) - side.applyAsInt(channels.get(gate - 1));
      if (adjoins && Integer.signum(level - before) != Integer.signum(oldRise)) {
        // The step between two gates is new, or goes the other way.
        edge.subMap(channels.get(gate - 1).left(), false, channels.get(gate).left(), true).clear();
        edge.put(step(gate, level > before), level);
      } else if (!adjoins || oldRise != 0) {
        edge.put(start, level);
      }
    }
    return edge;
  }

  /**
   * Where the edge steps before a gate: as near the wider side as its overhang and the contacts
   * allow.
   */
  private int step(int gate, boolean rises) {
    Box before = channels.get(gate - 1);
    Box after = channels.get(gate);
    int start = before.right();
    int end = after.left();
    Box gap =
        new Box(
            start,
            Math.min(before.bottom(), after.bottom()),
            end,
            Math.max(before.top(), after.top()));
    int enclosure = around.least(DrawingRules.Rule.CONTACT_END_ENCLOSURE);
    int reach =
        around.contacts.stream()
            .filter(gap::overlaps)
            .mapToInt(
                contact ->
                    enclosure
                        + (rises ? gap.right() - contact.left() : contact.right() - gap.left()))
            .max()
            .orElse(0);
    int overhang = around.least(DrawingRules.Rule.DIFFUSION_OVERHANG);
    int length =
        Math.min(
            gap.width(),
            reach > gap.width() - around.least(DrawingRules.Rule.POLY_TO_DIFFUSION)
                ? overhang
                : Math.max(overhang, reach));
    return rises ? gap.right() - length : gap.left() + length;
  }
}
