package org.cellsizer.core.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Joins the estimates of the prepared cells that make up another. */
final class Estimates {
  private Estimates() {}

  /** Empty if either is, and the second is then not asked for. */
  static Optional<List<Measurement>> join(
      Optional<List<Measurement>> first,
      Supplier<Optional<List<Measurement>>> second,
      BinaryOperator<Measurement> joint) {
    return first.flatMap(
        ones ->
            second
                .get()
                .map(
                    others ->
                        IntStream.range(0, ones.size())
                            .mapToObj(i -> joint.apply(ones.get(i), others.get(i)))
                            .toList()));
  }
}
