package org.cellsizer.cells.logic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Reads an expression in Liberty's syntax into a test of a vector, in which name i is bit i. */
final class Formula {
  private final String text;
  private final List<String> names;
  private int at;

  private Formula(String text, List<String> names) {
    this.text = text;
    this.names = names;
  }

  /** Of two equal names the first counts. An empty text is never true. */
  static IntPredicate of(String text, List<String> names) {
    return text.isEmpty() ? vector -> false : new Formula(text, names).sum();
  }

  private IntPredicate sum() {
    IntPredicate sum = product();
    while (take("|")) {
      sum = sum.or(product());
    }
    return sum;
  }

  private IntPredicate product() {
    IntPredicate product = factor();
    while (take("&")) {
      product = product.and(factor());
    }
    return product;
  }

  private IntPredicate factor() {
    take(" ");
    // Names may hold signs, so they go first, and the longest before those that are part of it.
    Optional<String> name =
        names.stream()
            .filter(own -> text.startsWith(own, at))
            .max(Comparator.comparingInt(String::length));
    if (name.isPresent()) {
      at += name.get().length();
      int bit = names.indexOf(name.get());
      return vector -> (vector >> bit & 1) == 1;
    } else if (take("!")) {
      return factor().negate();
    } else if (take("(")) {
      IntPredicate inner = sum();
      take(")");
      return inner;
    }
    boolean one = take("1");
    if (!one && !take("0")) {
      throw new IllegalArgumentException("cannot read " + text);
    }
    return vector -> one;
  }

  private boolean take(String sign) {
    while (text.startsWith(" ", at)) {
      at++;
    }
    boolean found = text.startsWith(sign, at);
    at += found ? sign.length() : 0;
    return found;
  }
}
