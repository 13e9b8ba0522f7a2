package org.cellsizer.algorithms.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.algorithms.Search;
import org.cellsizer.core.optimization.Sample;

/**
 * Simulated annealing. A move shifts a few variables, or follows the line between two earlier
 * points, which carries the walk along valleys and limits.
 */
public final class Annealing extends RandomMethod {
  /** Temperatures, as shares of the present cost. */
  private static final double HOT = 1e-2;

  private static final double COLD = 5e-5;
  private static final double SHARE_TO_ACCEPT = 0.3;
  private static final double ADAPTATION = 0.15;
  private static final double FIRST_STEP = 0.3;
  private static final int MEMORY_PER_VARIABLE = 15;

  @Override
  public String name() {
    return "annealing";
  }

  @Override
  void explore(Landscape landscape, SplittableRandom random) {
    Search search = landscape.search();
    double[] point = search.best();
    Sample here = search.bestSample();
    List<double[]> past = new ArrayList<>();
    double step = FIRST_STEP;
    for (double progress = 0; progress < 1; progress = landscape.progress()) {
      boolean follows = past.size() > 2 && random.nextInt(3) == 0;
      double[] trial =
          search.onGrid(
              follows ? followed(point, past, random) : shifted(search, point, step, random));
      Sample there = landscape.sample(trial);
      double rise = Landscape.height(there, progress) - Landscape.height(here, progress);
      double temperature = HOT * Math.pow(COLD / HOT, progress) * Math.abs(here.cost());
      boolean accepted = rise <= 0 || random.nextDouble() < Math.exp(-rise / temperature);
      if (!follows) {
        step = Math.min(1, step * Math.exp(ADAPTATION * ((accepted ? 1 : 0) - SHARE_TO_ACCEPT)));
      }
      if (accepted && !Arrays.equals(trial, point)) {
        past.add(point);
        if (past.size() > MEMORY_PER_VARIABLE * point.length) {
          past.remove(0);
        }
        point = trial;
        here = there;
        search.reached(here);
      }
    }
  }

  private static double[] shifted(
      Search search, double[] point, double step, SplittableRandom random) {
    double[] trial = point.clone();
    do {
      int i = random.nextInt(point.length);
      trial[i] = search.variables().get(i).clamp(trial[i] + step * random.nextGaussian());
    } while (random.nextBoolean());
    return trial;
  }

  private static double[] followed(double[] point, List<double[]> past, SplittableRandom random) {
    double[] line =
        MathArrays.ebeSubtract(
            past.get(random.nextInt(past.size())), past.get(random.nextInt(past.size())));
    return MathArrays.ebeAdd(point, MathArrays.scale(random.nextGaussian(), line));
  }
}
