package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.layout.DrawingRules;

/**
 * A strip with other channels, and the design rules that this breaks. Distances are taken in x and
 * in y, which is never more lenient than a diagonal. The rest of the cell is taken as the vendor
 * drew it.
 */
final class StripDrawing {
  /** A rule, and the gate and the side at which it is broken where that tells faults apart. */
  record Fault(String rule, int gate, int side) {}

  final Strip strip;
  final List<Box> channels;
  final List<Box> diffusion;

  /** What the gates need added to reach beyond their channels. */
  final List<Box> gateEnds = new ArrayList<>();

  final ContactPlan contacts;
  final Set<Fault> faults = new LinkedHashSet<>();
  private final FixedShapes around;
  private final List<Box> otherDiffusion;

  StripDrawing(Strip strip, List<Box> channels, List<Box> otherDiffusion) {
    this.strip = strip;
    this.channels = channels;
    this.otherDiffusion = otherDiffusion;
    around = strip.around();
    diffusion = strip.redrawn(channels);
    contacts = new ContactPlan(strip, diffusion);
    IntStream.range(0, contacts.broken)
        .forEach(
            i -> faults.add(new Fault("a drain or a source would lose its last contact", i, 0)));
    IntStream.range(0, channels.size()).forEach(this::checkGate);
    checkOutline(Box::top, 1);
    checkOutline(box -> -box.bottom(), -1);
    for (Box slab : diffusion) {
      for (Box old : strip.slabs()) {
        Box common =
            new Box(Math.max(slab.left(), old.left()), 0, Math.min(slab.right(), old.right()), 0);
        Stream.of(
                common.between(old.top(), slab.top()), common.between(slab.bottom(), old.bottom()))
            .filter(growth -> growth.width() > 0 && growth.height() > 0)
            .forEach(this::checkGrowth);
      }
    }
  }

  private void require(boolean holds, DrawingRules.Rule rule, int gate, int side) {
    if (!holds) {
      faults.add(new Fault("it would break " + rule.label(), gate, side));
    }
  }

  private void checkGate(int gate) {
    Box channel = channels.get(gate);
    int overhang = around.least(DrawingRules.Rule.DIFFUSION_OVERHANG);
    int spacing = around.least(DrawingRules.Rule.POLY_TO_DIFFUSION);
    for (Box slab : diffusion) {
      int distance = Math.max(slab.left() - channel.right(), channel.left() - slab.right());
      int side = slab.left() >= channel.right() ? 2 : 0;
      require(
          distance >= overhang || slab.top() >= channel.top(),
          DrawingRules.Rule.DIFFUSION_OVERHANG,
          gate,
          side);
      require(
          distance >= overhang || slab.bottom() <= channel.bottom(),
          DrawingRules.Rule.DIFFUSION_OVERHANG,
          gate,
          side + 1);
      require(
          distance >= spacing || slab.top() <= channel.top(),
          DrawingRules.Rule.POLY_TO_DIFFUSION,
          gate,
          side);
      require(
          distance >= spacing || slab.bottom() >= channel.bottom(),
          DrawingRules.Rule.POLY_TO_DIFFUSION,
          gate,
          side + 1);
    }
    Box old = strip.channels().get(gate);
    int end = around.least(DrawingRules.Rule.POLY_OVERHANG);
    if (channel.top() > old.top()) {
      checkGateEnd(gate, channel.between(old.top(), channel.top() + end), 1);
    }
    if (channel.bottom() < old.bottom()) {
      checkGateEnd(gate, channel.between(channel.bottom() - end, old.bottom()), -1);
    }
  }

  /**
   * The gate has to cover a box that starts at its old channel, and is made longer if it does not.
   */
  private void checkGateEnd(int gate, Box needed, int direction) {
    if (needed.isCoveredBy(around.poly)) {
      return;
    }
    // Where the gate's own poly ends, on its way out from the channel.
    Box own =
        around.poly.stream()
            .filter(strip.channels().get(gate)::overlaps)
            .min(Comparator.comparingInt(box -> direction > 0 ? box.top() : -box.bottom()))
            .orElseThrow();
    Box end =
        direction > 0
            ? needed.between(own.top(), needed.top())
            : needed.between(needed.bottom(), own.bottom());
    gateEnds.add(end);
    List<Box> otherPoly =
        around.poly.stream().filter(box -> !box.overlaps(strip.channels().get(gate))).toList();
    require(
        !end.isNear(otherPoly, around.least(DrawingRules.Rule.POLY_SPACING)),
        DrawingRules.Rule.POLY_SPACING,
        gate,
        direction);
    require(
        !end.isNear(otherDiffusion, around.least(DrawingRules.Rule.POLY_TO_DIFFUSION))
            && !end.isNear(around.taps, around.least(DrawingRules.Rule.POLY_TO_DIFFUSION)),
        DrawingRules.Rule.POLY_TO_DIFFUSION,
        -1,
        gate);
    require(
        isWithinOutline(end, DrawingRules.Rule.POLY_TO_OUTLINE),
        DrawingRules.Rule.POLY_TO_OUTLINE,
        gate,
        direction);
  }

