package org.cellsizer.delay.engine;

import org.cellsizer.core.evaluation.EvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a circuit between two DC states. It tells its lane how far to go, and reads the
 * result.
 */
abstract class Transient {
  final SizedCircuit sized;
  final double load;
  final OperatingPoint from;
  final OperatingPoint to;

  /** These two may change before a restart. */
  Drive drive;

  /** 1 for the usual steps, and less for steps with that share of their error. */
  double errorShare = 1;

  /** What the way back needs, if the run was taped and has ended well. */
  @Nullable TapedRun taped;

  private @Nullable EvaluationException failure;

  Transient(SizedCircuit sized, double load, OperatingPoint from, OperatingPoint to, Drive drive) {
    this.sized = sized;
    this.load = load;
    this.from = from;
    this.to = to;
    this.drive = drive;
  }

  /**
   * Is called after each step from the end of the inputs' ramps on, and has the lane step, settle,
   * restart or finish.
   *
   * @throws EvaluationException to give up
   */
  abstract void proceed(Lane lane);

  final void fail(EvaluationException reason) {
    failure = reason;
  }

  /** Throws what made it give up, if anything did. */
  final void requireSuccess() {
    if (failure != null) {
      throw failure;
    }
  }
}
