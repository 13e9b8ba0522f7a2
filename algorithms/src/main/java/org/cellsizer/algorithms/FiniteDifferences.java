package org.cellsizer.algorithms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/** Gradients for a problem that has none of its own, from one batch of samples. */
public final class FiniteDifferences {
  private FiniteDifferences() {}

  /** The sample at a point with the problem's own gradients, or else with differences. */
  public static Sample withGradients(Problem problem, double[] point, Sample here) {
    if (here.failed() || here.objective().get(0).get(0).gradient().length > 0) {
      return here;
    }
    return problem.hasGradients()
        ? problem.sampleWithGradients(point)
        : differentiate(problem, point, here);
  }

  /** The sample at a point, with gradients. A variable whose probe fails gets a slope of zero. */
  private static Sample differentiate(Problem problem, double[] point, Sample here) {
    double step = problem.differenceStep();
    List<double[]> probes = new ArrayList<>();
    List<Integer> moved = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      Variable variable = problem.variables().get(i);
      double[] probe = point.clone();
      boolean roomAbove =
          variable.upper() - point[i] >= Math.min(step, point[i] - variable.lower());
      probe[i] = variable.clamp(point[i] + (roomAbove ? step : -step));
      if (probe[i] != point[i]) {
        probes.add(probe);
        moved.add(i);
      }
    }
    double[] values = Terms.values(here);
    double[][] gradients = new double[values.length][point.length];
    List<Sample> samples = problem.sampleAll(probes);
    for (int k = 0; k < samples.size(); k++) {
      int i = moved.get(k);
      double[] there = Terms.values(samples.get(k));
      for (int term = 0; term < there.length; term++) {
        gradients[term][i] = (there[term] - values[term]) / (probes.get(k)[i] - point[i]);
      }
    }
    return Terms.reshape(
        here,
        IntStream.range(0, values.length)
            .mapToObj(term -> new Reading(values[term], gradients[term]))
            .toList());
  }
}
