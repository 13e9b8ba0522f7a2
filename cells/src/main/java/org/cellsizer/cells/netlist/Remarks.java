package org.cellsizer.cells.netlist;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Listing;
import org.cellsizer.core.SourceLocation;

/** What the user should know about how a cell was read. A remark names the elements it is about. */
final class Remarks {
  private static final int NAMES_TO_SHOW = 6;

  private final Map<String, Set<String>> subjects = new LinkedHashMap<>();
  private final Map<String, SourceLocation> warned = new LinkedHashMap<>();

  void note(String remark, String subject) {
    subjects.computeIfAbsent(remark, unused -> new LinkedHashSet<>()).add(subject);
  }

  /** A remark on something that is likely to be a mistake. */
  void warn(String remark, Card card) {
    note(remark, card.words().get(0).text());
    warned.putIfAbsent(remark, card.location());
  }

  List<String> notes() {
    return subjects.keySet().stream().map(this::sentence).toList();
  }

  List<String> warnings() {
    return warned.entrySet().stream()
        .map(each -> each.getValue() + ": " + sentence(each.getKey()))
        .toList();
  }

  private String sentence(String remark) {
    Set<String> names = subjects.getOrDefault(remark, Set.of());
    return remark + ": " + Listing.firstOf(List.copyOf(names), NAMES_TO_SHOW);
  }

  /** Refuses a line that gives one parameter two values, for simulators differ in which counts. */
  static void requireDistinct(Card card) {
    Set<String> seen = new HashSet<>();
    for (Token name :
        card.names().size() > card.values().size() ? card.names() : List.<Token>of()) {
      if (!seen.add(name.key())) {
        throw new InputException(
            card.location(),
            card.words().get(0).text() + " has " + name.text() + "= twice; keep one");
      }
    }
  }
}
