package org.cellsizer.algorithms.penalty;

import org.cellsizer.algorithms.ContinuousSearch;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.grid.GridSearch;
import org.cellsizer.algorithms.grid.LocalMethod;
import org.cellsizer.core.optimization.LineSearchKind;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.StopReason;

/**
 * A classic method, which can lower only one smooth number. It is run again and again, with the
 * limits and the kinks of the objective folded into that number at a rising weight.
 */
public abstract class PenaltyMethod extends LocalMethod {
  /** The most iterations in one run. */
  protected static final int MAX_ITERATIONS = 20_000;

  private static final int MAX_RUNS = 8;
  private static final double FIRST_WEIGHT = 4;
  private static final double GROWTH = 2;
  private static final double CLOSE_ENOUGH = 5e-4;
  private static final double FIRST_STEP = 0.2;
  private static final double LATER_STEP = 0.04;

  /**
   * Lowers the merit until that gains no more.
   *
   * @param step the likely length of the first move
   */
  protected abstract void descend(Merit merit, double step);

  /** The line search to use, given the user's choice. */
  protected LineSearchKind lineSearch(LineSearchKind chosen) {
    return chosen;
  }

  /** Repeats an iteration until two in a row gain next to nothing. */
  protected static void iterate(Merit merit, Runnable iteration) {
    int idle = 0;
    for (int count = 0; count < MAX_ITERATIONS && idle < 2; count++) {
      double before = merit.value();
      iteration.run();
      idle = merit.gainedSince(before) ? 0 : idle + 1;
    }
  }

  @Override
  protected final ContinuousSearch descent(Search smooth, double[] start, SearchOptions options) {
    return new Runs(smooth, start, lineSearch(options.lineSearch()));
  }

  private final class Runs implements ContinuousSearch {
    private final Search search;
    private final LineSearchKind lineSearch;
    private double[] point;
    private double price;

    Runs(Search search, double[] start, LineSearchKind lineSearch) {
      this.search = search;
      this.lineSearch = lineSearch;
      this.point = start;
    }

    @Override
    public StopReason run() {
      Sample here = search.sample(point);
      if (here.failed()) {
        return StopReason.CONVERGED;
      }
      AugmentedLagrangian folding = new AugmentedLagrangian(here, FIRST_WEIGHT);
      for (int run = 0; run < MAX_RUNS; run++) {
        Merit merit = new Merit(search, folding, lineSearch, point, here);
        try {
          descend(merit, run == 0 ? FIRST_STEP : LATER_STEP);
        } finally {
          point = merit.point();
        }
        here = merit.sample();
        double distance = folding.tighten(here, GROWTH);
        price = folding.priceOfLimits(here);
        if (distance < CLOSE_ENOUGH) {
          return StopReason.CONVERGED;
        }
      }
      return StopReason.COMPLETED;
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public double penalty() {
      return Math.max(GridSearch.USUAL_PENALTY, 2 * price);
    }
  }
}
