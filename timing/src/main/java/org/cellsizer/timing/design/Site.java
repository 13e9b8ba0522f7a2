package org.cellsizer.timing.design;

/** An instance in a design's text, with the variant and the order of pins that it now has. */
final class Site {
  final int design;
  final int number;

  /** More than one if its module has copies. */
  final int[] units;

  /** Whether it has to keep the first variant, as a cell of the clock tree does. */
  boolean isPinned;

  boolean maySwap;
  Variant variant;

  /** An index into the family's permutations. */
  int permutation;

  Site(int design, int number, int[] units, Variant variant) {
    this.design = design;
    this.number = number;
    this.units = units;
    this.variant = variant;
  }
}
