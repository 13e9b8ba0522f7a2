package org.cellsizer.cli.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.verilog.BusRange;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * Reads vectors: a header of inputs or buses, and a row of ones and zeros for each. Without a
 * header, the inputs are in the block's order.
 */
public final class VectorFile {
  private static final Pattern GAPS = Pattern.compile("[\\s\\h,;\"']+");

  private static final Pattern RANGE = Pattern.compile("(.+[<\\[])(\\d{1,5}):(\\d{1,5})([>\\]])");

  private VectorFile() {}

  /** The level of each input's net, for each vector. */
  public static List<Map<Integer, Boolean>> read(SourceText source, TimingGraph graph) {
    List<Pin> needed =
        graph.block().inputs().stream()
            .filter(port -> !graph.isClock(port.net()) && !graph.isConstant(port.net()))
            .toList();
    List<Pin> columns = List.of();
    List<Map<Integer, Boolean>> vectors = new ArrayList<>();
    List<String> lines = source.text().lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      SourceLocation place = new SourceLocation(source.name(), line + 1);
      List<String> words =
          GAPS.splitAsStream(lines.get(line).replaceFirst("^sep=.|//.*|" + CsvFile.COMMENT, ""))
              .filter(word -> !word.isEmpty())
              .toList();
      String bits = String.join("", words);
      if (columns.isEmpty() && !bits.matches("[01]*")) {
        columns = header(words, graph.block().inputs(), needed, place);
      } else if (!bits.isEmpty()) {
        columns = columns.isEmpty() ? needed : columns;
        if (!bits.matches("[01]+") || bits.length() != columns.size()) {
          throw new InputException(
              place,
              "the row is not "
                  + columns.size()
                  + " ones and zeros; give one for each input, with the leading zeros of a bus");
        }
        List<Pin> own = columns;
        vectors.add(
            IntStream.range(0, own.size())
                .boxed()
                .collect(
                    Collectors.toMap(
                        i -> own.get(i).net(), i -> bits.charAt(i) == '1', (a, b) -> a)));
      }
    }
    if (vectors.isEmpty()) {
      throw new InputException(source + " holds no vector; write a row of ones and zeros for each");
    }
    return vectors;
  }

  /** A range like {@code a[3:0]} stands for its bits, in its order. */
  private static Stream<String> bits(String word) {
    Matcher range = RANGE.matcher(word);
    if (!range.matches()) {
      return Stream.of(word);
    }
    return new BusRange(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
        .bits().stream().map(bit -> range.group(1) + bit + range.group(4));
  }

  private static List<Pin> header(
      List<String> words, List<Pin> inputs, List<Pin> needed, SourceLocation place) {
    List<Pin> columns = new ArrayList<>();
    for (String word : words.stream().flatMap(VectorFile::bits).toList()) {
      List<Pin> found =
          Stream.<Predicate<String>>of(
                  word::equals,
                  word::equalsIgnoreCase,
                  name -> name.replaceFirst("[<\\[]\\d+[>\\]]$", "").equalsIgnoreCase(word))
              .map(test -> inputs.stream().filter(port -> test.test(port.name())).toList())
              .filter(ports -> !ports.isEmpty())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          place,
                          word
                              + " is no input; "
                              + Spelling.hint(word, inputs.stream().map(Pin::name).toList())
                              + "name the inputs, and start any other line with #"));
      if (found.stream().anyMatch(columns::contains)) {
        throw new InputException(place, word + " is there twice; keep one");
      }
      columns.addAll(found);
    }
    needed.stream()
        .filter(port -> !columns.contains(port))
        .findFirst()
        .ifPresent(
            port -> {
              throw new InputException(place, "input " + port.name() + " has no column; add one");
            });
    return columns;
  }
}
