package org.cellsizer.core.evaluation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;

/**
 * A way to measure cells. Implementations are thread-safe and are found by name through {@link
 * java.util.ServiceLoader}.
 */
public interface EvaluationAlgorithm {
  /** The name that {@code --evaluator} takes. */
  String name();

  /**
   * This evaluator set up for one run.
   *
   * @throws org.cellsizer.core.InputException if something that it needs is missing
   */
  default EvaluationAlgorithm configured(EvaluationSettings settings) {
    return this;
  }

  /** Does, in parallel and with progress shown, what {@link #prepare} would do on first use. */
  default void calibrate(List<SizableCell> cells, List<Corner> corners, WidthScope scope) {}

  /**
   * Does the work that does not depend on the widths.
   *
   * @throws EvaluationException if this evaluator cannot measure the cell
   */
  PreparedCell prepare(SizableCell cell, Bench bench);

  /** Whether it claims a simulator's accuracy, so that a difference from one is worth a warning. */
  default boolean matchesSpice() {
    return false;
  }

  /**
   * Whether it solves a circuit's equations, so that it takes any network of transistors, resistors
   * and capacitors, and follows a bench's {@link Convention}.
   */
  default boolean isSimulator() {
    return false;
  }

  /** This evaluator behind ramps and on capacitors, without what a wrapper adds to it. */
  default EvaluationAlgorithm bare() {
    return this;
  }

  /** Measures each request once, together where that is cheaper. */
  default List<Outcome> measureAll(List<Request> requests) {
    return requests.stream()
        .map(r -> Outcome.of(() -> prepare(r.cell(), r.bench()).measure(r.widthVector())))
        .toList();
  }

  /**
   * As {@link #measureAll}, where only the delays are wanted. A request's estimate of its delays
   * and slews says how long the transitions may take.
   */
  default List<Outcome> measureDelays(List<Request> requests) {
    return measureAll(requests);
  }

  /**
   * This evaluator, but free to take the figures of a cell at its original widths from an earlier
   * run.
   */
  default EvaluationAlgorithm cached() {
    return this;
  }

  /**
   * The trace of each net that a block's units drive; empty if this evaluator measures only cells.
   */
  default Optional<Map<Integer, Scenario.Trace>> simulate(Scenario scenario) {
    return Optional.empty();
  }
}
