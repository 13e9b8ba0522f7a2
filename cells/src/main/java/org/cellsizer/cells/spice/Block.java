package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The top level of a SPICE file, or one subcircuit in it: its own cards, and the subcircuits that
 * are defined inside it.
 */
public final class Block {
  private final @Nullable Card header;
  private final List<Card> cards = new ArrayList<>();
  private final List<Block> definitions = new ArrayList<>();
  private @Nullable Block parent;
  private @Nullable Card footer;

  private Block(@Nullable Card header, @Nullable Block parent) {
    this.header = header;
    this.parent = parent;
  }

  /**
   * Sorts cards into subcircuits. One that is never closed is kept, without a {@link #footer}, and
   * gives up the subcircuits that follow it, so that its fault stays its own.
   */
  public static Block of(List<Card> cards) {
    Block top = new Block(null, null);
    Block open = top;
    for (Card card : cards) {
      if (card.is(".subckt", ".macro")) {
        if (card.words().size() < 2) {
          throw new InputException(card.location(), card.head() + " needs a name");
        }
        Block inner = new Block(card, open);
        open.definitions.add(inner);
        open = inner;
      } else if (card.is(".ends", ".eom")) {
        if (open.parent == null) {
          throw new InputException(
              card.location(),
              card.head() + " closes no subcircuit; remove it or add the .subckt line");
        }
        open.footer = card;
        open = open.parent;
      } else {
        open.cards.add(card);
      }
    }
    List<Block> unclosed = new ArrayList<>();
    for (Block block = open; block.parent != null; block = block.parent) {
      unclosed.add(block);
    }
    Collections.reverse(unclosed);
    for (Block block : unclosed) {
      block.definitions.forEach(swallowed -> swallowed.parent = top);
      top.definitions.addAll(block.definitions);
      block.definitions.clear();
    }
    return top;
  }

  /** The {@code .subckt} card. The top level has none. */
  public Card header() {
    return Objects.requireNonNull(header);
  }

  /** The {@code .ends} card. */
  public Card footer() {
    requireClosed();
    return Objects.requireNonNull(footer);
  }

  public boolean isClosed() {
    return footer != null;
  }

  /** This subcircuit, and those that are defined inside it at any depth. */
  public Stream<Block> withNested() {
    return Stream.concat(Stream.of(this), definitions.stream().flatMap(Block::withNested));
  }

  /** Refuses a subcircuit that has no {@code .ends}. */
  public void requireClosed() {
    if (footer == null) {
      throw new InputException(
          header().location(),
          "subcircuit " + name() + " is left open; add .ends after its last line");
    }
  }

  public String name() {
    return header().words().get(1).text();
  }

  public String key() {
    return header().words().get(1).key();
  }

  public List<Token> ports() {
    return header().words().stream().skip(2).filter(word -> !word.text().equals("/")).toList();
  }

  public List<Card> cards() {
    return Collections.unmodifiableList(cards);
  }

  public List<Block> definitions() {
    return Collections.unmodifiableList(definitions);
  }

  /** Whether it has pins alone, as a black box has. */
  public boolean isEmpty() {
    return footer != null
        && definitions.isEmpty()
        && cards.stream()
            .allMatch(card -> card.isParameter() || card.is("*.pininfo", "*.ipin", "*.opin"));
  }

  /** The names of the parameters that it declares, in its first line or by {@code .param}. */
  public Set<String> parameters() {
    Set<String> names = new HashSet<>(header().values().keySet());
    cards.stream().filter(Card::isParameter).forEach(card -> names.addAll(card.values().keySet()));
    return names;
  }

  /** Whether this subcircuit is defined inside another. */
  public boolean isNested() {
    return parent != null && parent.parent != null;
  }

  /** The subcircuit of this name that is defined in this one or in one around it. */
  public Optional<Block> findNested(String key) {
    return Stream.iterate(
            this, block -> block.parent != null, block -> Objects.requireNonNull(block.parent))
        .flatMap(block -> block.definitions.stream())
        .filter(block -> block.key().equals(key))
        .findFirst();
  }

  /** The scope inside an instance: the defaults, then this subcircuit's own parameters. */
  public Scope scopeWithin(Scope outer) {
    Scope scope = outer.inner();
    if (header != null) {
      scope.define(header);
    }
    cards.stream().filter(Card::isParameter).forEach(scope::define);
    return scope;
  }
}
