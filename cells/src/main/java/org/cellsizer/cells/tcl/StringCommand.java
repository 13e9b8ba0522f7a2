package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The command {@code string}. */
final class StringCommand {
  private StringCommand() {}

  static Value run(Call whole) {
    Call call =
        whole.subcommand(
            "cat compare equal first index is last length map match range repeat replace reverse"
                + " tolower totitle toupper trim trimleft trimright");
    return switch (call.name()) {
      case "string cat" -> call.of(joined(call.texts(0), ""));
      case "string length" -> call.of(call.expect(1, 1, "text").value(0).text().length());
      case "string index" -> range(call.expect(2, 2, "text index"), 1);
      case "string range" -> range(call.expect(3, 3, "text first last"), 2);
      case "string compare" -> call.of(compare(call));
      case "string equal" -> call.of(compare(call) == 0);
      case "string first", "string last" -> call.of(find(call.expect(2, 3, "part text ?index?")));
      case "string is" -> call.of(is(call.expect(2, 3, "class ?-strict? text")));
      case "string map" -> map(call, anyCase(call, "?-nocase? pairs text"));
      case "string match" -> {
        boolean anyCase = anyCase(call, "?-nocase? pattern text");
        yield call.of(
            ListSearch.matcher(call, "-glob", call.text(call.size() - 2), anyCase)
                .test(call.text(call.size() - 1)));
      }
      case "string repeat" -> {
        int count = Math.max(0, call.expect(2, 2, "text count").integer(1));
        Budget.checkLength((long) count * call.text(0).length());
        yield call.of(call.text(0).repeat(count));
      }
      case "string replace" -> replace(call.expect(3, 4, "text first last ?replacement?"));
      case "string reverse" ->
          call.of(new StringBuilder(call.expect(1, 1, "text").text(0)).reverse().toString());
      case "string tolower", "string toupper", "string totitle" ->
          changeCase(call.expect(1, 3, "text ?first? ?last?"));
      default -> trim(call.expect(1, 2, "text ?characters?"));
    };
  }

  /** As {@link String#join}, but it refuses too long a result before making it. */
  static String joined(List<String> parts, String separator) {
    Budget.checkLength(
        parts.stream().mapToLong(part -> (long) part.length() + separator.length()).sum()
            - separator.length());
    return String.join(separator, parts);
  }

