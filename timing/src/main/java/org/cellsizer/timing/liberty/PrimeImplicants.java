package org.cellsizer.timing.liberty;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a function so that Verilog's operators give an unknown only where an unknown input
 * matters. The sum of all prime implicants does that: a multiplexer gains the product of its data.
 */
final class PrimeImplicants {
  /** There are three to this power of products to try. */
  private static final int MAX_NAMES = 12;

  private PrimeImplicants() {}

  /** The expression itself if no input acts on it in both senses. */
  static String of(String expression) {
    if (Formula.namesIn(expression).size() > MAX_NAMES) {
      return expression;
    }
    Formula formula = new Formula(expression);
    if (formula.names.stream().allMatch(name -> isUnate(formula, name))) {
      return expression;
    }
    // A product has a digit for each name: 0 or 1 for its value, and 2 if it is left out.
    int[] weights =
        IntStream.iterate(1, weight -> 3 * weight).limit(formula.names.size() + 1L).toArray();
    int count = formula.names.size();
    BitSet implicants = new BitSet();
    for (int product = 0; product < weights[count]; product++) {
      int vector = 0;
      int free = 0;
      for (int i = 0; i < count; i++) {
        int digit = product / weights[i] % 3;
        vector |= (digit & 1) << i;
        free = digit == 2 ? weights[i] : free;
      }
      implicants.set(
          product,
          free == 0
              ? formula.ones.get(vector)
              : implicants.get(product - free) && implicants.get(product - 2 * free));
    }
    return implicants.stream()
        .mapToObj(product -> prime(formula.names, weights, implicants, product))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" | "));
  }

  private static Optional<String> prime(
      List<String> names, int[] weights, BitSet implicants, int product) {
    StringJoiner text = new StringJoiner("&", "(", ")");
    for (int i = 0; i < names.size(); i++) {
      int digit = product / weights[i] % 3;
      if (digit < 2) {
        if (implicants.get(product + (2 - digit) * weights[i])) {
          return Optional.empty();
        }
        text.add((digit == 0 ? "!" : "") + names.get(i));
      }
    }
    return Optional.of(text.toString());
  }

  private static boolean isUnate(Formula formula, String name) {
    BitSet either = formula.given(name, false);
    either.or(formula.given(name, true));
    return either.equals(formula.given(name, false)) || either.equals(formula.given(name, true));
  }
}
