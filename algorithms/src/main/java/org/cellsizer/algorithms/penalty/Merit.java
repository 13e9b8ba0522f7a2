package org.cellsizer.algorithms.penalty;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.algorithms.FiniteDifferences;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.line.Bracket;
import org.cellsizer.algorithms.line.Sections;
import org.cellsizer.core.optimization.LineSearchKind;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/**
 * One smooth number to lower within the bounds, and the lowest point found so far. Any evaluation
 * that is lower moves that point.
 */
public final class Merit {
  /** Finite, for a line search does arithmetic on it. */
  private static final double AT_A_FAILURE = 1e30;

  private static final double LEAST_GAIN = 3e-5;
  private static final double SHORTEST_IN_DIFFERENCE_STEPS = 0.05;
  private static final double LINE_REDUCTION = 20;

  private final Search search;
  private final AugmentedLagrangian folding;
  private final LineSearchKind lineSearch;
  private double[] point;
  private Sample sample;
  private double value;

  Merit(
      Search search,
      AugmentedLagrangian folding,
      LineSearchKind lineSearch,
      double[] point,
      Sample sample) {
    this.search = search;
    this.folding = folding;
    this.lineSearch = lineSearch;
    this.point = point;
    this.sample = sample;
    this.value = folding.value(sample);
  }

  public double[] point() {
    return point.clone();
  }

  public double value() {
    return value;
  }

  Sample sample() {
    return sample;
  }

  public int dimension() {
    return point.length;
  }

  /** The direction along one variable. */
  public double[] axis(int variable) {
    double[] axis = new double[point.length];
    axis[variable] = 1;
    return axis;
  }

  /** A step below this is lost in the problem's noise. */
  public double shortestStep() {
    return SHORTEST_IN_DIFFERENCE_STEPS * search.differenceStep();
  }

  /** Ends an iteration that began at the given value, and says whether it gained enough. */
  public boolean gainedSince(double before) {
    search.reached(sample);
    return before - value > LEAST_GAIN * Math.abs(before) + 1e-12;
  }

  /** The negative gradient, without the parts that point out of the bounds. */
  public double[] downhill() {
    Sample sloped = FiniteDifferences.withGradients(search, point, sample);
    if (sloped.failed()) {
      return new double[point.length];
    }
    sample = sloped;
    return inward(MathArrays.scale(-1, folding.gradient(sloped)));
  }

  /** A direction without the parts that point out of the bounds. */
  public double[] inward(double[] direction) {
    double[] inward = new double[direction.length];
    Arrays.setAll(inward, i -> room(i, direction[i]) > 0 ? direction[i] : 0);
    return inward;
  }

  /** Tries one step of a given length, and says whether it was taken. */
  public boolean step(double[] direction, double length) {
    double before = value;
    double norm = MathArrays.safeNorm(direction);
    return norm > 0 && at(point, direction, length / norm) < before;
  }

  /**
   * Moves to the lowest point along a direction, sliding along any bound that it meets.
   *
   * @param guess the likely length of the move
   * @param bothWays whether to look backward too
   * @return a guess for the next such move
   */
  public double minimizeAlong(double[] direction, double guess, boolean bothWays) {
    double norm = MathArrays.safeNorm(direction);
    if (norm == 0) {
      return guess;
    }
    double[] origin = point;
    double[] unit = MathArrays.scale(1 / norm, direction);
    DoubleUnaryOperator along = length -> at(origin, unit, length);
    Bracket bracket =
        Bracket.around(
            along, value, guess, bothWays ? -reach(MathArrays.scale(-1, unit)) : 0, reach(unit));
    double tolerance = Math.max(bracket.width() / LINE_REDUCTION, shortestStep());
    if (bracket.width() > tolerance) {
      Sections.narrow(lineSearch, along, bracket.low(), bracket.high(), tolerance);
    }
    return Math.max(shortestStep(), Math.max(guess / 8, MathArrays.distance(origin, point)));
  }

  /** How far a line goes before every variable on it has met its bound. */
  private double reach(double[] unit) {
    return IntStream.range(0, unit.length).mapToDouble(i -> room(i, unit[i])).max().orElseThrow();
  }

  private double room(int index, double rate) {
    Variable variable = search.variables().get(index);
    return rate == 0 ? 0 : ((rate > 0 ? variable.upper() : variable.lower()) - point[index]) / rate;
  }

  private double at(double[] origin, double[] direction, double length) {
    double[] trial = search.clamped(MathArrays.ebeAdd(origin, MathArrays.scale(length, direction)));
    if (Arrays.equals(trial, point)) {
      return value;
    }
    Sample there = search.sample(trial);
    double found = there.failed() ? AT_A_FAILURE : folding.value(there);
    if (found < value) {
      point = trial;
      sample = there;
      value = found;
    }
    return found;
  }
}
