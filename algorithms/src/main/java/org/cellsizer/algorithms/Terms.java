package org.cellsizer.algorithms;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Sample;

/** A sample's terms in one row: the objective's groups in turn, and then the limits. */
public final class Terms {
  private Terms() {}

  public static List<Reading> of(Sample sample) {
    List<Reading> terms = new ArrayList<>();
    sample.objective().forEach(terms::addAll);
    terms.addAll(sample.limits());
    return terms;
  }

  public static double[] values(Sample sample) {
    return of(sample).stream().mapToDouble(Reading::value).toArray();
  }

  /** A sample of the same shape with other terms. */
  public static Sample reshape(Sample shape, List<Reading> terms) {
    List<List<Reading>> objective = new ArrayList<>();
    int next = 0;
    for (List<Reading> group : shape.objective()) {
      objective.add(terms.subList(next, next + group.size()));
      next += group.size();
    }
    return new Sample(objective, terms.subList(next, terms.size()), shape.observed());
  }
}
