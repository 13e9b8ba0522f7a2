package org.cellsizer.timing.liberty;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.timing.characterization.TableAxes;

/** Look-up tables in the units of the file, and the templates that they need. */
final class Tables {
  static final double NANOSECONDS = 1e9;
  static final double FEMTOFARADS = 1e15;
  static final double NANOWATTS = 1e9;

  /** The unit of energy is that of capacitance times a square volt. */
  static final double FEMTOJOULES = 1e15;

  private static final String SLEW = "input_net_transition";
  private static final String POWER_SLEW = "input_transition_time";
  private static final String LOAD = "total_output_net_capacitance";
  private static final String RELATED = "related_pin_transition";

  /** A value in SI units, by the indices on the two axes. */
  interface Values {
    double at(int first, int second);

    static Values worst(List<Values> all) {
      return (first, second) ->
          all.stream().mapToDouble(each -> each.at(first, second)).max().orElseThrow();
    }

    static Values mean(List<Values> all) {
      return (first, second) ->
          all.stream().mapToDouble(each -> each.at(first, second)).average().orElseThrow();
    }
  }

  private final Map<String, Group> templates = new TreeMap<>();

  Collection<Group> templates() {
    return templates.values();
  }

  Group time(String name, OutputAxes axes, Values values) {
    return table(
        name,
        "delay",
        List.of(SLEW, LOAD),
        List.of(times(axes.slews()), scaled(axes.loads(), FEMTOFARADS)),
        axes.listed(values),
        NANOSECONDS);
  }

  Group energy(String name, OutputAxes axes, Values values) {
    return table(
        name,
        "energy",
        List.of(POWER_SLEW, LOAD),
        List.of(times(axes.slews()), scaled(axes.loads(), FEMTOFARADS)),
        axes.listed(values),
        FEMTOJOULES);
  }

  Group quietEnergy(String name, TableAxes axes, Values values) {
    return table(
        name, "energy", List.of(POWER_SLEW), List.of(times(axes.slews())), values, FEMTOJOULES);
  }

  /** By the slew of the clock, and then of the data. */
  Group constraint(String name, TableAxes axes, Values values) {
    List<Double> slews = times(axes.checkSlews());
    return table(
        name,
        "constraint",
        List.of(RELATED, "constrained_pin_transition"),
        List.of(slews, slews),
        values,
        NANOSECONDS);
  }

  Group pulse(String name, TableAxes axes, Values values) {
    return table(
        name, "pulse", List.of(RELATED), List.of(times(axes.checkSlews())), values, NANOSECONDS);
  }

  private static List<Double> times(List<Double> values) {
    return scaled(values, NANOSECONDS);
  }

  private static List<Double> scaled(List<Double> values, double factor) {
    return values.stream().map(value -> value * factor).toList();
  }

  private Group table(
      String name,
      String kind,
      List<String> variables,
      List<List<Double>> axes,
      Values values,
      double unit) {
    String template =
        axes.stream()
            .map(axis -> String.valueOf(axis.size()))
            .collect(Collectors.joining("x", kind + "_", ""));
    templates.computeIfAbsent(
        template,
        unused -> {
          Group own =
              new Group(
                  kind.equals("energy") ? "power_lut_template" : "lu_table_template", template);
          IntStream.range(0, axes.size())
              .forEach(i -> own.word("variable_" + (i + 1), variables.get(i)));
          return indexed(own, axes);
        });
    List<List<Double>> rows =
        axes.size() == 1
            ? List.of(
                IntStream.range(0, axes.get(0).size())
                    .mapToObj(i -> unit * values.at(i, i))
                    .toList())
            : IntStream.range(0, axes.get(0).size())
                .mapToObj(
                    i ->
                        IntStream.range(0, axes.get(1).size())
                            .mapToObj(k -> unit * values.at(i, k))
                            .toList())
                .toList();
    return indexed(new Group(name, template), axes).rows("values", rows);
  }

  private static Group indexed(Group group, List<List<Double>> axes) {
    IntStream.range(0, axes.size()).forEach(i -> group.numbers("index_" + (i + 1), axes.get(i)));
    return group;
  }
}
