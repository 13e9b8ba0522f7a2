package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.NetActivity;

/** Reads the toggle counts and the high times of the nets and ports in a SAIF file. */
final class SaifReader {
  private static final Pattern WORD =
      Pattern.compile("/\\*(?s:.*?)\\*/|//.*|(\"[^\"]*\"|[()]|(?:\\\\.|[^\\s\\h()\\x1a])++)");
  private static final int MAX_DEPTH = 200;

  /** A list in brackets: its words, and the lists within it. */
  private record Node(List<String> words, List<Node> children) {
    boolean is(String keyword) {
      return !words.isEmpty() && words.get(0).equalsIgnoreCase(keyword);
    }
  }

  private final SourceText source;
  private final Words words;
  private final List<ActivityFile.Signal> signals = new ArrayList<>();

  private SaifReader(SourceText source) {
    this.source = source;
    words = new Words(source, WORD);
  }

  static List<ActivityFile.Signal> read(SourceText source) {
    SaifReader reader = new SaifReader(source);
    reader.words.upTo("(");
    Node file = reader.node(0);
    double duration =
        ActivityFile.timeScale(
                reader.header(file, "TIMESCALE"), new SourceLocation(source.name(), 1))
            * reader.words.number(reader.header(file, "DURATION"));
    if (!(duration > 0)) {
      throw new InputException(source + " has a DURATION of zero; simulate for longer");
    }
    reader.addSignals(file, List.of(), duration);
    return reader.signals;
  }

  /** After its opening bracket. */
  private Node node(int depth) {
    if (depth > MAX_DEPTH) {
      throw words.fault(
          "brackets are nested more than " + MAX_DEPTH + " deep; write the file again");
    }
    Node node = new Node(new ArrayList<>(2), new ArrayList<>(0));
    for (String word = words.required(); !word.equals(")"); word = words.required()) {
      if (word.equals("(")) {
        node.children().add(node(depth + 1));
      } else {
        node.words().add(word);
      }
    }
    if (Stream.of("T0", "T1", "TC", "DURATION").anyMatch(node::is) && node.children().isEmpty()) {
      words.number(String.join(" ", node.words().subList(1, node.words().size())));
    }
    return node;
  }

  private static Optional<String> value(Node node, String keyword) {
    return node.children().stream()
        .filter(child -> child.is(keyword))
        .findFirst()
        .map(child -> String.join("", child.words().subList(1, child.words().size())));
  }

  private String header(Node file, String keyword) {
    return value(file, keyword)
        .orElseThrow(
            () -> new InputException(source + " has no " + keyword + "; add it to the header"));
  }

  private void addSignals(Node parent, List<String> scopes, double duration) {
    for (Node child : parent.children()) {
      if (child.is("INSTANCE")) {
        Stream<String> path =
            Stream.of(child.words().get(child.words().size() - 1).split("(?<!\\\\)[/.]", -1));
        addSignals(child, Stream.concat(scopes.stream(), path).toList(), duration);
      } else if (child.is("NET") || child.is("PORT")) {
        child.children().forEach(net -> addSignal(net, scopes, duration));
      }
    }
  }

  private void addSignal(Node net, List<String> scopes, double duration) {
    ToDoubleFunction<String> figure = keyword -> value(net, keyword).map(words::number).orElse(0.0);
    double known = figure.applyAsDouble("T0") + figure.applyAsDouble("T1");
    if (known > 0 && value(net, "TC").isPresent()) {
      signals.add(
          new ActivityFile.Signal(
              scopes,
              String.join("", net.words()),
              new NetActivity(
                  figure.applyAsDouble("T1") / known, figure.applyAsDouble("TC") / duration)));
    }
  }
}
