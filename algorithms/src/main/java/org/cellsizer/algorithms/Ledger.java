package org.cellsizer.algorithms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Waypoint;

/** What one run has spent, and where it has been. */
final class Ledger {
  private static final int MAX_WAYPOINTS = 256;

  /** Unwinds a method, from however deep in a line search or a library, when it must stop. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super(null, null, false, false);
    }
  }

  private final long began = System.nanoTime();
  private final List<Waypoint> trajectory = new ArrayList<>();
  private Budget budget;
  private int evaluations;
  private int spacing;
  private Optional<StopReason> cutShort = Optional.empty();

  Ledger(Budget budget) {
    this.budget = budget;
  }

  int evaluations() {
    return evaluations;
  }

  double seconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  Budget left() {
    return budget.less(evaluations, seconds());
  }

  /** Books as many of the wanted evaluations as are left, and at least one. */
  int grant(int wanted) {
    Budget left = left();
    if (evaluations > 0 && left.spent().isPresent()) {
      cutShort = left.spent();
      throw new Spent();
    }
    int granted = Math.min(wanted, Math.max(1, left.evaluations()));
    evaluations += granted;
    return granted;
  }

  /** Books evaluations that have been made. */
  void book(int count) {
    evaluations += count;
  }

  /** Runs some work on a share of what is left. */
  StopReason within(double share, Supplier<StopReason> work) {
    Budget whole = budget;
    budget = left().times(share).less(-evaluations, -seconds());
    try {
      StopReason own = work.get();
      return cutShort.orElse(own);
    } catch (Spent e) {
      return cutShort.orElseThrow();
    } finally {
      budget = whole;
    }
  }

  /**
   * The latest point is always kept; it makes way for the next if it is close to the one before.
   */
  void record(Sample sample) {
    if (sample.failed()) {
      return;
    }
    int last = trajectory.size() - 1;
    if (last > 0
        && (trajectory.get(last).evaluations() == evaluations
            || trajectory.get(last).evaluations() - trajectory.get(last - 1).evaluations()
                < spacing)) {
      trajectory.remove(last);
    }
    if (trajectory.size() == MAX_WAYPOINTS) {
      for (int i = MAX_WAYPOINTS - 1; i > 0; i -= 2) {
        trajectory.remove(i);
      }
      spacing = 2 * evaluations / MAX_WAYPOINTS;
    }
    trajectory.add(Waypoint.of(evaluations, sample));
  }

  List<Waypoint> trajectory() {
    return List.copyOf(trajectory);
  }
}
