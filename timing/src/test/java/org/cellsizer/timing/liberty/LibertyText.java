package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A group of a Liberty file, read back by its braces. */
record LibertyText(String text) {
  /** The groups of a type, at any depth. */
  List<LibertyText> groups(String type) {
    return Pattern.compile("\\b" + type + " \\([^)]*\\) \\{")
        .matcher(text)
        .results()
        .map(
            head -> {
              int end = head.end();
              for (int depth = 1; depth > 0; end++) {
                depth += text.charAt(end) == '{' ? 1 : text.charAt(end) == '}' ? -1 : 0;
              }
              return new LibertyText(text.substring(head.start(), end));
            })
        .toList();
  }

  LibertyText only(String type) {
    assertThat(groups(type)).hasSize(1);
    return groups(type).get(0);
  }

  LibertyText pin(String name) {
    return groups("pin").stream()
        .filter(pin -> pin.text.startsWith("pin (\"" + name + "\")"))
        .findFirst()
        .orElseThrow();
  }

  /** The one timing group of a type. */
  LibertyText timing(String type) {
    List<LibertyText> found =
        groups("timing").stream().filter(group -> group.get("timing_type").equals(type)).toList();
    assertThat(found).as(type).hasSize(1);
    return found.get(0);
  }

  /** The first attribute of a name, without quotes; empty if there is none. */
  String get(String name) {
    Matcher found = Pattern.compile("\\b" + name + " : \"?([^\";]*)").matcher(text);
    return found.find() ? found.group(1) : "";
  }

  double number(String name) {
    return Double.parseDouble(get(name));
  }

  /** A table's values, row by row. */
  double[] table(String type) {
    return only(type).numbers("values");
  }

  double[] numbers(String name) {
    int start = text.indexOf(name + " (") + name.length() + 2;
    return Stream.of(
            text.substring(start, text.indexOf(')', start))
                .replaceAll("[\"\\\\\\s]", "")
                .split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
