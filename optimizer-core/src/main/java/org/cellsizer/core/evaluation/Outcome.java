package org.cellsizer.core.evaluation;

import java.util.function.Supplier;

/** The end of one request in a batch, where a failure must not take the others with it. */
public sealed interface Outcome {
  /** The measurement, or an {@link EvaluationException} with the reason that there is none. */
  Measurement orThrow();

  /** Runs a measurement and keeps its failure as a value. */
  static Outcome of(Supplier<Measurement> measurement) {
    try {
      return new Measured(measurement.get());
    } catch (EvaluationException e) {
      return new Failed(e.reason());
    }
  }

  /** A request that was measured. */
  record Measured(Measurement measurement) implements Outcome {
    @Override
    public Measurement orThrow() {
      return measurement;
    }
  }

  /** A request that could not be measured. */
  record Failed(String reason) implements Outcome {
    @Override
    public Measurement orThrow() {
      throw new EvaluationException(reason);
    }
  }
}
