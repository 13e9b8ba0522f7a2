package org.cellsizer.delay.rwq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.ngspice.Deck;
import org.cellsizer.delay.ngspice.Ngspice;
import org.cellsizer.delay.ngspice.Plot;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit on the four transistors of Dharchoudhury and Kang's Table I, as ngspice has them. */
class RegionFitTest {
  private static final Map<String, String> CARDS =
      Map.of(
          "n2", "nmos level=2 tox=250e-10 uo=600 vto=0.8 nsub=9.63e14 lambda=0.015",
          "p2", "pmos level=2 tox=250e-10 uo=300 vto=-0.9 nsub=1.05e16 lambda=0.026",
          "n3", "nmos level=3 tox=203e-10 uo=762 vto=0.73 nsub=1.75e16 vmax=1.49e5 kappa=9.51e-2",
          "p3", "pmos level=3 tox=203e-10 uo=254 vto=-0.97 nsub=2.15e16 vmax=1.82e5 kappa=3.22e-2");

  private static List<IvPoint> curves(String device) {
    boolean present = Ngspice.locate(Optional.empty()).isPresent();
    assertThat(present || !"true".equals(System.getenv("CI"))).as("ngspice is installed").isTrue();
    Assumptions.assumeTrue(present, "ngspice is not installed");
    int sign = device.startsWith("n") ? 1 : -1;
    Deck deck =
        new Deck(
            device, new Corner("c", devices -> ".model m " + CARDS.get(device), 5, 27), Map.of());
    deck.add("vg g 0 0\nvd d 0 0\nm1 d g 0 0 m l=0.8u w=" + (sign > 0 ? "10u" : "20u"));
    deck.command("save v(g) v(d) i(vd)");
    deck.analyse(
        "dc vd "
            + 0.25 * sign
            + " "
            + 5 * sign
            + " "
            + 0.25 * sign
            + " vg 0 "
            + 5 * sign
            + " "
            + 0.25 * sign);
    Plot plot =
        Ngspice.find(
                new SimulatorSettings(
                    "ngspice", Optional.empty(), Optional.empty(), SimulatorSettings.USUAL_TIME),
                "test")
            .run(List.of(deck))
            .get(0)
            .read(plots -> plots.get(0));
    return IntStream.range(0, plot.vector("v(g)").length)
        .mapToObj(
            i ->
                new IvPoint(
                    sign * plot.vector("v(g)")[i],
                    sign * plot.vector("v(d)")[i],
                    0,
                    -sign * plot.vector("i(vd)")[i]))
        .toList();
  }

  /** The root mean square, over the largest current. */
  private static double error(List<IvPoint> points, QuadraticModel model, double threshold) {
    double largest = points.stream().mapToDouble(IvPoint::current).max().orElseThrow();
    return Math.sqrt(
        points.stream()
            .mapToDouble(
                point ->
                    Math.pow(
                        model.current(point.vgs() - threshold, point.vds())
                            - point.current() / largest,
                        2))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"n2", "p2", "n3", "p3"})
  void everySearchGivesACloseContinuousAndRisingFit(String device) {
    List<IvPoint> points = curves(device);
    double threshold = IvPoint.threshold(points).orElseThrow();
    RegionFit fit = new RegionFit(points, threshold);
    for (FitSettings.Search search : FitSettings.Search.values()) {
      QuadraticModel model = PartitionSearch.best(fit, 3, search);
      assertThat(error(points, model, threshold)).as(search.name()).isLessThan(0.03);
      if (device.startsWith("n")) {
        // The slopes that the paper gives for its NMOS fits.
        assertThat(model.slope).isCloseTo(device.equals("n2") ? 1.08 : 0.38, withinPercentage(12));
      }
      double step = 0.01;
      for (double vgse = step; vgse < fit.mostVgse - step; vgse += 7 * step) {
        assertThat(model.current(vgse, 0)).isZero();
        for (double vds = 0; vds < fit.mostVds - step; vds += step) {
          assertThat(model.current(vgse, vds + step) - model.current(vgse, vds))
              .isBetween(-1e-9, 2 * step);
          assertThat(model.current(vgse + step, vds) - model.current(vgse, vds))
              .isBetween(-1e-9, 2 * step);
        }
      }
    }
  }

  @Test
  void aSquareLawIsFoundExactly() {
    List<IvPoint> points = new ArrayList<>();
    for (double vgse = 0.1; vgse < 4; vgse += 0.1) {
      for (double vds = 0.1; vds < 5; vds += 0.1) {
        double across = Math.min(vds, vgse);
        points.add(new IvPoint(vgse + 1, vds, 0, (vgse - across / 2) * across));
      }
    }
    assertThat(IvPoint.threshold(points).orElseThrow()).isCloseTo(1, within(1e-9));
    QuadraticModel model =
        PartitionSearch.best(new RegionFit(points, 1), 2, FitSettings.Search.GUIDED);
    assertThat(model.slope).isCloseTo(1, within(0.01));
    assertThat(error(points, model, 1)).isLessThan(1e-3);
  }
}
