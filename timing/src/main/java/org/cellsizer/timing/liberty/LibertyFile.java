package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/**
 * A library's groups with what gives their numbers a meaning: its units and its table templates.
 */
final class LibertyFile {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern UNIT = Pattern.compile("(\\d+\\.?\\d*)[\\s,]*([fpnum]?)([svwf])");
  private static final int MAX_AXES = 3;

  final String name;
  final Group library;
  final double time;
  final double capacitance;
  final double voltage;
  final double leakage;

  /** The unit of a slew, as time between its thresholds. */
  final double slew;

  private final Map<List<String>, Group> templates = new HashMap<>();

  LibertyFile(String name, Group library) {
    this.name = name;
    this.library = library;
    if (library.find("capacitive_load_unit").isEmpty()) {
      throw fault(
          library.line,
          "the library has no capacitive_load_unit; add one, like capacitive_load_unit (1, pf);");
    }
    time = unit("time_unit", "s", "1ns");
    capacitance = unit("capacitive_load_unit", "f", "1, pf");
    voltage = unit("voltage_unit", "v", "1V");
    leakage = unit("leakage_power_unit", "w", "1nW");
    slew = time * number(library, "slew_derate_from_library", 1);
    if (!(slew > 0)) {
      throw fault(
          library.find("slew_derate_from_library").orElseThrow().line(),
          "slew_derate_from_library must be above zero; correct it");
    }
    library.groups.forEach(group -> templates.put(List.of(group.type, group.name()), group));
  }

  InputException fault(int line, String message) {
    return new InputException(new SourceLocation(name, line), message);
  }

  /** The example is also what holds if the file states none. */
  private double unit(String attribute, String letter, String example) {
    Optional<Attribute> stated = library.find(attribute);
    Matcher unit =
        UNIT.matcher(stated.map(Attribute::value).orElse(example).toLowerCase(Locale.ROOT));
    if (!unit.matches()
        || !unit.group(3).equals(letter)
        || Double.parseDouble(unit.group(1)) == 0) {
      throw fault(
          stated.orElseThrow().line(),
          "'" + stated.get().value() + "' is no " + attribute + "; write it like " + example);
    }
    return Double.parseDouble(
        unit.group(1)
            + "e"
            + (unit.group(2).isEmpty() ? 0 : -3 * (1 + "munpf".indexOf(unit.group(2)))));
  }

  private double number(String text, Attribute attribute) {
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw fault(
          attribute.line(),
          "'" + text + "' in " + attribute.name() + " is not a number; correct it");
    }
    return value;
  }

  double number(Group group, String attribute, double absent) {
    return group.find(attribute).map(own -> number(own.value(), own)).orElse(absent);
  }

  List<Double> numbers(Attribute attribute) {
    return Stream.of(attribute.value().split("[\\s,]+", -1))
        .filter(text -> !text.isEmpty())
        .map(text -> number(text, attribute))
        .toList();
  }

  /** The pins of a cell, also those of its buses and bundles. */
  static Stream<Group> pins(Group cell) {
    return cell.groups.stream()
        .flatMap(
            group ->
                switch (group.type) {
                  case "pin" -> Stream.of(group);
                  case "bus", "bundle" -> group.all("pin");
                  default -> Stream.empty();
                });
  }

  /** Whether a group is one of the tables that are measured. */
  static boolean isTable(Group group) {
    return group.type.matches("cell_(rise|fall)|(rise|fall)_(transition|constraint|power)|power");
  }

  /** The unit of a table's values. That of energy is capacitance times the square of voltage. */
  double unitOf(Group table) {
    return table.type.endsWith("power")
        ? capacitance * voltage * voltage
        : table.type.endsWith("transition") ? slew : time;
  }

  double unitOf(Lookup.Variable variable) {
    return switch (variable) {
      case LOAD -> capacitance;
      case OTHER -> 1;
      default -> slew;
    };
  }

  /** Reads a table, which stands in the group {@code parent}. */
  Lookup lookup(Group parent, Group table) {
    List<Lookup.Axis> axes = table.name().equals("scalar") ? List.of() : axes(parent, table);
    Attribute stated =
        table
            .find("values")
            .orElseThrow(
                () ->
                    fault(
                        table.line, table.type + " has no values; add them, or remove the table"));
    List<Double> values = numbers(stated);
    double expected =
        axes.stream().mapToDouble(axis -> axis.points().size()).reduce(1, (a, b) -> a * b);
    boolean ragged =
        axes.size() == 2
            && stated.written().size() > 1
            && stated.written().get(0).contains(",")
            && stated.written().size() != axes.get(0).points().size();
    if (values.size() != expected || ragged) {
      throw fault(
          stated.line(),
          table.type
              + " has "
              + values.size()
              + " values in "
              + stated.written().size()
              + " rows, but its indices have "
              + axes.stream()
                  .map(axis -> String.valueOf(axis.points().size()))
                  .reduce((a, b) -> a + " x " + b)
                  .orElse("1")
              + " points; correct the one or the other");
    }
    double unit = unitOf(table);
    return new Lookup(axes, values.stream().map(value -> value * unit).toList());
  }

  private List<Lookup.Axis> axes(Group parent, Group table) {
    String type = table.type.endsWith("power") ? "power_lut_template" : "lu_table_template";
    Group template = templates.get(List.of(type, table.name()));
    if (template == null) {
      throw fault(
          table.line,
          "no " + type + " is named '" + table.name() + "'; define it, or correct the name");
    }
    List<Lookup.Axis> axes = new ArrayList<>();
    for (int i = 1; i <= MAX_AXES && template.find("variable_" + i).isPresent(); i++) {
      String index = "index_" + i;
      Attribute stated =
          table
              .find(index)
              .or(() -> template.find(index))
              .orElseThrow(
                  () ->
                      fault(
                          table.line,
                          "neither " + table.type + " nor its template has " + index + "; add it"));
      List<Double> points = numbers(stated);
      if (points.isEmpty()
          || points.get(0) < 0
          || IntStream.range(1, points.size()).anyMatch(k -> points.get(k) <= points.get(k - 1))) {
        throw fault(stated.line(), index + " must rise from zero or more; correct it");
      }
      Lookup.Variable variable = Lookup.Variable.of(template.get("variable_" + i));
      // The two edges of a pulse have one slew, by either name.
      boolean pulse =
          variable == Lookup.Variable.CONSTRAINED_SLEW
              && parent.get("timing_type").equals(CheckKey.Relation.PULSE);
      axes.add(
          new Lookup.Axis(
              pulse ? Lookup.Variable.RELATED_SLEW : variable,
              points.stream().map(point -> point * unitOf(variable)).toList()));
    }
    return axes;
  }
}
