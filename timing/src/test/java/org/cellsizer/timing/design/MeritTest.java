package org.cellsizer.timing.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

/** The search's model against hand calculations, the timer, and its own finite differences. */
class MeritTest {
  private static final DesignMethod METHOD =
      Designs.method(new LinearDelays(0.2), Optional.empty(), 1, true);

  private static final Design PIPELINE =
      Designs.of(
          """
          module top (input clk, input a, input b, output y);
            nand2 g1 (.A(a), .B(b), .Y(d));
            dff   r1 (.D(d), .CLK(clk), .Q(q));
            nor2  g2 (.A(q), .B(a), .Y(n));
            nand2 g3 (.A(n), .B(q), .Y(m));
            dff   r2 (.D(m), .CLK(clk), .Q(p));
            inv   g4 (.A(p), .Y(y));
          endmodule
          """,
          """
          create_clock -period 2 clk
          set_input_delay -clock clk 0.02 {a b}
          set_output_delay -clock clk 0.1 y
          set_driving_cell -lib_cell inv {a b}
          """);

  private final ModelledDesigns modelled =
      new ModelledDesigns(List.of(PIPELINE), METHOD, METHOD.evaluator());
  private final Merit merit = new Merit(modelled, DesignGoal.DEFAULT);

  /** Frees every cell, and measures it with gradients at random widths near its own. */
  private void scatter() {
    Random random = new Random(2);
    for (Family family : modelled.families) {
      Variant variant =
          new Variant(
              family,
              Arrays.stream(family.originalLeaders())
                  .map(width -> width * random.nextDouble(0.8, 1.3))
                  .toArray(),
              false);
      variant.snap();
      variant.bound();
      new Sampler(METHOD.evaluator(), METHOD.benches()).measure(variant, Sampler.Mode.BOTH, true);
      family.variants.set(0, variant);
      family.sites.forEach(site -> site.variant = variant);
    }
  }

  @Test
  void itFollowsTheTimerToOtherWidthsAndPins() {
    double before = merit.scenarios.get(0).get(0).period().original;
    scatter();
    modelled.sites.stream()
        .filter(site -> site.maySwap)
        .forEach(site -> site.permutation = site.variant.family.permutations.size() - 1);
    merit.evaluate();
    DesignFigures timed =
        SignOff.of(
                new ModelledDesigns(
                    new Candidate(modelled, new Designs()).designs, METHOD, METHOD.evaluator()))
            .worst(0);

    assertThat(Math.abs(timed.period() / before - 1)).isGreaterThan(0.01);
    assertThat(merit.scenarios.get(0).get(0).period().value)
        .isCloseTo(timed.period(), withinPercentage(0.01));
  }

  @Test
  void itsGradientIsThatOfItsValue() {
    scatter();
    merit.terms().forEach(term -> term.weight = 1 / term.scale);
    merit.evaluate();
    merit.price();
    merit.priceEntries();
    double steepest = 0;
    for (Variant variant : modelled.variants().toList()) {
      WidthCosts costs = variant.costs(variant.prices);
      for (int i = 0; i < variant.widths.length; i++) {
        double difference =
            (meritWith(variant, i, 1.001) - meritWith(variant, i, 1 / 1.001))
                / (2 * Math.log(1.001));
        assertThat(costs.slope(i))
            .as("%s %d", variant.family.cell.name(), i)
            .isCloseTo(difference, within(0.002 + 0.02 * Math.abs(difference)));
        steepest = Math.max(steepest, Math.abs(difference));
      }
    }
    assertThat(steepest).isGreaterThan(0.05);
  }

  private double meritWith(Variant variant, int width, double factor) {
    variant.widths[width] *= factor;
    variant.predict();
    double value = merit.evaluate();
    variant.widths[width] /= factor;
    variant.predict();
    return value;
  }

  @Test
  void powerIsThatOfTheNetsTheCellsAndTheLeakage() {
    Design inverter =
        Designs.of("module top (input a, output y); inv g (.A(a), .Y(y)); endmodule", "");

    // 1e7 edges a second: 3 fJ each, and for every two the 4.5 fF pin and the 20 fF load; 0.75 or
    // 1.5 um leaks.
    assertThat(
            SignOff.of(new ModelledDesigns(List.of(inverter), METHOD, METHOD.evaluator()))
                .worst(0)
                .power())
        .isCloseTo(1e7 * (3e-15 + 24.5e-15 * 2.5 * 2.5 / 2) + 1.125e-9, withinPercentage(0.001));
  }
}
