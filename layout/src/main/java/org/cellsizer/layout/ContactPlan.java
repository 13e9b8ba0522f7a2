package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.layout.DrawingRules;

/**
 * The contacts of a redrawn strip. Each that still fits stays. Where a drain or a source would lose
 * its last one to a piece of metal, one slides along that metal.
 */
final class ContactPlan {
  final List<Box> removed = new ArrayList<>();
  final List<Box> added = new ArrayList<>();

  /** How many connections could not be kept. */
  int broken;

  private final Strip strip;
  private final FixedShapes around;
  private final List<Box> diffusion;

  ContactPlan(Strip strip, List<Box> diffusion) {
    this.strip = strip;
    this.diffusion = diffusion;
    around = strip.around();
    Map<List<Integer>, List<Box>> connections = new LinkedHashMap<>();
    for (Box contact : around.contacts) {
      if (contact.isNear(strip.slabs(), 0)) {
        int region =
            (int)
                strip.channels().stream()
                    .filter(channel -> channel.left() < contact.left())
                    .count();
        int metal =
            IntStream.range(0, around.metal.size())
                .filter(i -> contact.isNear(around.metal.get(i), 0))
                .findFirst()
                .orElse(-1);
        connections
            .computeIfAbsent(List.of(region, metal), unused -> new ArrayList<>())
            .add(contact);
      }
    }
    connections
        .values()
        .forEach(own -> own.stream().filter(contact -> !stays(contact)).forEach(removed::add));
    connections.forEach(
        (key, own) -> {
          if (removed.containsAll(own)) {
            own.stream()
                .flatMap(
                    contact ->
                        slid(contact, key.get(1) < 0 ? List.of() : around.metal.get(key.get(1)))
                            .stream())
                .findFirst()
                .ifPresentOrElse(added::add, () -> broken++);
          }
        });
  }

  /**
   * One that the vendor drew with less enclosure than the rules ask stays while nothing near it is
   * cut.
   */
  private boolean stays(Box contact) {
    int reach = around.least(DrawingRules.Rule.CONTACT_END_ENCLOSURE);
    Box near = contact.grown(reach, reach);
    return fits(contact)
        || strip.slabs().stream()
            .filter(near::overlaps)
            .allMatch(
                slab ->
                    new Box(
                            Math.max(slab.left(), near.left()),
                            Math.max(slab.bottom(), near.bottom()),
                            Math.min(slab.right(), near.right()),
                            Math.min(slab.top(), near.top()))
                        .isCoveredBy(diffusion));
  }

  private boolean fits(Box contact) {
    return isEnclosed(
        contact,
        diffusion,
        around.least(DrawingRules.Rule.CONTACT_ENCLOSURE),
        around.least(DrawingRules.Rule.CONTACT_END_ENCLOSURE));
  }

  private static boolean isEnclosed(Box contact, List<Box> layer, int allRound, int atEnds) {
    int ends = Math.max(allRound, atEnds);
    return contact.grown(allRound, ends).isCoveredBy(layer)
        || contact.grown(ends, allRound).isCoveredBy(layer);
  }

  /** The nearest place above or below a contact at which it fits. */
  private Optional<Box> slid(Box contact, List<Box> metal) {
    int grid = around.least(DrawingRules.Rule.MANUFACTURING_GRID);
    int farthest = strip.channels().stream().mapToInt(Box::height).max().orElse(0);
    List<Box> others =
        Stream.concat(
                around.contacts.stream().filter(other -> !removed.contains(other)), added.stream())
            .toList();
    for (int distance = grid; distance <= farthest; distance += grid) {
      for (int shift : new int[] {distance, -distance}) {
        Box moved = contact.between(contact.bottom() + shift, contact.top() + shift);
        if (fits(moved)
            && isEnclosed(moved, metal, 0, around.least(DrawingRules.Rule.METAL_END_ENCLOSURE))
            && !moved.isNear(others, around.least(DrawingRules.Rule.CONTACT_SPACING))) {
          return Optional.of(moved);
        }
      }
    }
    return Optional.empty();
  }
}
