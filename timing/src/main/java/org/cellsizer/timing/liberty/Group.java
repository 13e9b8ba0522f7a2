package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cellsizer.core.Decimals;

/** A group of a Liberty file. Its attributes and inner groups are kept as text, in their order. */
final class Group {
  private static final int DIGITS = 6;

  private final String head;
  private final List<String> lines = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<String> lastLines = new ArrayList<>();

  /** The names are put in quotes. */
  Group(String type, String... names) {
    head =
        type
            + " ("
            + Arrays.stream(names).map(Group::quoted).collect(Collectors.joining(", "))
            + ")";
  }

  /** Liberty has no escapes, so what could end the string is left out. */
  private static String quoted(String text) {
    return '"' + text.replaceAll("[\"\\\\\\p{Cc}]", " ") + '"';
  }

  static String number(double value) {
    return Decimals.plain(value, DIGITS);
  }

  Group text(String name, String value) {
    return word(name, quoted(value));
  }

  /** A value without quotes. */
  Group word(String name, String value) {
    return line(name + " : " + value + ";");
  }

  Group number(String name, double value) {
    return word(name, number(value));
  }

  Group line(String text) {
    lines.add(text);
    return this;
  }

  /** A remark for the reader. */
  Group comment(String text) {
    return line("/* " + text.replaceAll("[*\\\\\\p{Cc}]", " ") + " */");
  }

  Group numbers(String name, List<Double> values) {
    return line(name + " (" + row(values) + ");");
  }

  Group rows(String name, List<List<Double>> rows) {
    return line(
        rows.stream().map(Group::row).collect(Collectors.joining(", \\\n", name + " (", ");")));
  }

  private static String row(List<Double> values) {
    return values.stream().map(Group::number).collect(Collectors.joining(", ", "\"", "\""));
  }

  Group add(Group inner) {
    groups.add(inner);
    return this;
  }

  /** A line behind the inner groups, for it names one of them. */
  Group after(String text) {
    lastLines.add(text);
    return this;
  }

  void write(StringBuilder out, String indent) {
    out.append(indent).append(head).append(" {\n");
    lines.forEach(
        line ->
            out.append(indent)
                .append("  ")
                .append(line.replace("\n", "\n" + indent + "    "))
                .append('\n'));
    groups.forEach(inner -> inner.write(out, indent + "  "));
    lastLines.forEach(line -> out.append(indent).append("  ").append(line).append('\n'));
    out.append(indent).append("}\n");
  }
}
