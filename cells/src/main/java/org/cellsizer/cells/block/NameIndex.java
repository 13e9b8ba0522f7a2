package org.cellsizer.cells.block;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  Optional<T> named(String name) {
    return Optional.ofNullable(
        exact.getOrDefault(plain(name), byLowerCase.get(plain(name).toLowerCase(Locale.ROOT))));
  }

  List<T> find(String pattern) {
    String name = plain(pattern);
    Optional<T> named = named(pattern);
    if (named.isPresent() || !name.matches(".*[*?].*")) {
      return named.stream().toList();
    }
    Glob glob = new Glob(name);
    return exact.entrySet().stream()
        .filter(entry -> glob.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }
}
