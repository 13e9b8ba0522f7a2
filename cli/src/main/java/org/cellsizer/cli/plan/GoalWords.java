package org.cellsizer.cli.plan;

import org.cellsizer.cli.report.GoalText;
import org.cellsizer.core.sizing.Goal;

/**
 * A goal in words.
 *
 * @deprecated use {@link GoalText}, which needs no command line
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester")
public final class GoalWords {
  private GoalWords() {}

  public static String of(Goal goal) {
    return GoalText.of(goal);
  }

  /** Empty if there are none. */
  public static String limits(Goal goal) {
    return GoalText.limits(goal);
  }
}
