package org.cellsizer.timing.design;

import org.cellsizer.core.Decimals;
import org.cellsizer.core.evaluation.Bench;

/** Where the designs use a variant. */
final class WorkingPoint {
  /** Every edge counts this much, so that a variant on no critical path has a point too. */
  private static final double LEAST_SHARE = 1e-6;

  private WorkingPoint() {}

  /**
   * The mean slew and load of its timing edges, each weighted by its share in the period. The merit
   * has to be priced.
   */
  static Bench of(Variant variant, Merit merit, int corner) {
    double total = 0;
    double slew = 0;
    double load = 0;
    for (Site site : variant.sites()) {
      Merit.Scenario scenario = merit.scenarios.get(site.design).get(corner);
      DesignModel model = scenario.model();
      for (int unit : site.units) {
        for (int edge : model.edgesOf[unit]) {
          double weight =
              model.late.arrivals.flows[edge] * scenario.period().original + LEAST_SHARE;
          total += weight;
          slew += weight * model.late.slews[model.from[edge]];
          load += weight * model.loads[model.to[edge]];
        }
      }
    }
    Lookup.Axes axes = variant.family.axes[corner];
    Bench usual = merit.scenarios.get(0).get(corner).model().analysis.delays().tables().bench();
    return new Bench(
        usual.corner(),
        within(axes.loads(), load, total),
        within(axes.slews(), slew, total),
        usual.switchingRate());
  }

  private static double within(Lookup.Axis axis, double sum, double total) {
    return Decimals.rounded(total == 0 ? axis.point(1) : Math.max(axis.point(0), sum / total), 2);
  }
}
