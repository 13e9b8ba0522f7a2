package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.Token;

/**
 * Leaves one definition of each subcircuit, where the others are the same or empty. They become
 * comments, and every line keeps its number.
 */
final class Redefinitions {
  private final IdentityHashMap<SourceText, List<Edit>> edits = new IdentityHashMap<>();
  private final List<Block> all;

  /**
   * Works out the edits.
   *
   * @param cells the definitions of each name in the files themselves
   * @param included those in the files that they include
   */
  Redefinitions(Map<String, List<Block>> cells, Map<String, Block> included) {
    all = cells.values().stream().flatMap(List::stream).toList();
    cells.forEach(
        (key, definitions) -> {
          Block real =
              Stream.concat(definitions.stream(), Stream.ofNullable(included.get(key)))
                  .filter(block -> !block.isEmpty())
                  .findFirst()
                  .orElse(definitions.get(0));
          definitions.stream()
              .filter(other -> !other.equals(real))
              .forEach(other -> supersede(other, real));
        });
  }

  private void supersede(Block other, Block real) {
    List<String> given = other.ports().stream().map(Token::key).toList();
    List<String> wanted = real.ports().stream().map(Token::key).toList();
    SourceText file = other.header().source();
    boolean reordered = !given.equals(wanted);
    // Within one file, nothing says by which of two orders a call is written.
    boolean givesWay =
        other.isEmpty()
            && given.size() == wanted.size()
            && given.containsAll(wanted)
            && !(reordered && file.equals(real.header().source()));
    if (givesWay || (other.isClosed() && content(other).equals(content(real)))) {
      String text = file.text().substring(other.header().start(), other.footer().end());
      editsOf(file)
          .add(
              new Edit(
                  other.header().start(), other.footer().end(), text.replaceAll("(?m)^", "* ")));
    }
    if (givesWay && reordered) {
      all.stream()
          .flatMap(Block::withNested)
          .flatMap(block -> block.cards().stream())
          .filter(
              card ->
                  card.source().equals(file)
                      && card.head().startsWith("x")
                      && card.words().size() > 1)
          .map(Call::of)
          .filter(
              call -> call.target().key().equals(real.key()) && call.nets().size() == given.size())
          .forEach(
              call ->
                  IntStream.range(0, given.size())
                      .forEach(
                          i ->
                              editsOf(file)
                                  .add(
                                      Edit.replace(
                                          call.nets().get(i),
                                          call.nets().get(given.indexOf(wanted.get(i))).text()))));
    }
  }

  private static List<String> content(Block block) {
    return block
        .withNested()
        .flatMap(each -> Stream.concat(Stream.of(each.header()), each.cards().stream()))
        .map(card -> card.text().toLowerCase(Locale.ROOT).replaceAll("\\s+", " "))
        .toList();
  }

  private List<Edit> editsOf(SourceText file) {
    return edits.computeIfAbsent(file, unused -> new ArrayList<>());
  }

  boolean isEmpty() {
    return edits.isEmpty();
  }

  SourceText applyTo(SourceText file) {
    // A call within a definition that becomes a comment needs no edit of its own.
    List<Edit> outermost = new ArrayList<>();
    for (Edit edit : editsOf(file).stream().sorted(Comparator.comparingInt(Edit::start)).toList()) {
      if (outermost.isEmpty() || outermost.get(outermost.size() - 1).end() <= edit.start()) {
        outermost.add(edit);
      }
    }
    return file.with(Edit.apply(file.text(), 0, file.text().length(), outermost));
  }
}
