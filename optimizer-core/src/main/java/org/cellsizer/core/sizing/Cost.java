package org.cellsizer.core.sizing;

import java.util.List;

/** How the weighted metrics of a goal, each over its value before sizing, make one number. */
public sealed interface Cost {
  Cost SUM = new Sum();
  Cost PRODUCT = new Product();

  /** The weighted sum. */
  record Sum() implements Cost {}

  /** The product, with the weights for exponents. */
  record Product() implements Cost {}

  /**
   * The weighted distance from a point, counted only where the cell is worse.
   *
   * @param levels what would satisfy the user; a metric without a level gets the best that it can
   *     reach on its own
   */
  record Compromise(Norm norm, List<Limit> levels) implements Cost {
    public Compromise {
      levels = List.copyOf(levels);
    }
  }

  /** The p of an Lp distance. */
  enum Norm {
    ONE,
    TWO,
    INFINITY
  }
}
