package org.cellsizer.algorithms.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.Terms;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Sample;

/**
 * Folds a sample into one smooth number. Each limit adds a quadratic penalty, and each group's
 * largest term is rounded off in the same way. Multipliers shift the penalties, so that the minimum
 * reaches the true one at a finite weight (Bertsekas, Constrained Optimization and Lagrange
 * Multiplier Methods, chapter 3).
 */
final class AugmentedLagrangian {
  /** One for each term, in the order of {@link Terms}. */
  private double[] multipliers;

  private double weight;

  AugmentedLagrangian(Sample first, double weight) {
    this.weight = weight;
    multipliers = new double[Terms.of(first).size()];
    multipliers = pulls(first);
    Arrays.fill(multipliers, multipliers.length - first.limits().size(), multipliers.length, 0);
  }

  /** The sum over the terms of pull x term - (pull - multiplier)^2 / (2 weight). */
  double value(Sample sample) {
    double[] terms = Terms.values(sample);
    double[] pulls = pulls(sample);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += pulls[i] * terms[i] - Math.pow(pulls[i] - multipliers[i], 2) / (2 * weight);
    }
    return sum;
  }

  /** The value's gradient, from a sample that has the terms' own. */
  double[] gradient(Sample sample) {
    List<Reading> terms = Terms.of(sample);
    double[] pulls = pulls(sample);
    double[] sum = new double[terms.get(0).gradient().length];
    for (int term = 0; term < pulls.length; term++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += pulls[term] * terms.get(term).gradient()[i];
      }
    }
    return sum;
  }

  /**
   * Takes the pulls at a minimum for multipliers, and raises the weight.
   *
   * @return how far the terms that pull are from their limits, or from their group's largest
   */
  double tighten(Sample minimum, double growth) {
    double[] pulls = pulls(minimum);
    double change =
        IntStream.range(0, pulls.length)
            .mapToDouble(i -> Math.abs(pulls[i] - multipliers[i]))
            .max()
            .orElseThrow();
    double distance = change / weight;
    multipliers = pulls;
    weight *= growth;
    return distance;
  }

  /** What the cost gains, at the margin, from breaking all limits by one. */
  double priceOfLimits(Sample shape) {
    return Arrays.stream(multipliers).skip((long) multipliers.length - shape.limits().size()).sum();
  }

  /** The value's slope by each term: not negative, and within a group summing to 1. */
  private double[] pulls(Sample sample) {
    double[] pulls = Terms.values(sample);
    Arrays.setAll(pulls, i -> multipliers[i] + weight * pulls[i]);
    int first = 0;
    for (List<Reading> group : sample.objective()) {
      double level = levelForUnitSum(Arrays.copyOfRange(pulls, first, first + group.size()));
      for (int i = first; i < first + group.size(); i++) {
        pulls[i] = group.size() == 1 ? 1 : pulls[i] - level;
      }
      first += group.size();
    }
    Arrays.setAll(pulls, i -> Math.max(0, pulls[i]));
    return pulls;
  }

  /** The level above which the values' excesses sum to 1. */
  private static double levelForUnitSum(double[] values) {
    Arrays.sort(values);
    double sum = -1;
    double level = Double.NEGATIVE_INFINITY;
    for (int i = values.length - 1; i >= 0 && values[i] > level; i--) {
      sum += values[i];
      level = sum / (values.length - i);
    }
    return level;
  }
}
