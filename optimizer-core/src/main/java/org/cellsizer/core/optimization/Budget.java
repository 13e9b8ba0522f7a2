package org.cellsizer.core.optimization;

import java.util.Optional;

/**
 * What a search may spend. It always gets one evaluation, so that it has something to return.
 *
 * @param evaluations {@link Integer#MAX_VALUE} for no limit
 * @param seconds infinite for no limit
 */
public record Budget(int evaluations, double seconds) {
  public static final Budget UNLIMITED = new Budget(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

  public boolean limitsEvaluations() {
    return evaluations != Integer.MAX_VALUE;
  }

  public Budget withEvaluations(int count) {
    return new Budget(count, seconds);
  }

  public Budget withSeconds(double time) {
    return new Budget(evaluations, time);
  }

  /** What is left after some work. */
  public Budget less(int evaluationsSpent, double secondsSpent) {
    return new Budget(
        limitsEvaluations() ? evaluations - evaluationsSpent : evaluations, seconds - secondsSpent);
  }

  public Budget times(double share) {
    return new Budget(
        limitsEvaluations() ? (int) Math.ceil(share * evaluations) : evaluations, share * seconds);
  }

  /** Which of the two has run out, if either has. */
  public Optional<StopReason> spent() {
    if (evaluations <= 0) {
      return Optional.of(StopReason.MAX_EVALUATIONS);
    }
    return seconds <= 0 ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
  }
}
