package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The commands {@code regexp} and {@code regsub}. */
final class RegexCommands {
  private RegexCommands() {}

  /** Collects the options, and returns the call that remains. */
  private static Call options(Call call, String choices, Set<String> options) {
    int at = 0;
    while (at < call.size() && !options.contains("--") && call.value(at).text().startsWith("-")) {
      options.add(call.choice(at++, choices));
    }
    return call.from(at);
  }

  static Value regexp(Call whole) {
    Set<String> options = new HashSet<>();
    Call call = options(whole, "-all -indices -inline -nocase --", options);
    boolean inline = options.contains("-inline");
    call.expect(2, inline ? 2 : Integer.MAX_VALUE, "?options? pattern text ?variable ...?");
    Regex regex = new Regex(call.text(0), options.contains("-nocase"), call.budget());
    String text = call.text(1);
    Value found = call.of("");
    int count = 0;
    int from = 0;
    do {
      int[] spans = regex.find(text, from);
      if (spans == null) {
        break;
      }
      count++;
      List<String> groups = new ArrayList<>();
      for (int group = 0; group < (inline ? regex.groups() + 1 : call.size() - 2); group++) {
        boolean used = group <= regex.groups() && spans[2 * group] >= 0;
        groups.add(
            !options.contains("-indices")
                ? group(text, spans, group)
                : used ? spans[2 * group] + " " + (spans[2 * group + 1] - 1) : "-1 -1");
        call.budget().spend(groups.get(group).length());
      }
      found = inline ? found.plus(groups) : found;
      ListCommands.assign(call, call.texts(2), groups, 0);
      from = Math.max(spans[1], spans[0] + 1);
    } while (options.contains("-all") && from < text.length());
    return inline ? found : call.of(count);
  }

  private static String group(String text, int[] spans, int group) {
    return 2 * group < spans.length && spans[2 * group] >= 0
        ? text.substring(spans[2 * group], spans[2 * group + 1])
        : "";
  }

  static Value regsub(Call whole) {
    Set<String> options = new HashSet<>();
    Call call = options(whole, "-all -nocase --", options);
    call.expect(3, 4, "?options? pattern text replacement ?variable?");
    Regex regex = new Regex(call.text(0), options.contains("-nocase"), call.budget());
    String text = call.text(1);
    // Tcl puts plain text for an empty pattern before each character, but not after the last.
    boolean beforeEach =
        options.contains("-all") && call.text(0).isEmpty() && call.text(2).matches("[^&\\\\]*+");
    StringBuilder out = new StringBuilder();
    int count = 0;
    int copied = 0;
    int from = 0;
    while (from <= text.length() - (beforeEach ? 1 : 0)
        && (count == 0 || options.contains("-all"))) {
      int[] spans = regex.find(text, from);
      if (spans == null) {
        break;
      }
      count++;
      replace(call, text, spans, out.append(text, copied, spans[0]));
      copied = spans[1];
      from = Math.max(spans[1], spans[0] + 1);
    }
    Value result = call.of(out.append(text, copied, text.length()).toString());
    if (call.size() == 3) {
      return result;
    }
    call.variables().set(call.text(3), result);
    return call.of(count);
  }

  private static void replace(Call call, String text, int[] spans, StringBuilder out) {
    String replacement = call.text(2);
    call.budget().spend((long) Budget.ITEM * replacement.length());
    for (int at = 0; at < replacement.length(); at++) {
      char c = replacement.charAt(at);
      char escaped = c == '\\' && at + 1 < replacement.length() ? replacement.charAt(at + 1) : ' ';
      if (escaped >= '0' && escaped <= '9') {
        Budget.append(out, group(text, spans, replacement.charAt(++at) - '0'));
      } else if (escaped == '&' || escaped == '\\') {
        out.append(replacement.charAt(++at));
      } else {
        Budget.append(out, c == '&' ? group(text, spans, 0) : String.valueOf(c));
      }
    }
  }
}
