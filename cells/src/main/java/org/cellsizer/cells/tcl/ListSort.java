package org.cellsizer.cells.tcl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The command {@code lsort}. */
final class ListSort {
  private record Keyed(String item, String key, Number number) {}

  private ListSort() {}

  static Value run(Call call) {
    String usage = "?options? list";
    int last = call.atLeast(1, usage).size() - 1;
    String type = "-ascii";
    List<String> field = List.of();
    List<String> command = List.of();
    boolean decreasing = false;
    Set<String> flags = new HashSet<>();
    for (int at = 0; at < last; at++) {
      String option =
          call.choice(
              at,
              "-ascii -command -decreasing -dictionary -increasing -index -integer -nocase -real"
                  + " -unique");
      switch (option) {
        case "-decreasing", "-increasing" -> decreasing = option.equals("-decreasing");
        case "-index" -> field = call.atLeast(at + 3, usage).list(++at);
        case "-nocase", "-unique" -> flags.add(option);
        default -> {
          type = option;
          command = option.equals("-command") ? call.atLeast(at + 3, usage).list(++at) : command;
        }
      }
    }
    boolean numeric = type.equals("-integer") || type.equals("-real");
    List<Keyed> keyed = new ArrayList<>();
    for (String item : call.list(last)) {
      String key = ListCommands.field(call, item, field);
      keyed.add(
          new Keyed(
              item,
              StringCommand.folded(key, flags.contains("-nocase") && type.equals("-ascii")),
              numeric ? ListSearch.number(call, type, key) : BigInteger.ZERO));
    }
    Comparator<Keyed> order = order(call, type, command, decreasing ? -1 : 1);
    try {
      keyed.sort(order);
    } catch (IllegalArgumentException e) {
      throw TclError.fatal("the command of lsort gives no consistent order; correct it");
    }
    List<String> sorted = new ArrayList<>();
    for (int i = 0; i < keyed.size(); i++) {
      // Of equal elements, -unique keeps the last.
      if (!flags.contains("-unique")
          || i + 1 == keyed.size()
          || order.compare(keyed.get(i), keyed.get(i + 1)) != 0) {
        sorted.add(keyed.get(i).item());
      }
    }
    return call.of(sorted);
  }

  private static Comparator<Keyed> order(Call call, String type, List<String> command, int sign) {
    return (a, b) -> {
      call.budget().spend((long) Budget.ITEM + a.key().length() + b.key().length());
      return sign
          * switch (type) {
            case "-ascii" -> a.key().compareTo(b.key());
            case "-dictionary" -> dictionary(a.key(), b.key());
            case "-command" ->
                Numbers.whole(
                        call.interpreter().run(call.of(command).plus(List.of(a.key(), b.key()))))
                    .signum();
            default -> Numbers.compare(a.number(), b.number());
          };
    };
  }

  /** Runs of digits compare as numbers. Case and leading zeros only break a tie. */
  private static int dictionary(String a, String b) {
    int tie = 0;
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = afterDigits(a, i);
      int endB = afterDigits(b, j);
      int order;
      int minor;
      if (endA > i && endB > j) {
        String x = withoutZeros(a, i, endA);
        String y = withoutZeros(b, j, endB);
        order = x.length() == y.length() ? x.compareTo(y) : x.length() - y.length();
        minor = (endA - i) - (endB - j);
        i = endA;
        j = endB;
      } else {
        order = Character.toLowerCase(a.charAt(i)) - Character.toLowerCase(b.charAt(j));
        minor = a.charAt(i++) - b.charAt(j++);
      }
      if (order != 0) {
        return order;
      }
      tie = tie == 0 ? minor : tie;
    }
    return i < a.length() ? 1 : j < b.length() ? -1 : tie;
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static String withoutZeros(String text, int start, int end) {
    int at = start;
    while (at < end && text.charAt(at) == '0') {
      at++;
    }
    return text.substring(at, end);
  }
}
