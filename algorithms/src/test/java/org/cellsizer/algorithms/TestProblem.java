package org.cellsizer.algorithms;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/** A problem with a known least cost, over a fine grid. It refuses any point outside its bounds. */
final class TestProblem implements Problem {
  private static final double SPACING = 1e-5;

  final double optimum;
  int evaluations;
  int batches;

  private final String name;
  private final List<Variable> variables;
  private final Function<double[], Sample> functions;

  TestProblem(
      String name,
      double optimum,
      double lower,
      double upper,
      double[] start,
      Function<double[], Sample> functions) {
    this.name = name;
    this.optimum = optimum;
    this.functions = functions;
    int steps = (int) Math.round((upper - lower) / SPACING);
    double[] levels =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> lower + (upper - lower) * i / steps)
            .toArray();
    variables =
        Arrays.stream(start).mapToObj(value -> new Variable(levels, new double[0], value)).toList();
  }

  static Sample sampleOf(double[] terms, double... limits) {
    return new Sample(
        List.of(Arrays.stream(terms).mapToObj(Reading::of).toList()),
        Arrays.stream(limits).mapToObj(Reading::of).toList());
  }

  static double[] of(double... values) {
    return values;
  }

  private static double square(double value) {
    return value * value;
  }

  /** From Moré, Garbow and Hillstrom (1981), like the next two. */
  static TestProblem rosenbrock() {
    return new TestProblem(
        "Rosenbrock",
        0,
        -2,
        2,
        of(-1.2, 1),
        x -> sampleOf(of(100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]))));
  }

  static TestProblem beale() {
    return new TestProblem(
        "Beale",
        0,
        -1,
        4,
        of(1, 1),
        x ->
            sampleOf(
                of(
                    square(1.5 - x[0] * (1 - x[1]))
                        + square(2.25 - x[0] * (1 - x[1] * x[1]))
                        + square(2.625 - x[0] * (1 - Math.pow(x[1], 3))))));
  }

  static TestProblem powellSingular() {
    return new TestProblem(
        "Powell singular",
        0,
        -2,
        4,
        of(3, -1, 0, 1),
        x ->
            sampleOf(
                of(
                    square(x[0] + 10 * x[1])
                        + 5 * square(x[2] - x[3])
                        + Math.pow(x[1] - 2 * x[2], 4)
                        + 10 * Math.pow(x[0] - x[3], 4))));
  }

  /** Charalambous and Bandler's minimax problem. */
  static TestProblem cb2() {
    return new TestProblem(
        "CB2",
        1.9522245,
        -2,
        2,
        of(2, 2),
        x ->
            sampleOf(
                of(
                    x[0] * x[0] + Math.pow(x[1], 4),
                    square(2 - x[0]) + square(2 - x[1]),
                    2 * Math.exp(x[1] - x[0]))));
  }

  /** Four stages that drive 256 units are fastest with an effort of 4 each. */
  static TestProblem inverterChain() {
    return new TestProblem(
        "inverter chain",
        1,
        0,
        6,
        of(0, 0, 0),
        x ->
            sampleOf(
                of(
                    (Math.exp(x[0])
                            + Math.exp(x[1] - x[0])
                            + Math.exp(x[2] - x[1])
                            + 256 * Math.exp(-x[2]))
                        / 16)));
  }

  /** Hock and Schittkowski (1981), number 22: two limits bind, and the start breaks both. */
  static TestProblem hs22() {
    return new TestProblem(
        "HS22",
        1,
        -1,
        3,
        of(2, 2),
        x ->
            sampleOf(of(square(x[0] - 2) + square(x[1] - 1)), x[0] + x[1] - 2, x[0] * x[0] - x[1]));
  }

  static TestProblem hs35() {
    return new TestProblem(
        "HS35",
        1.0 / 9,
        0,
        3,
        of(0.5, 0.5, 0.5),
        x ->
            sampleOf(
                of(
                    9
                        - 8 * x[0]
                        - 6 * x[1]
                        - 4 * x[2]
                        + 2 * x[0] * x[0]
                        + 2 * x[1] * x[1]
                        + x[2] * x[2]
                        + 2 * x[0] * x[1]
                        + 2 * x[0] * x[2]),
                (x[0] + x[1] + 2 * x[2]) / 3 - 1));
  }

  /** Rosen and Suzuki's problem, whose least value is -44, over 44. */
  static TestProblem hs43() {
    return new TestProblem(
        "HS43",
        -1,
        -2,
        3,
        of(0, 0, 0, 0),
        x -> {
          double[] q = Arrays.stream(x).map(TestProblem::square).toArray();
          return sampleOf(
              of((q[0] + q[1] + 2 * q[2] + q[3] - 5 * x[0] - 5 * x[1] - 21 * x[2] + 7 * x[3]) / 44),
              (q[0] + q[1] + q[2] + q[3] + x[0] - x[1] + x[2] - x[3]) / 8 - 1,
              (q[0] + 2 * q[1] + q[2] + 2 * q[3] - x[0] - x[3]) / 10 - 1,
              (2 * q[0] + q[1] + q[2] + 2 * x[0] - x[1] - x[3]) / 5 - 1);
        });
  }

  /** A limit and a bound bind. The least value is -4.681818; the cost is over its size. */
  static TestProblem hs76() {
    return new TestProblem(
        "HS76",
        -1,
        0,
        3,
        of(0.5, 0.5, 0.5, 0.5),
        x ->
            sampleOf(
                of(
                    (x[0] * x[0]
                            + 0.5 * x[1] * x[1]
                            + x[2] * x[2]
                            + 0.5 * x[3] * x[3]
                            - x[0] * x[2]
                            + x[2] * x[3]
                            - x[0]
                            - 3 * x[1]
                            + x[2]
                            - x[3])
                        / 4.681818),
                (x[0] + 2 * x[1] + x[2] + x[3]) / 5 - 1,
                (3 * x[0] + x[1] + 2 * x[2] - x[3]) / 4 - 1,
                1 - (x[1] + 4 * x[2]) / 1.5));
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Sample sample(double[] point) {
    evaluations++;
    for (int i = 0; i < point.length; i++) {
      if (!(point[i] >= variables.get(i).lower() && point[i] <= variables.get(i).upper())) {
        throw new AssertionError("outside the bounds: " + Arrays.toString(point));
      }
    }
    return functions.apply(point);
  }

  @Override
  public List<Sample> sampleAll(List<double[]> points) {
    batches++;
    return Problem.super.sampleAll(points);
  }

  @Override
  public String toString() {
    return name;
  }
}
