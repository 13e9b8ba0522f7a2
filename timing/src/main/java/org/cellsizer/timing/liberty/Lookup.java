package org.cellsizer.timing.liberty;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of a Liberty file in SI units, with slews as the time between their thresholds.
 *
 * @param values the last axis runs fastest
 */
record Lookup(List<Axis> axes, List<Double> values) {
  /** What an axis runs over. */
  enum Variable {
    SLEW,
    LOAD,
    RELATED_SLEW,
    CONSTRAINED_SLEW,
    OTHER;

    static Variable of(String name) {
      return switch (name) {
        case "input_net_transition", "input_transition_time" -> SLEW;
        case "total_output_net_capacitance" -> LOAD;
        case "related_pin_transition" -> RELATED_SLEW;
        case "constrained_pin_transition" -> CONSTRAINED_SLEW;
        default -> OTHER;
      };
    }
  }

  record Axis(Variable variable, List<Double> points) {}

  /** Files round their axes, so points that differ by less than this share are one. */
  static final double SAME = 1e-4;

  /** On the line through the two nearest points of an axis. */
  static double along(List<Double> axis, double point, IntToDoubleFunction values) {
    if (axis.size() == 1) {
      return values.applyAsDouble(0);
    }
    int low = 0;
    while (low < axis.size() - 2 && axis.get(low + 1) <= point) {
      low++;
    }
    double share = (point - axis.get(low)) / (axis.get(low + 1) - axis.get(low));
    return (1 - share) * values.applyAsDouble(low) + share * values.applyAsDouble(low + 1);
  }

  /** Every combination of the points of some axes, in the order of a table's values. */
  static List<Map<Variable, Double>> grid(List<Axis> axes) {
    List<Map<Variable, Double>> points = List.of(new EnumMap<>(Variable.class));
    for (Axis axis : axes) {
      points =
          points.stream()
              .flatMap(
                  point ->
                      axis.points().stream()
                          .map(
                              value -> {
                                Map<Variable, Double> longer = new EnumMap<>(Variable.class);
                                longer.putAll(point);
                                longer.put(axis.variable(), value);
                                return longer;
                              }))
              .toList();
    }
    return points;
  }

  /** The value at a point; the worst along any axis that the point lacks. */
  double at(Map<Variable, Double> point) {
    return at(point, 0, 0);
  }

  private double at(Map<Variable, Double> point, int depth, int offset) {
    if (depth == axes.size()) {
      return values.get(offset);
    }
    List<Double> axis = axes.get(depth).points();
    IntToDoubleFunction inner = index -> at(point, depth + 1, offset * axis.size() + index);
    Double place = point.get(axes.get(depth).variable());
    return place == null
        ? IntStream.range(0, axis.size()).mapToDouble(inner).max().orElseThrow()
        : along(axis, place, inner);
  }

  Set<Variable> variables() {
    return axes.stream().map(Axis::variable).collect(Collectors.toSet());
  }

  /** Whether a slew is within the table. Beyond its end the cell was found not to work. */
  boolean reaches(Variable variable, double point) {
    return variable == Variable.LOAD
        || axes.stream()
            .noneMatch(
                axis ->
                    axis.variable() == variable
                        && point > (1 + SAME) * Collections.max(axis.points()));
  }
}
