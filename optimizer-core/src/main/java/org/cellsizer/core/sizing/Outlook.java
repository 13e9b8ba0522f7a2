package org.cellsizer.core.sizing;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.ModelStep;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/**
 * What sizing would make of some changes of device at one set of widths. Their measured effects are
 * added up, and the widths then take one step on their gradients.
 */
final class Outlook {
  /** In units of the cost. Gates' delays bend about this much with the logarithm of a width. */
  private static final double CURVATURE = 0.5;

  private static final double LONGEST_MOVE = 0.6;

  /** What a broken limit counts for, in units of the cost. */
  private static final double PENALTY = 50;

  /** With gradients, if any width is free. */
  private final Sample here;

  private final double[] least;
  private final double[] most;
  private final boolean hasFreeWidths;

  /** The problem starts at the widths in question, at which the cell works. */
  Outlook(SizingProblem problem) {
    List<Variable> variables = problem.variables();
    double[] point = variables.stream().mapToDouble(Variable::start).toArray();
    least =
        variables.stream()
            .mapToDouble(each -> Math.min(0, Math.max(-LONGEST_MOVE, each.lower() - each.start())))
            .toArray();
    most =
        variables.stream()
            .mapToDouble(each -> Math.max(0, Math.min(LONGEST_MOVE, each.upper() - each.start())))
            .toArray();
    Sample values = problem.sample(point);
    Problem smooth = problem.smoothed().orElse(problem);
    boolean movable = variables.stream().anyMatch(each -> each.upper() > each.lower());
    Sample sloped =
        !movable || values.failed()
            ? Sample.FAILED
            : smooth.hasGradients()
                ? smooth.sampleWithGradients(point)
                : differences(smooth, point);
    hasFreeWidths = !sloped.failed();
    here =
        hasFreeWidths
            ? combined(
                values, sloped, (value, slope) -> new Reading(value.value(), slope.gradient()))
            : values;
  }

  private Sample differences(Problem problem, double[] point) {
    Sample centre = problem.sample(point);
    Sample sloped =
        combined(
            centre, centre, (value, same) -> new Reading(value.value(), new double[point.length]));
    for (int i = 0; i < point.length; i++) {
      int axis = i;
      double step =
          most[i] > -least[i]
              ? Math.min(most[i], problem.differenceStep())
              : Math.max(least[i], -problem.differenceStep());
      double[] next = point.clone();
      next[i] += step;
      Sample there = step == 0 ? Sample.FAILED : problem.sample(next);
      if (!there.failed()) {
        sloped =
            combined(
                sloped,
                there,
                (term, other) -> {
                  double[] gradient = term.gradient().clone();
                  gradient[axis] = (other.value() - term.value()) / step;
                  return new Reading(term.value(), gradient);
                });
      }
    }
    return sloped;
  }

  private static Sample combined(Sample first, Sample second, BinaryOperator<Reading> rule) {
    BinaryOperator<List<Reading>> each =
        (some, others) ->
            IntStream.range(0, some.size())
                .mapToObj(i -> rule.apply(some.get(i), others.get(i)))
                .toList();
    return new Sample(
        IntStream.range(0, first.objective().size())
            .mapToObj(i -> each.apply(first.objective().get(i), second.objective().get(i)))
            .toList(),
        each.apply(first.limits(), second.limits()));
  }

  Sample here() {
    return here;
  }

  /** What a change does by itself, given the sample with it. */
  Sample effectOf(Sample changed) {
    return combined(changed, here, (after, before) -> Reading.of(after.value() - before.value()));
  }

  static Sample plus(Sample sample, Sample effect) {
    return combined(sample, effect, (term, change) -> term.plus(change.value()));
  }

  /** The cost after the step, with a penalty on the limits that stay broken. */
  double merit(Sample sample) {
    double scale = Math.max(Math.abs(here.cost()), 1e-3);
    double asItIs = sample.cost() + PENALTY * scale * sample.violation();
    if (!hasFreeWidths) {
      return asItIs;
    }
    return ModelStep.of(
            sample,
            MatrixUtils.createRealIdentityMatrix(least.length).scalarMultiply(CURVATURE * scale),
            least,
            most,
            PENALTY * scale)
        .map(step -> step.cost() + PENALTY * scale * step.violation())
        .orElse(asItIs);
  }
}