  private boolean isWithinOutline(Box box, DrawingRules.Rule margin) {
    return box.bottom() >= around.outline.bottom() + around.least(margin)
        && box.top() <= around.outline.top() - around.least(margin);
  }

  /** Finds necks and spikes that are too narrow, and notches in one edge. */
  private void checkOutline(ToIntFunction<Box> level, int side) {
    int width = around.least(DrawingRules.Rule.DIFFUSION_WIDTH);
    for (int first = 0; first < diffusion.size(); first++) {
      Box slab = diffusion.get(first);
      Box next = diffusion.get(Math.min(first + 1, diffusion.size() - 1));
      require(
          Math.min(slab.top(), next.top()) - Math.max(slab.bottom(), next.bottom()) >= width,
          DrawingRules.Rule.DIFFUSION_WIDTH,
          -1,
          0);
      int own = level.applyAsInt(slab);
      Box high = stretch(first, box -> level.applyAsInt(box) >= own);
      Box low = stretch(first, box -> level.applyAsInt(box) <= own);
      boolean isNotch =
          low.left() > diffusion.get(0).left()
              && low.right() < diffusion.get(diffusion.size() - 1).right();
      require(high.width() >= width, DrawingRules.Rule.DIFFUSION_WIDTH, high.left(), side);
      require(
          !isNotch || low.width() >= around.least(DrawingRules.Rule.DIFFUSION_SPACING),
          DrawingRules.Rule.DIFFUSION_SPACING,
          low.left(),
          side);
    }
  }

  /** The span of the slabs around one for which something holds. */
  private Box stretch(int index, Predicate<Box> holds) {
    int first = index;
    int last = index;
    while (first > 0 && holds.test(diffusion.get(first - 1))) {
      first--;
    }
    while (last + 1 < diffusion.size() && holds.test(diffusion.get(last + 1))) {
      last++;
    }
    return new Box(diffusion.get(first).left(), 0, diffusion.get(last).right(), 0);
  }

  private void checkGrowth(Box growth) {
    BiConsumer<List<Box>, DrawingRules.Rule> keepFrom =
        (others, rule) -> require(!growth.isNear(others, around.least(rule)), rule, -2, 0);
    keepFrom.accept(otherDiffusion, DrawingRules.Rule.DIFFUSION_SPACING);
    keepFrom.accept(around.taps, DrawingRules.Rule.DIFFUSION_SPACING);
    keepFrom.accept(
        around.poly.stream()
            .filter(box -> strip.channels().stream().noneMatch(box::overlaps))
            .toList(),
        DrawingRules.Rule.POLY_TO_DIFFUSION);
    keepFrom.accept(
        around.polyContacts,
        strip.isPmos()
            ? DrawingRules.Rule.POLY_CONTACT_TO_P_DIFFUSION
            : DrawingRules.Rule.POLY_CONTACT_TO_N_DIFFUSION);
    if (strip.isPmos()) {
      requireWithin(growth, around.wells, DrawingRules.Rule.WELL_ENCLOSURE);
    } else {
      keepFrom.accept(around.wells, DrawingRules.Rule.WELL_SPACING);
    }
    for (List<Box> implant : around.implants) {
      if (strip.channels().stream().anyMatch(channel -> channel.isNear(implant, 0))) {
        requireWithin(growth, implant, DrawingRules.Rule.IMPLANT_ENCLOSURE);
      } else {
        keepFrom.accept(implant, DrawingRules.Rule.IMPLANT_ENCLOSURE);
      }
    }
    require(
        isWithinOutline(growth, DrawingRules.Rule.DIFFUSION_TO_OUTLINE),
        DrawingRules.Rule.DIFFUSION_TO_OUTLINE,
        -2,
        0);
  }

  private void requireWithin(Box growth, List<Box> layer, DrawingRules.Rule rule) {
    require(growth.grown(around.least(rule), around.least(rule)).isCoveredBy(layer), rule, -2, 0);
  }
}
