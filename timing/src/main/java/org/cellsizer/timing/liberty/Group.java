package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;

/** A group of a Liberty file, with its attributes and inner groups in their order. */
final class Group {
  private static final int DIGITS = 6;

  /** These name a group, so they have to follow it. */
  private static final Set<String> LATE =
      Set.of("default_operating_conditions", "default_wire_load", "default_wire_load_selection");

  final String type;
  final List<String> names;

  /** Where it was read; 0 for one of ours. */
  final int line;

  final List<Attribute> attributes = new ArrayList<>();
  final List<Group> groups = new ArrayList<>();

  Group(String type, String... names) {
    this(type, List.of(names), 0);
  }

  Group(String type, List<String> names, int line) {
    this.type = type;
    this.names = names;
    this.line = line;
  }

  /** Liberty has no escapes, so what could end the string is left out. */
  private static String quoted(String text) {
    return '"' + text.replaceAll("[\"\\\\\\p{Cc}]", " ") + '"';
  }

  static String number(double value) {
    return Decimals.plain(value, DIGITS);
  }

  String name() {
    return String.join(", ", names);
  }

  Optional<Attribute> find(String name) {
    return attributes.stream()
        .filter(each -> each.name().equals(name))
        .reduce((earlier, later) -> later);
  }

  /** The value of an attribute; empty if there is none. */
  String get(String name) {
    return find(name).map(Attribute::value).orElse("");
  }

  Stream<Group> all(String innerType) {
    return groups.stream().filter(group -> group.type.equals(innerType));
  }

  /** Adds an attribute, in the place of one of its name if there is one. */
  Group set(Attribute attribute) {
    int index = find(attribute.name()).map(attributes::lastIndexOf).orElse(-1);
    if (index < 0) {
      attributes.add(attribute);
    } else {
      attributes.set(index, attribute);
    }
    return this;
  }

  Group text(String name, String value) {
    return word(name, quoted(value));
  }

  /** A value without quotes. */
  Group word(String name, String value) {
    return set(new Attribute(name, false, List.of(value), 0));
  }

  Group number(String name, double value) {
    return word(name, number(value));
  }

  /** An attribute with its values in parentheses. There may be several of one name. */
  Group complex(String name, String... values) {
    attributes.add(new Attribute(name, true, List.of(values), 0));
    return this;
  }

  /** A remark for the reader. */
  Group comment(String text) {
    return complex("", text.replaceAll("[*\\\\\\p{Cc}]", " "));
  }

  Group numbers(String name, List<Double> values) {
    return complex(name, row(values));
  }

  Group rows(String name, List<List<Double>> rows) {
    return complex(name, rows.stream().map(Group::row).toArray(String[]::new));
  }

  private static String row(List<Double> values) {
    return values.stream().map(Group::number).collect(Collectors.joining(", ", "\"", "\""));
  }

  Group add(Group inner) {
    groups.add(inner);
    return this;
  }

  String write() {
    StringBuilder out = new StringBuilder();
    write(out, "");
    return out.toString();
  }

  private void write(StringBuilder out, String indent) {
    out.append(indent)
        .append(type)
        .append(names.stream().map(Group::quoted).collect(Collectors.joining(", ", " (", ") {\n")));
    String inner = indent + "  ";
    Consumer<Attribute> writer =
        each ->
            out.append(inner).append(each.text().replace("\n", "\n" + inner + "  ")).append('\n');
    attributes.stream().filter(each -> !LATE.contains(each.name())).forEach(writer);
    groups.stream()
        .filter(group -> !group.type.equals("cell"))
        .forEach(group -> group.write(out, inner));
    attributes.stream().filter(each -> LATE.contains(each.name())).forEach(writer);
    all("cell").forEach(cell -> cell.write(out, inner));
    out.append(indent).append("}\n");
  }
}
