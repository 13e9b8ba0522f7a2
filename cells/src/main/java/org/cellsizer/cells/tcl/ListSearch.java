package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The command {@code lsearch}, and the ways of matching that it shares with other commands. */
final class ListSearch {
  private ListSearch() {}

  /** The mode is {@code -exact}, {@code -glob} or {@code -regexp}. */
  static Predicate<String> matcher(Call call, String mode, String pattern, boolean anyCase) {
    if (mode.equals("-regexp")) {
      Regex regex = new Regex(pattern, anyCase, call.budget());
      return text -> regex.find(text, 0) != null;
    }
    String wanted = StringCommand.folded(pattern, anyCase);
    return text -> {
      call.budget().spend(anyCase ? text.length() : 0);
      String given = StringCommand.folded(text, anyCase);
      return mode.equals("-exact") ? wanted.equals(given) : call.matches(wanted, given);
    };
  }

  static Value run(Call call) {
    String usage = "?options? list pattern";
    int last = call.atLeast(2, usage).size() - 2;
    List<String> items = call.value(last).list();
    Set<String> flags = new HashSet<>();
    String mode = "-glob";
    String type = "-ascii";
    List<String> field = List.of();
    int start = 0;
    for (int at = 0; at < last; at++) {
      String option =
          call.choice(
              at,
              "-all -ascii -exact -glob -index -inline -integer -nocase -not -real -regexp -start");
      switch (option) {
        case "-exact", "-glob", "-regexp" -> mode = option;
        case "-ascii", "-integer", "-real" -> type = option;
        case "-index" -> field = call.atLeast(at + 4, usage).list(++at);
        case "-start" -> start = Math.max(0, call.atLeast(at + 4, usage).index(++at, items.size()));
        default -> flags.add(option);
      }
    }
    Predicate<String> wanted =
        mode.equals("-exact") && !type.equals("-ascii")
            ? equalNumber(call, type, call.text(last + 1))
            : matcher(call, mode, call.text(last + 1), flags.contains("-nocase"));
    boolean all = flags.contains("-all");
    boolean inline = flags.contains("-inline");
    boolean not = flags.contains("-not");
    List<String> found = new ArrayList<>();
    for (int i = start; i < items.size() && (all || found.isEmpty()); i++) {
      call.budget().spend(Budget.ITEM + items.get(i).length() / Budget.ITEM);
      if (wanted.test(ListCommands.field(call, items.get(i), field)) != not) {
        found.add(inline ? items.get(i) : String.valueOf(i));
      }
    }
    return all ? call.of(found) : call.of(!found.isEmpty() ? found.get(0) : inline ? "" : "-1");
  }

  private static Predicate<String> equalNumber(Call call, String type, String pattern) {
    Number wanted = number(call, type, pattern);
    return text -> Numbers.compare(number(call, type, text), wanted) == 0;
  }

  /** An element as {@code -integer} or {@code -real} reads it. */
  static Number number(Call call, String type, String text) {
    call.budget().spend(Budget.STEP);
    return type.equals("-integer")
        ? Numbers.whole(call.of(text))
        : Double.valueOf(Numbers.number(call.of(text)).doubleValue());
  }
}
