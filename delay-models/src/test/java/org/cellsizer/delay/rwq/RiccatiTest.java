package org.cellsizer.delay.rwq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The analytic step against numerical integration. */
class RiccatiTest {
  private static double integrated(Riccati equation, double time) {
    double[] x = {0};
    new DormandPrince853Integrator(1e-12, time, 1e-10, 1e-10)
        .integrate(
            new FirstOrderDifferentialEquations() {
              @Override
              public int getDimension() {
                return 1;
              }

              @Override
              public void computeDerivatives(double t, double[] y, double[] slope) {
                slope[0] =
                    equation.k * y[0] * y[0]
                        + (equation.p1 * t + equation.p0) * y[0]
                        + equation.q2 * t * t
                        + equation.q1 * t
                        + equation.q0;
              }
            },
            0,
            x,
            time,
            x);
    return x[0];
  }

  /** A node with some time constants in a unit of time, and a volt or so to go. */
  private static Riccati draw(SplittableRandom random, double rate) {
    Riccati equation = new Riccati();
    equation.p0 = -rate;
    equation.p1 = rate * random.nextDouble(-0.3, 0.3);
    equation.k = rate * random.nextDouble(-0.15, 0.15);
    equation.q0 = rate * random.nextDouble(-0.5, 0.5);
    equation.q1 = rate * random.nextDouble(-0.3, 0.3);
    equation.q2 = rate * random.nextDouble(-0.03, 0.03);
    return equation;
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1e-4", "1.2, 2e-4", "5, 2e-2", "40, 4e-3", "3000, 1e-4"})
  void agreesAtTheEndOfAStep(double rate, double volts) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      Riccati equation = draw(random, rate);
      double span = equation.solve(1);
      assertThat(span).isEqualTo(1);
      assertThat(equation.at(span)).isCloseTo(integrated(equation, span), within(volts));
    }
  }

  @Test
  void followsTheFastPartOfAStiffStep() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 100; i++) {
      Riccati equation = draw(random, 200);
      equation.solve(1);
      assertThat(equation.at(0.005)).isCloseTo(integrated(equation, 0.005), within(3e-3));
    }
  }

  /** A source follower, x' = (1 - x)^2, has no time constant at its end: x = t / (1 + t). */
  @Test
  void takesOnlyAsLongAStepAsItsSeriesIsGoodFor() {
    Riccati follower = new Riccati();
    follower.k = 1;
    follower.p0 = -2;
    follower.q0 = 1;
    double span = follower.solve(100);
    assertThat(span).isBetween(0.1, 1.0);
    assertThat(follower.at(span)).isCloseTo(span / (1 + span), within(5e-3));
  }
}
