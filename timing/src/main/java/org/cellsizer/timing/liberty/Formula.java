package org.cellsizer.timing.liberty;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Boolean expression in Liberty's syntax, as a truth table. Name i is bit i of a vector. */
final class Formula {
  /** No cell has more pins in one expression, and the table doubles with each. */
  static final int MAX_NAMES = 16;

  private static final int MAX_TOKENS = 20_000;
  private static final int MAX_DEPTH = 100;
  private static final Pattern TOKEN = Pattern.compile("[\\w\\[\\].]+|\\S");

  final List<String> names;
  final BitSet ones;
  private final List<String> tokens;
  private int next;

  /**
   * Reads an expression.
   *
   * @throws IllegalArgumentException if the text is none
   */
  Formula(String text) {
    tokens = tokens(text).toList();
    names = namesIn(text);
    if (names.size() > MAX_NAMES || tokens.size() > MAX_TOKENS) {
      throw new IllegalArgumentException("it is too long");
    }
    ones = sum(0);
    if (next < tokens.size()) {
      throw new IllegalArgumentException("'" + peek() + "' is out of place");
    }
  }

  private static Stream<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group);
  }

  private static boolean isWord(String token) {
    return token.matches("\\w.*");
  }

  static List<String> namesIn(String text) {
    return tokens(text)
        .filter(token -> isWord(token) && !token.matches("[01]"))
        .map(Names::legal)
        .distinct()
        .toList();
  }

  int vectorCount() {
    return 1 << names.size();
  }

  /** Whether both can hold at once. */
  boolean overlaps(Formula other) {
    List<String> shared = names.stream().filter(other.names::contains).toList();
    return projected(shared).intersects(other.projected(shared));
  }

  private BitSet projected(List<String> onto) {
    int[] bits = onto.stream().mapToInt(names::indexOf).toArray();
    BitSet projected = new BitSet();
    ones.stream()
        .forEach(
            vector ->
                projected.set(
                    IntStream.range(0, bits.length).map(i -> (vector >> bits[i] & 1) << i).sum()));
    return projected;
  }

  /** The function with one name fixed at a value. */
  BitSet given(String name, boolean value) {
    int bit = 1 << names.indexOf(name);
    return where(vector -> ones.get(value ? vector | bit : vector & ~bit));
  }

  /** The function that is one of the names. */
  BitSet of(String name) {
    int index = names.indexOf(name);
    return where(vector -> (vector >> index & 1) == 1);
  }

  private BitSet where(IntPredicate holds) {
    BitSet found = new BitSet();
    IntStream.range(0, vectorCount()).filter(holds).forEach(found::set);
    return found;
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private boolean take(String... signs) {
    boolean found = List.of(signs).contains(peek());
    next += found ? 1 : 0;
    return found;
  }

  private BitSet sum(int depth) {
    BitSet value = product(depth);
    while (take("|", "+")) {
      value.or(product(depth));
    }
    return value;
  }

  /** Two factors side by side are a product too. */
  private BitSet product(int depth) {
    BitSet value = parity(depth);
    while (take("&", "*") || isWord(peek()) || peek().matches("[(!]")) {
      value.and(parity(depth));
    }
    return value;
  }

  private BitSet parity(int depth) {
    BitSet value = factor(depth);
    while (take("^")) {
      value.xor(factor(depth));
    }
    return value;
  }

  private BitSet factor(int depth) {
    boolean negated = false;
    while (take("!")) {
      negated = !negated;
    }
    BitSet value;
    if (depth < MAX_DEPTH && take("(")) {
      value = sum(depth + 1);
      if (!take(")")) {
        throw new IllegalArgumentException("a parenthesis is not closed");
      }
    } else if (isWord(peek())) {
      String word = tokens.get(next++);
      value = word.matches("[01]") ? where(vector -> word.equals("1")) : of(Names.legal(word));
    } else {
      throw new IllegalArgumentException("a name is missing");
    }
    while (take("'")) {
      negated = !negated;
    }
    value.flip(0, negated ? vectorCount() : 0);
    return value;
  }
}
