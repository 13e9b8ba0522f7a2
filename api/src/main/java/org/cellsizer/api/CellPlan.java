package org.cellsizer.api;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.LineSearchKind;
import org.cellsizer.core.optimization.Start;
import org.cellsizer.core.sizing.Goal;

/** How one cell is to be sized. What is not set here comes from the {@link CellSizer}. */
public final class CellPlan {
  Goal goal = Goal.DEFAULT;
  Optional<Double> load = Optional.empty();
  Optional<Double> fanOut = Optional.empty();
  Optional<Double> slew = Optional.empty();
  List<String> evaluators = List.of();
  Optional<String> algorithm = Optional.empty();
  Optional<Start> start = Optional.empty();
  LineSearchKind lineSearch = LineSearchKind.BRENT;
  Budget budget = Budget.UNLIMITED;
  Optional<SecondBench> secondBench = Optional.empty();

  /** Multiples of the cell's load and slew. */
  record SecondBench(double load, double slew) {}

  /** Sets the goal; the same cell, only faster, unless set. */
  public CellPlan goal(Goal value) {
    goal = value;
    return this;
  }

  public Goal goal() {
    return goal;
  }

  /** Loads each output with a capacitance. */
  public CellPlan load(double capacitance) {
    load = Optional.of(capacitance);
    fanOut = Optional.empty();
    return this;
  }

  /** Loads each output with copies of the load cell. */
  public CellPlan fanOut(double copies) {
    fanOut = Optional.of(copies);
    load = Optional.empty();
    return this;
  }

  public CellPlan slew(double time) {
    slew = Optional.of(time);
    return this;
  }

  /**
   * Has half of the objective count at multiples of the load and the slew. The load grows with the
   * cell's drive too. It plays no part in a compromise, a front or an evaluation.
   */
  public CellPlan secondBench(double loadTimes, double slewTimes) {
    secondBench = Optional.of(new SecondBench(loadTimes, slewTimes));
    return this;
  }

  public CellPlan noSecondBench() {
    secondBench = Optional.empty();
    return this;
  }

  /** Names an evaluator, or a chain like {@code elmore,transient}. */
  public CellPlan evaluator(String names) {
    evaluators = Methods.chain(names);
    return this;
  }

  public CellPlan algorithm(String name) {
    algorithm = Optional.of(Methods.algorithm(name).name());
    return this;
  }

  public Optional<String> algorithm() {
    return algorithm;
  }

  /** Sets where the search begins; unless set, where its algorithm usually does. */
  public CellPlan start(Start where) {
    start = Optional.of(where);
    return this;
  }

  public CellPlan lineSearch(LineSearchKind kind) {
    lineSearch = kind;
    return this;
  }

  /** Limits the evaluations of all the cell's searches together. */
  public CellPlan maxEvaluations(int count) {
    budget = budget.withEvaluations(count);
    return this;
  }

  /** Limits the time of all the cell's searches together. Verification is not counted. */
  public CellPlan timeLimit(double seconds) {
    budget = budget.withSeconds(seconds);
    return this;
  }
}
