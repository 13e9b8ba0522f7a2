package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a width that presses against the bounds of its folding one finger more or less, where the
 * gain is worth the footprint and the limits have room for it.
 */
final class Refolding {
  private static final double REACH = 1.6;

  /** A new value for one width, with its gain and the area that it adds to an instance. */
  private record Change(Variant variant, int width, double value, double gain, double area) {}

  private Refolding() {}

  /** The entries have to be priced. A changed variant has to be measured again. */
  static void run(ModelledDesigns designs, Merit merit) {
    List<Change> changes =
        designs
            .variants()
            .filter(variant -> !variant.isFixed)
            .flatMap(variant -> changes(variant, merit))
            // What saves room comes first, and then what earns most for the room that it takes.
            .sorted(
                Comparator.<Change, Boolean>comparing(change -> change.area() > 0)
                    .thenComparingDouble(
                        change ->
                            -change.gain()
                                / (change.area() > 0
                                    ? change.area() * change.variant().sites().size()
                                    : 1)))
            .toList();
    for (Change change : changes) {
      Variant variant = change.variant();
      double old = variant.widths[change.width()];
      double[] before = designs.footprints();
      variant.widths[change.width()] = change.value();
      variant.bound();
      double[] after = designs.footprints();
      if (IntStream.range(0, after.length)
          .anyMatch(
              design ->
                  after[design] > Math.max(before[design], merit.footprints.get(design).aim))) {
        variant.widths[change.width()] = old;
        variant.bound();
      }
    }
  }

  private static Stream<Change> changes(Variant variant, Merit merit) {
    Family family = variant.family;
    WidthCosts costs = variant.costs(variant.prices);
    double areaPrice =
        variant.sites().stream()
            .mapToDouble(site -> site.units.length * merit.footprints.get(site.design).weight)
            .sum();
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < variant.widths.length; i++) {
      double now = variant.widths[i];
      for (int next :
          new int[] {
            family.nearestLevel(i, variant.least[i]) - 1,
            family.nearestLevel(i, variant.most[i]) + 1
          }) {
        if (next >= 0
            && next < family.levelCount(i)
            && Math.abs(Math.log(family.level(i, next) / now)) < Math.log(REACH)) {
          int[] range = family.sameFolding(i, next);
          double[] widths = variant.widths.clone();
          double least = Math.max(family.level(i, range[0]), now / REACH);
          widths[i] =
              family.level(
                  i,
                  family.nearestLevel(
                      i,
                      now
                          * costs.best(
                              i,
                              least / now,
                              Math.min(family.level(i, range[1]), now * REACH) / now)));
          double area = variant.footprintAt(widths) - variant.footprint;
          changes.add(
              new Change(
                  variant, i, widths[i], -costs.at(i, widths[i] / now) - areaPrice * area, area));
        }
      }
    }
    return changes.stream().filter(change -> change.gain() > 0);
  }
}
