package org.cellsizer.core.optimization;

import java.util.Locale;

/** Why a search ended. */
public enum StopReason {
  /** Its steps gained next to nothing. */
  CONVERGED,
  /** It ran all the rounds or generations that it had planned. */
  COMPLETED,
  MAX_EVALUATIONS,
  TIME_LIMIT,
  /** It could not evaluate its point or the gradients there, or could not compute a step. */
  NUMERICAL_FAILURE;

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isBudget() {
    return this == MAX_EVALUATIONS || this == TIME_LIMIT;
  }
}
