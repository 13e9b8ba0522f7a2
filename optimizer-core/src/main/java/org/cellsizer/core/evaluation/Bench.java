package org.cellsizer.core.evaluation;

import org.cellsizer.core.technology.Corner;

/**
 * The conditions under which a cell is measured.
 *
 * @param load the capacitance on every output
 * @param slew the 20 % to 80 % time of the input ramp
 * @param switchingRate activity times clock frequency, which turns energy into power
 * @param convention the usual one, unless the evaluator {@link EvaluationAlgorithm#isSimulator}
 */
public record Bench(
    Corner corner, double load, double slew, double switchingRate, Convention convention) {
  /** The share of the swing at which a slew starts. */
  public static final double SLEW_START = 0.2;

  /** The share of the swing at which a delay is taken. */
  public static final double MIDPOINT = 0.5;

  /** The share of the swing at which a slew ends. */
  public static final double SLEW_END = 0.8;

  /**
   * Charge is counted for this many times as long as the input and the outputs took to pass {@link
   * #SLEW_END}. Inner nodes creep on for ever, so the count needs an end that evaluators share.
   */
  public static final double CHARGE_WINDOW = 8;

  /** With the usual convention. */
  public Bench(Corner corner, double load, double slew, double switchingRate) {
    this(corner, load, slew, switchingRate, Convention.USUAL);
  }

  public Bench withLoad(double other) {
    return new Bench(corner, other, slew, switchingRate, convention);
  }

  /** The time that the input takes from rail to rail. */
  public double ramp() {
    return slew / convention.slewShare();
  }
}