  /** Lower case if case is to be ignored, character by character so that positions stay. */
  static String folded(String text, boolean anyCase) {
    if (!anyCase) {
      return text;
    }
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.toLowerCase(characters[i]);
    }
    return new String(characters);
  }

  private static boolean anyCase(Call call, String usage) {
    return call.expect(2, 3, usage).size() == 3 && call.choice(0, "-nocase").equals("-nocase");
  }

  private static Value range(Call call, int last) {
    String text = call.value(0).text();
    int from = Math.max(0, call.index(1, text.length()));
    int to = Math.min(text.length(), call.index(last, text.length()) + 1);
    return from < to ? call.of(text.substring(from, to)) : call.empty();
  }

  private static Value replace(Call call) {
    String text = call.text(0);
    int from = call.index(1, text.length());
    int last = call.index(2, text.length());
    if (last < 0 || from >= text.length() || last < from) {
      return call.value(0);
    }
    return call.of(
        text.substring(0, Math.max(0, from))
            + (call.size() == 4 ? call.text(3) : "")
            + text.substring(Math.min(text.length(), last + 1)));
  }

  private static int compare(Call call) {
    String usage = "?-nocase? ?-length count? text text";
    int first = call.atLeast(2, usage).size() - 2;
    boolean anyCase = false;
    int length = -1;
    for (int at = 0; at < first; at++) {
      if (call.choice(at, "-nocase -length").equals("-nocase")) {
        anyCase = true;
      } else {
        length = call.atLeast(at + 4, usage).integer(++at);
      }
    }
    return Integer.signum(
        folded(start(call.text(first), length), anyCase)
            .compareTo(folded(start(call.text(first + 1), length), anyCase)));
  }

  private static String start(String text, int length) {
    return length < 0 || length > text.length() ? text : text.substring(0, length);
  }

  private static int find(Call call) {
    String part = call.text(0);
    String text = call.value(1).text();
    boolean forward = call.name().equals("string first");
    int latest = text.length() - part.length();
    int at = forward ? 0 : latest;
    if (call.size() == 3) {
      int index = call.index(2, text.length());
      at = forward ? Math.max(0, index) : Math.min(latest, index + 1 - part.length());
    }
    for (; !part.isEmpty() && at >= 0 && at <= latest; at += forward ? 1 : -1) {
      if (startsAt(call, text, part, at)) {
        return at;
      }
    }
    return -1;
  }

  private static boolean startsAt(Call call, String text, String part, int at) {
    boolean begins = !part.isEmpty() && text.charAt(at) == part.charAt(0);
    call.budget().spend(2 + (begins ? part.length() : 0));
    return begins && text.startsWith(part, at);
  }

  private static Value map(Call call, boolean anyCase) {
    List<String> pairs = DictCommand.pairs(call.value(call.size() - 2));
    List<String> keys =
        call.list(call.size() - 2).stream().map(key -> folded(key, anyCase)).toList();
    String text = call.text(call.size() - 1);
    String searched = folded(text, anyCase);
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int key = 0;
      while (key < keys.size() && !startsAt(call, searched, keys.get(key), at)) {
        key += 2;
      }
      if (key < keys.size()) {
        Budget.append(out, pairs.get(key + 1));
        at += keys.get(key).length();
      } else {
        out.append(text.charAt(at++));
      }
    }
    return call.of(out.toString());
  }

  private static Value changeCase(Call call) {
    char[] text = call.text(0).toCharArray();
    int from = call.size() > 1 ? Math.max(0, call.index(1, text.length)) : 0;
    int last = call.size() > 2 ? call.index(2, text.length) : call.size() > 1 ? from : text.length;
    boolean upper = call.name().equals("string toupper");
    boolean title = call.name().equals("string totitle");
    for (int i = from; i <= last && i < text.length; i++) {
      text[i] =
          upper || (title && i == from)
              ? Character.toUpperCase(text[i])
              : Character.toLowerCase(text[i]);
    }
    return call.of(new String(text));
  }

  private static Value trim(Call call) {
    String text = call.text(0);
    IntPredicate trimmed =
        call.size() == 2
            ? c -> call.text(1).indexOf(c) >= 0
            : CharacterClasses.named("space").or(c -> c == 0);
    int from = 0;
    int to = text.length();
    while (!call.name().endsWith("right") && from < to && trimmed.test(text.charAt(from))) {
      from++;
    }
    while (!call.name().endsWith("left") && from < to && trimmed.test(text.charAt(to - 1))) {
      to--;
    }
    return call.of(text.substring(from, to));
  }

  private static boolean is(Call call) {
    String kind =
        call.choice(
            0,
            "boolean double entier false integer list true wideinteger " + CharacterClasses.NAMES);
    boolean strict = call.size() == 3 && call.choice(1, "-strict").equals("-strict");
    Value value = call.value(call.size() - 1);
    String text = call.text(call.size() - 1);
    if (text.isEmpty()) {
      return !strict || kind.equals("list");
    }
    Optional<Boolean> truth =
        text.equals("0") || text.equals("1")
            ? Optional.of(text.equals("1"))
            : Numbers.truthWord(text);
    return switch (kind) {
      case "boolean" -> truth.isPresent();
      case "true" -> truth.orElse(false);
      case "false" -> !truth.orElse(true);
      case "double" -> value.number() != null;
      case "entier" -> value.number() instanceof BigInteger;
      case "integer" ->
          value.number() instanceof BigInteger whole && whole.abs().bitLength() <= Integer.SIZE;
      case "wideinteger" ->
          value.number() instanceof BigInteger whole && whole.abs().bitLength() <= Long.SIZE;
      case "list" -> isList(value);
      default -> text.chars().allMatch(CharacterClasses.named(kind));
    };
  }

  private static boolean isList(Value value) {
    try {
      value.list();
      return true;
    } catch (TclError error) {
      if (!error.isCatchable()) {
        throw error;
      }
      return false;
    }
  }
}
