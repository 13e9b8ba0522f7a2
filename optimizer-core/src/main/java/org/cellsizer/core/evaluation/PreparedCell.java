package org.cellsizer.core.evaluation;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Transition;

/**
 * A cell on a bench, ready to be measured many times. It is for one thread at a time, and what it
 * returns depends on the widths alone, not on earlier calls.
 */
public interface PreparedCell {
  /**
   * Measures the cell at one finger width for each group.
   *
   * @throws EvaluationException if it cannot be measured there
   */
  Measurement measure(double[] widths);

  /** Measures several width vectors, together where that is cheaper. */
  default List<Outcome> measureAll(List<double[]> widths) {
    return widths.stream().map(each -> Outcome.of(() -> measure(each))).toList();
  }

  /** Whether {@link #measureWithGradients} gives gradients. */
  default boolean hasGradients() {
    return false;
  }

  /** As {@link #measure}, with the gradient of every reading if {@link #hasGradients}. */
  default Measurement measureWithGradients(double[] widths) {
    return measure(widths);
  }

  /**
   * Estimates of the measurements at some widths that each differ from a centre in one or a few
   * groups, for the price of a few measurements in all; empty if this evaluator has no such short
   * cut.
   *
   * @throws EvaluationException if the cell cannot be measured at the centre
   */
  default Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
    return Optional.empty();
  }

  /** The same cell with the ripple of binned models taken out, if there is any to take out. */
  default Optional<PreparedCell> smoothed() {
    return Optional.empty();
  }

  /** The output's voltage during one arc; empty if this evaluator has no waveforms to give. */
  default Optional<Waveform> waveform(double[] widths, Transition transition, Arc arc) {
    return Optional.empty();
  }

  /**
   * The voltages of some nets up to a time, from the first ramp's state and under ramps that add
   * up; empty if this evaluator runs only the cell's own transitions.
   */
  default Optional<List<Waveform>> response(
      double[] widths, List<InputRamp> ramps, List<Integer> nets, double duration) {
    return Optional.empty();
  }

  /**
   * The static power in each of the cell's states, without what a simulator's gmin passes; empty if
   * this evaluator has only their mean.
   */
  default List<Double> leakageByState(double[] widths) {
    return List.of();
  }
}
