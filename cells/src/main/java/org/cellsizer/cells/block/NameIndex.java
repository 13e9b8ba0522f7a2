package org.cellsizer.cells.block;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds things by a name, however a file spells escapes and bus brackets. */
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
}
