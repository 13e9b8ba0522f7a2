package org.cellsizer.cells.spice;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.Decimals;

/** Writes values and definitions in forms that every simulator reads as they are meant. */
public final class PortableText {
  /** ngspice takes these scale factors for units, and so ignores them. */
  private static final Pattern RARE_FACTOR =
      Pattern.compile("(?<![\\w.])(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?[aAxXµμ][a-zA-Z]*");

  private static final Pattern ONE_GROUP = Pattern.compile("\\{[^{}']*}|'[^{}']*'");
  private static final Pattern GROUP_IN_A_SUM = Pattern.compile("[}']\\s*[-+*/]|[-+*/(]\\s*[{']");
  private static final Pattern CHOICE = Pattern.compile("(?i)\\bif\\s*\\(");

  private PortableText() {}

  /** A number or an expression of a netlist, with any random term at its mean. */
  public static String value(String written) {
    String text = numbers(written);
    if (SpiceNumber.parse(text).isPresent()) {
      return text;
    }
    text = CHOICE.matcher(Randomness.remove(text)).replaceAll("ternary_fcn(");
    return ONE_GROUP.matcher(text).matches() ? text : oneGroup(text);
  }

  /** Text with each number that has a rare scale factor written out. */
  public static String numbers(String text) {
    return RARE_FACTOR
        .matcher(text)
        .replaceAll(
            number -> Decimals.forDeck(SpiceNumber.parse(number.group()).orElseThrow().value()));
  }

  /** ngspice refuses an expression of which only a part stands in braces or quotes. */
  public static String whole(String expression) {
    boolean oneGroup =
        ONE_GROUP.matcher(expression.replaceAll("(?<=.)[{}](?=.)", "")).matches()
            && closesAtItsEnd(expression);
    return oneGroup || !GROUP_IN_A_SUM.matcher(expression).find()
        ? expression
        : oneGroup(expression);
  }

  /** A card's text with each of its values {@link #whole(String) whole}. */
  public static String whole(Card card) {
    String text = card.text();
    if (card.condition().isEmpty() && GROUP_IN_A_SUM.matcher(text).find()) {
      for (Token value : card.values().values()) {
        text =
            text.replaceFirst(
                "=\\s*" + Pattern.quote(value.text()) + "(?=[\\s,)]*(?:$|\\w))",
                whole(value.text()).equals(value.text())
                    ? "$0"
                    : Matcher.quoteReplacement("=" + whole(value.text())));
      }
    }
    return text;
  }

  private static boolean closesAtItsEnd(String expression) {
    int depth = 0;
    for (int i = 0; i < expression.length() - 1 && expression.startsWith("{"); i++) {
      depth += expression.charAt(i) == '{' ? 1 : expression.charAt(i) == '}' ? -1 : 0;
      if (depth == 0) {
        return false;
      }
    }
    return true;
  }

  private static String oneGroup(String expression) {
    return "{"
        + expression.replaceAll("['\"]([^'\"]*)['\"]", "($1)").replace('{', '(').replace('}', ')')
        + "}";
  }

  /** The card that defines a parameter, or a function if the name has arguments. */
  public static String definition(String name, String expression) {
    String value = value(expression);
    return name.contains("(")
        ? ".func " + name + " " + (value.startsWith("{") ? value : oneGroup(value))
        : ".param " + name + "=" + value;
  }
}
