package org.cellsizer.core.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a truth table as a short sum of products, or the negation of one, in Liberty's syntax. */
public final class BooleanExpression {
  /** A product: the inputs in {@code mask} have the values in {@code bits}. */
  private record Cube(int mask, int bits) {
    IntStream vectors(int count) {
      return IntStream.range(0, count).filter(vector -> (vector & mask) == bits);
    }
  }

  private BooleanExpression() {}

  /**
   * The expression that is true for the vectors in {@code ones}. Input i is bit i of a vector.
   *
   * @param free the vectors for which either value will do
   */
  public static String of(List<String> inputs, BitSet ones, BitSet free) {
    int count = 1 << inputs.size();
    BitSet zeros = new BitSet();
    zeros.set(0, count);
    zeros.andNot(ones);
    zeros.andNot(free);
    if (ones.isEmpty() || zeros.isEmpty()) {
      return ones.isEmpty() ? "0" : "1";
    }
    String direct = write(inputs, cover(ones, zeros, inputs.size()));
    String negated = "!(" + write(inputs, cover(zeros, ones, inputs.size())) + ")";
    return symbols(negated) < symbols(direct) ? negated : direct;
  }

  /** The value of an expression that {@link #of} has written, or of several joined by {@code |}. */
  public static boolean evaluate(String expression, Map<String, Boolean> inputs) {
    // Names may hold signs, so they go first, and the longest before those that are part of it.
    String names =
        inputs.keySet().stream()
            .sorted(Comparator.comparingInt(name -> -name.length()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    String text =
        Pattern.compile(names)
            .matcher(expression)
            .replaceAll(name -> inputs.getOrDefault(name.group(), false) ? "1" : "0")
            .replace(" ", "");
    while (text.length() > 1) {
      String shorter = text.replace("!0", "1").replace("!1", "0").replaceAll("\\(([01])\\)", "$1");
      shorter =
          shorter.equals(text) ? text.replaceAll("0&[01]|1&0", "0").replace("1&1", "1") : shorter;
      shorter =
          shorter.equals(text)
              ? text.replaceAll("(?<![&!])(?:1\\|[01]|0\\|1)(?!&)", "1")
                  .replaceAll("(?<![&!])0\\|0(?!&)", "0")
              : shorter;
      if (shorter.equals(text)) {
        throw new IllegalArgumentException("cannot evaluate " + expression);
      }
      text = shorter;
    }
    return text.equals("1");
  }

  private static long symbols(String expression) {
    return expression.chars().filter(c -> c == '!' || c == '&' || c == '|').count();
  }

  /**
   * Grows each uncovered vector into a prime product, then drops the products that others cover.
   */
  private static List<Cube> cover(BitSet ones, BitSet zeros, int inputs) {
    int count = 1 << inputs;
    int[] covered = new int[count];
    List<Cube> cubes = new ArrayList<>();
    for (int vector = ones.nextSetBit(0); vector >= 0; vector = ones.nextSetBit(vector + 1)) {
      if (covered[vector] == 0) {
        Cube cube = new Cube(count - 1, vector);
        for (int input = inputs - 1; input >= 0; input--) {
          Cube wider = new Cube(cube.mask() & ~(1 << input), cube.bits() & ~(1 << input));
          cube = wider.vectors(count).noneMatch(zeros::get) ? wider : cube;
        }
        cube.vectors(count).forEach(each -> covered[each]++);
        cubes.add(cube);
      }
    }
    List<Cube> needed = new ArrayList<>();
    for (Cube cube : cubes) {
      if (cube.vectors(count).anyMatch(each -> ones.get(each) && covered[each] == 1)) {
        needed.add(cube);
      } else {
        cube.vectors(count).forEach(each -> covered[each]--);
      }
    }
    return needed;
  }

  private static String write(List<String> inputs, List<Cube> cubes) {
    List<String> products = new ArrayList<>();
    for (Cube cube : cubes) {
      String product =
          IntStream.range(0, inputs.size())
              .filter(i -> (cube.mask() >> i & 1) == 1)
              .mapToObj(i -> ((cube.bits() >> i & 1) == 1 ? "" : "!") + inputs.get(i))
              .collect(Collectors.joining("&"));
      products.add(
          cubes.size() > 1 && Integer.bitCount(cube.mask()) > 1 ? "(" + product + ")" : product);
    }
    return String.join(" | ", products);
  }
}
