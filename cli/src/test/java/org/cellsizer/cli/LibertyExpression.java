package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Evaluates the expressions of Liberty files, so that two can be compared by their truth tables.
 */
final class LibertyExpression {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final String text;
  private final Set<String> high;
  private int at;

  private LibertyExpression(String text, Set<String> high) {
    this.text = text.replace(" ", "") + ";";
    this.high = high;
  }

  static boolean evaluate(String text, Set<String> high) {
    LibertyExpression expression = new LibertyExpression(text, high);
    boolean value = expression.sum();
    assertThat(expression.takes(";")).as(text).isTrue();
    return value;
  }

  static boolean equivalent(String first, String second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.equals(second);
    }
    List<String> names =
        NAME.matcher(first + " " + second)
            .results()
            .map(found -> found.group())
            .distinct()
            .toList();
    return IntStream.range(0, 1 << names.size())
        .mapToObj(
            vector ->
                names.stream()
                    .filter(name -> (vector >> names.indexOf(name) & 1) == 1)
                    .collect(Collectors.toSet()))
        .allMatch(high -> evaluate(first, high) == evaluate(second, high));
  }

  private boolean sum() {
    boolean value = product();
    while (takes("|+")) {
      value |= product();
    }
    return value;
  }

  private boolean product() {
    boolean value = factor();
    while (takes("&*")) {
      value &= factor();
    }
    return value;
  }

  private boolean factor() {
    boolean value;
    if (takes("!")) {
      return !factor();
    } else if (takes("(")) {
      value = sum();
      takes(")");
    } else {
      int start = at;
      while (Character.isJavaIdentifierPart(text.charAt(at))) {
        at++;
      }
      value = text.startsWith("1", start) || high.contains(text.substring(start, at));
    }
    return takes("'") != value;
  }

  private boolean takes(String symbols) {
    boolean found = symbols.indexOf(text.charAt(at)) >= 0;
    at += found ? 1 : 0;
    return found;
  }
}
