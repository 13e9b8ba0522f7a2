package org.cellsizer.delay;

import org.cellsizer.core.logic.TimingCheck;

/**
 * The search for a setup time, a hold time or a minimum pulse.
 *
 * @deprecated Use {@link SetupHoldSearch}.
 */
@Deprecated
public final class GapSearch {
  /** See {@link SetupHoldSearch.Guess}. */
  public record Guess(double gap, double slope) {}

  private final SetupHoldSearch search;

  private GapSearch(SetupHoldSearch search) {
    this.search = search;
  }

  public static GapSearch warm(TimingCheck check, double scale, Guess guess) {
    return new GapSearch(
        SetupHoldSearch.warm(check, scale, new SetupHoldSearch.Guess(guess.gap(), guess.slope())));
  }

  public static GapSearch cold(TimingCheck check, double scale) {
    return new GapSearch(SetupHoldSearch.cold(check, scale));
  }

  public boolean isDone() {
    return search.isDone();
  }

  public double gap() {
    return search.gap();
  }

  public void accept(double excess) {
    search.accept(excess);
  }

  public Guess answer() {
    return new Guess(search.answer().gap(), search.answer().slope());
  }
}
