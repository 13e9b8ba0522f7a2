package org.cellsizer.delay.hspice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.EvaluationException;

/**
 * An {@code .mt0} file. Names and values wrap at different places, so it is read as words: the
 * names up to {@code alter#}, and then as many values for each point of the sweep.
 */
public final class MeasureFile {
  private static final String LAST_NAME = "alter#";
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[ed][-+]?\\d{1,3})?)(meg|[afpnumkxgt]?)");
  private static final Map<String, Double> SUFFIXES =
      Map.ofEntries(
          Map.entry("", 1.0),
          Map.entry("a", 1e-18),
          Map.entry("f", 1e-15),
          Map.entry("p", 1e-12),
          Map.entry("n", 1e-9),
          Map.entry("u", 1e-6),
          Map.entry("m", 1e-3),
          Map.entry("k", 1e3),
          Map.entry("x", 1e6),
          Map.entry("meg", 1e6),
          Map.entry("g", 1e9),
          Map.entry("t", 1e12));

  private final Map<String, Integer> columns = new HashMap<>();
  private final int width;
  private final double[] values;

  /**
   * Reads a file that is to have so many rows.
   *
   * @throws EvaluationException if it is cut short or holds anything else
   */
  MeasureFile(String text, int rows) {
    List<String> words =
        text.toLowerCase(Locale.ROOT)
            .lines()
            .filter(
                line ->
                    !line.stripLeading().startsWith("$")
                        && !line.stripLeading().startsWith(".title"))
            .flatMap(line -> Arrays.stream(line.strip().split("[\\s,]+", -1)))
            .filter(word -> !word.isEmpty())
            .toList();
    width = words.indexOf(LAST_NAME) + 1;
    if (width == 0 || words.size() != width * (rows + 1)) {
      throw new EvaluationException(
          text.isBlank() ? "hspice gave no measures" : "hspice gave an incomplete .mt0 file");
    }
    IntStream.range(0, width).forEach(i -> columns.put(words.get(i), i));
    values = words.stream().skip(width).mapToDouble(MeasureFile::value).toArray();
  }

  private static double value(String word) {
    Matcher number = NUMBER.matcher(word);
    if (number.matches()) {
      return Double.parseDouble(number.group(1).replace('d', 'e'))
          * SUFFIXES.getOrDefault(number.group(2), 1.0);
    }
    if (!word.equals("failed")) {
      throw new EvaluationException(
          "hspice gave a measure that is no number: "
              + word.substring(0, Math.min(20, word.length())));
    }
    return Double.NaN;
  }

  /** Empty if the measure failed. */
  OptionalDouble find(int row, String name) {
    Integer column = columns.get(name);
    if (column == null) {
      throw new EvaluationException("hspice left out the measure " + name);
    }
    return DoubleStream.of(values[row * width + column]).filter(Double::isFinite).findFirst();
  }

  /** A measure that cannot fail unless the simulation has. */
  public double require(int row, String name) {
    return find(row, name)
        .orElseThrow(() -> new EvaluationException("hspice failed the measure " + name));
  }
}
