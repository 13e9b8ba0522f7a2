package org.cellsizer.cli.plan;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.api.CellPlan;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;

/** A cell's plan while its layers are laid over each other. */
final class Draft {
  /** The kinds of {@link Cost}. */
  enum Form {
    SUM,
    PRODUCT,
    COMPROMISE
  }

  final CellPlan plan = new CellPlan();
  final Map<Metric, Limit> limits = new LinkedHashMap<>();
  final Map<Metric, Limit> levels = new EnumMap<>(Metric.class);
  Map<Metric, Double> weights = Map.of();

  /** Whether the weights were written as a product, which outranks the form. */
  boolean exponents;

  /** Whether an objective or a limit was given, so that the default goal is off. */
  boolean hasGoal;

  Form form = Form.SUM;
  Cost.Norm norm = Cost.Norm.TWO;

  /** The plan, with the standard goal if no layer gave another. */
  CellPlan finish(Goal standard) {
    return plan.goal(goal(standard));
  }

  private Goal goal(Goal standard) {
    Map<Metric, Double> shares = new EnumMap<>(Metric.class);
    shares.putAll(weights);
    boolean compromise = form == Form.COMPROMISE && !exponents;
    if (shares.isEmpty() && compromise) {
      levels.keySet().forEach(metric -> shares.put(metric, 1.0));
    }
    if (shares.isEmpty()) {
      if (form != Form.SUM) {
        throw new InputException(
            "a " + Choices.label(form) + " needs its metrics; give weights, like delay=1,energy=1");
      }
      return hasGoal ? Goal.minimize(Metric.DELAY, List.copyOf(limits.values())) : standard;
    }
    Cost cost = exponents || form == Form.PRODUCT ? Cost.PRODUCT : Cost.SUM;
    if (compromise) {
      for (Metric metric : levels.keySet()) {
        if (!shares.containsKey(metric)) {
          throw new InputException(
              metric.label()
                  + " has a level but no weight; give it one, or make the level a limit");
        }
      }
      cost = new Cost.Compromise(norm, List.copyOf(levels.values()));
    }
    return new Goal(shares, List.copyOf(limits.values()), cost);
  }
}
