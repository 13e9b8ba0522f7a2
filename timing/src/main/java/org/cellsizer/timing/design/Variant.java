package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;

/** One sizing of a cell. Its widths are those of the groups that lead the cell's free widths. */
final class Variant {
  final Family family;
  final boolean isFixed;
  double[] widths;

  /** Its choice among the family's devices, and the cell with those. */
  private List<Integer> picks;

  private SizableCell cell;

  /** The widths at which it was last measured, and found to work. */
  double[] anchor;

  /** The share of the usual step that it may take; it shrinks when a step breaks the cell. */
  double trust = 1;

  /** The bounds within which its folding, and so its footprint, stays the same. */
  final double[] least;

  final double[] most;
  double footprint;

  /** All by corner. */
  final Response[] responses;

  final double[][] terms;
  final double[][] entries;

  /** The derivative of the search's merit by each entry. */
  final double[][] prices;

  Variant(Family family, double[] widths, boolean isFixed) {
    this.family = family;
    this.isFixed = isFixed;
    this.widths = widths.clone();
    anchor = widths.clone();
    least = widths.clone();
    most = widths.clone();
    int corners = family.entries.length;
    responses = new Response[corners];
    terms = new double[corners][family.entries[0].termCount()];
    entries = new double[corners][family.entries[0].size()];
    prices = new double[corners][family.entries[0].size()];
    picks = family.devices.unchanged();
    cell = family.cell;
    footprint = footprintAt(widths);
  }

  List<Integer> picks() {
    return picks;
  }

  SizableCell cell() {
    return cell;
  }

  /** Takes other devices. Its entries are then out of date. */
  void pick(List<Integer> others) {
    picks = others;
    cell = family.devices.with(others);
    footprint = footprintAt(widths);
  }

  boolean isOriginal() {
    return Arrays.equals(widths, family.originalLeaders())
        && picks.equals(family.devices.unchanged());
  }

  double footprintAt(double[] leaders) {
    return new Footprints(cell).at(family.groupWidths(leaders));
  }

  /** Takes the bounds of the folding that its widths now have, and moves the widths within them. */
  void bound() {
    for (int i = 0; !isFixed && i < widths.length; i++) {
      int[] range = family.sameFolding(i, family.nearestLevel(i, widths[i]));
      least[i] = family.level(i, range[0]);
      most[i] = family.level(i, range[1]);
      widths[i] = Math.max(least[i], Math.min(most[i], widths[i]));
    }
    footprint = footprintAt(widths);
  }

  /** Moves each width to its nearest level on the grid. */
  void snap() {
    for (int i = 0; !isFixed && i < widths.length; i++) {
      widths[i] = family.level(i, family.nearestLevel(i, widths[i]));
    }
  }

  /** A free sizing that starts as this one is. */
  Variant copy() {
    Variant other = new Variant(family, widths, false);
    other.anchor = anchor.clone();
    other.trust = trust;
    other.pick(picks);
    System.arraycopy(responses, 0, other.responses, 0, responses.length);
    other.bound();
    other.predict();
    return other;
  }

  double[] ratios() {
    double[] ratios = new double[widths.length];
    Arrays.setAll(ratios, i -> widths[i] / anchor[i]);
    return ratios;
  }

  /** Brings its entries up to date with its widths. */
  void predict() {
    double[] ratios = ratios();
    for (int corner = 0; corner < responses.length; corner++) {
      responses[corner].predict(ratios, terms[corner]);
      responses[corner].merge(terms[corner], entries[corner]);
    }
  }

  /** What its widths cost at some prices of its entries, by corner. */
  WidthCosts costs(double[][] entryPrices) {
    WidthCosts costs = new WidthCosts(widths.length);
    for (int corner = 0; corner < responses.length; corner++) {
      responses[corner].addSlopes(
          responses[corner].termPrices(terms[corner], entries[corner], entryPrices[corner]),
          ratios(),
          costs);
    }
    return costs;
  }

  List<Site> sites() {
    return family.sites.stream().filter(site -> site.variant.equals(this)).toList();
  }
}
