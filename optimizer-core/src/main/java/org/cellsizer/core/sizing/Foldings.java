package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.core.technology.SizableCell;

/**
 * Cuts a cell's widths into regions of one folding each. The footprint is constant within a region,
 * so a search that follows gradients works there, and the regions are compared afterwards.
 */
final class Foldings {
  /** A relaxed width gets one more finger if it would fill at least this share of it. */
  private static final List<Double> ROUNDINGS = List.of(1.0, 0.6, 0.3, 0.0);

  private final SizableCell cell;
  private final Footprints footprints;
  private final double largestFootprint;

  Foldings(SizableCell cell, Goal goal) {
    this.cell = cell;
    footprints = new Footprints(cell);
    double original = footprints.at(cell.originalWidths());
    largestFootprint =
        goal.limits().stream()
                .filter(limit -> limit.metric() == Metric.FOOTPRINT)
                .mapToDouble(
                    limit -> limit.value() * (limit.basis() == Limit.Basis.RELATIVE ? original : 1))
                .min()
                .orElse(Double.POSITIVE_INFINITY)
            * (1 + Scorer.ROUNDING);
  }

  /** The cell with only those widths that are folded as these are. */
  SizableCell regionOf(double[] widths) {
    return cell.withFreeWidths(cell.free().stream().map(free -> foldedAs(free, widths)).toList());
  }

  private FreeWidth foldedAs(FreeWidth free, double[] widths) {
    List<Double> own = free.groups().stream().map(group -> widths[group]).toList();
    List<Integer> wanted = fingers(free, own);
    FreeWidth alike = only(free, choice -> fingers(free, choice).equals(wanted));
    if (!alike.choices().isEmpty()) {
      return alike;
    }
    // A width that came from outside the bounds may have no neighbour of its own folding.
    List<Integer> nearest =
        fingers(
            free,
            Collections.min(
                free.choices(),
                Comparator.comparingDouble(choice -> Math.abs(choice.get(0) - own.get(0)))));
    return only(free, choice -> fingers(free, choice).equals(nearest));
  }

  private static FreeWidth only(FreeWidth free, Predicate<List<Double>> kept) {
    return new FreeWidth(
        free.groups(), free.factors(), free.choices().stream().filter(kept).toList());
  }

  private List<Integer> fingers(FreeWidth free, List<Double> choice) {
    return IntStream.range(0, choice.size())
        .mapToObj(i -> footprints.fingers(free.groups().get(i), choice.get(i)))
        .toList();
  }

  /** The cell without the widths that break the limit even where all others take least room. */
  SizableCell affordable() {
    double[] least = cell.widthsAt(Collections.nCopies(cell.free().size(), 0));
    List<FreeWidth> kept = new ArrayList<>();
    for (FreeWidth free : cell.free()) {
      Map<List<Integer>, Boolean> fits = new HashMap<>();
      fits.put(fingers(free, free.choices().get(0)), true);
      int count = 0;
      for (List<Double> choice : free.choices()) {
        if (!fits.computeIfAbsent(
            fingers(free, choice), unused -> fits(with(least, free, choice)))) {
          break;
        }
        count++;
      }
      kept.add(new FreeWidth(free.groups(), free.factors(), free.choices().subList(0, count)));
    }
    return cell.withFreeWidths(kept);
  }

  /** Whether all the widths of a region are folded alike. */
  boolean isOneFolding(SizableCell region) {
    return region.free().stream()
        .allMatch(
            free ->
                fingers(free, free.choices().get(0))
                    .equals(fingers(free, free.choices().get(free.choices().size() - 1))));
  }

  /**
   * Widths near the optimum of the relaxed problem, each with another folding: from all fractional
   * fingers dropped, to all of them made whole as far as the limit allows.
   */
  List<double[]> roundings(double[] relaxed) {
    double[] floor = relaxed.clone();
    for (FreeWidth free : cell.free()) {
      floor = with(floor, free, roundedDown(free, relaxed));
    }
    List<FreeWidth> fullestFirst =
        cell.free().stream()
            .sorted(Comparator.comparingDouble(free -> -lastFingerShare(free, relaxed)))
            .toList();
    Map<List<FreeWidth>, double[]> distinct = new LinkedHashMap<>();
    for (double least : ROUNDINGS) {
      double[] widths = floor;
      for (FreeWidth free : fullestFirst) {
        double[] raised =
            with(widths, free, free.groups().stream().map(group -> relaxed[group]).toList());
        if (lastFingerShare(free, relaxed) >= least && fits(raised)) {
          widths = raised;
        }
      }
      distinct.putIfAbsent(regionOf(widths).free(), widths);
    }
    return List.copyOf(distinct.values());
  }

  /** How much of its last finger a width needs, if all the others are full. */
  private double lastFingerShare(FreeWidth free, double[] widths) {
    int leader = free.groups().get(0);
    return widths[leader] / footprints.widestFinger(leader)
        - (footprints.fingers(leader, widths[leader]) - 1);
  }

  /** The widest choice with a finger less, if there is one. */
  private List<Double> roundedDown(FreeWidth free, double[] widths) {
    int leader = free.groups().get(0);
    int fingers = footprints.fingers(leader, widths[leader]);
    return free.choices().stream()
        .filter(choice -> footprints.fingers(leader, choice.get(0)) < fingers)
        .reduce((narrower, wider) -> wider)
        .orElse(free.groups().stream().map(group -> widths[group]).toList());
  }

  private boolean fits(double[] widths) {
    return footprints.at(widths) <= largestFootprint;
  }

  private static double[] with(double[] widths, FreeWidth free, List<Double> choice) {
    double[] changed = widths.clone();
    for (int i = 0; i < choice.size(); i++) {
      changed[free.groups().get(i)] = choice.get(i);
    }
    return changed;
  }
}
