package org.cellsizer.cells.block;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;

/** Finds things by a name or a glob, however a file spells escapes and bus brackets. */
final class NameIndex<T> {
  private final Map<String, T> exact = new LinkedHashMap<>();
  private final Map<String, T> byLowerCase = new HashMap<>();

  static String plain(String name) {
    return name.replace("\\", "").replace(" ", "").replace('<', '[').replace('>', ']');
  }

  void add(String name, T value) {
    exact.put(plain(name), value);
    byLowerCase.putIfAbsent(plain(name).toLowerCase(Locale.ROOT), value);
  }

  /** Verilog tells names apart by case and SPICE does not, so the exact spelling comes first. */
  List<T> find(String pattern) {
    String name = plain(pattern);
    T named = exact.getOrDefault(name, byLowerCase.get(name.toLowerCase(Locale.ROOT)));
    if (named != null || !name.matches(".*[*?].*")) {
      return Stream.ofNullable(named).toList();
    }
    Glob glob = new Glob(name);
    return exact.entrySet().stream()
        .filter(entry -> glob.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }
}
