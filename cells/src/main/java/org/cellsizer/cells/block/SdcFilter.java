package org.cellsizer.cells.block;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;

/**
 * An expression of {@code -filter}: comparisons of properties, joined by {@code &&}, {@code ||},
 * {@code !} and brackets.
 */
final class SdcFilter {
  private static final Pattern TOKEN =
      Pattern.compile("\\s*+(\"[^\"]*+\"|&&|\\|\\||[=!][=~]|[<>]=?|[()!]|[^\\s()&|=!<>\"]++)");
  private static final int MAX_TOKENS = 1000;

  /** The spellings that tools have for one value. */
  private static final Map<String, String> SYNONYMS =
      Map.of("true", "1", "false", "0", "in", "input", "out", "output", "inout", "bidirect");

  private final SdcArguments arguments;
  private final String text;
  private final BiFunction<SdcObject, String, String> properties;
  private final Deque<String> tokens = new ArrayDeque<>();

  private SdcFilter(
      SdcArguments arguments, String text, BiFunction<SdcObject, String, String> properties) {
    this.arguments = arguments;
    this.text = text;
    this.properties = properties;
  }

  static Predicate<SdcObject> parse(
      SdcArguments arguments, String text, BiFunction<SdcObject, String, String> properties) {
    SdcFilter filter = new SdcFilter(arguments, text, properties);
    String stripped = text.strip();
    Matcher token = TOKEN.matcher(stripped);
    for (int at = 0; at < stripped.length(); at = token.end()) {
      if (!token.region(at, stripped.length()).lookingAt() || filter.tokens.size() == MAX_TOKENS) {
        throw filter.fault();
      }
      filter.tokens.add(token.group(1));
    }
    Predicate<SdcObject> whole = filter.alternatives();
    if (!filter.tokens.isEmpty()) {
      throw filter.fault();
    }
    return whole;
  }

  private boolean take(String... spellings) {
    return Stream.of(spellings).anyMatch(own -> own.equalsIgnoreCase(tokens.peek()))
        && tokens.poll() != null;
  }

  private String next() {
    return Optional.ofNullable(tokens.poll()).orElseThrow(this::fault);
  }

  private Predicate<SdcObject> alternatives() {
    Predicate<SdcObject> any = conditions();
    while (take("||", "or")) {
      any = any.or(conditions());
    }
    return any;
  }

  private Predicate<SdcObject> conditions() {
    Predicate<SdcObject> all = condition();
    while (take("&&", "and")) {
      all = all.and(condition());
    }
    return all;
  }

  private Predicate<SdcObject> condition() {
    if (take("!")) {
      return condition().negate();
    } else if (take("(")) {
      Predicate<SdcObject> inner = alternatives();
      if (!take(")")) {
        throw fault();
      }
      return inner;
    }
    String property = next().replaceFirst("^@", "");
    boolean compares = String.valueOf(tokens.peek()).matches("[=!][=~]|[<>]=?");
    String operator = compares ? next() : "==";
    String given = compares ? next().replace("\"", "") : "1";
    String value =
        property.matches("is_.*|.*direction") ? SYNONYMS.getOrDefault(given, given) : given;
    return object ->
        holds(properties.apply(object, property), operator, value, property.equals("period"));
  }

  private boolean holds(String own, String operator, String value, boolean isNumber) {
    if (operator.endsWith("~")) {
      return PathPattern.matches(NameIndex.plain(value), NameIndex.plain(own), false)
          == operator.equals("=~");
    }
    int order =
        (isNumber && !own.isEmpty())
            ? Double.compare(arguments.number(own, 1), arguments.number(value, 1))
            : NameIndex.plain(own).compareTo(NameIndex.plain(value));
    return operator.equals("!=")
        ? order != 0
        : operator.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
  }

  private InputException fault() {
    return arguments.fault(
        "cannot read the filter '"
            + SdcArguments.quote(text)
            + "'; write one like {direction == input && name =~ d*}");
  }
}
