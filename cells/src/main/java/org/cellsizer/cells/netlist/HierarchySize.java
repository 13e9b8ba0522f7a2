package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.core.InputException;

/** Counts what a cell would flatten to, once for each subcircuit, and refuses too much at once. */
final class HierarchySize {
  private static final int MAX_ELEMENTS = 2_000_000;
  private static final int MAX_DEPTH = 100;

  private record Size(long elements, int depth) {}

  private final Map<Block, Size> known = new ConcurrentHashMap<>();

  void requireWithinLimits(Block cell, BiFunction<Call, Block, Optional<Block>> called) {
    if (size(cell, new ArrayList<>(), called).elements() > MAX_ELEMENTS) {
      throw new InputException(
          cell.header().location(),
          cell.name()
              + " flattens to more than "
              + MAX_ELEMENTS
              + " elements; select its parts with --cell");
    }
  }

  private Size size(
      Block block, List<Block> path, BiFunction<Call, Block, Optional<Block>> called) {
    if (path.contains(block)) {
      // A subcircuit that calls itself is for the flattener to explain.
      return new Size(0, 0);
    }
    Size size = known.get(block);
    if (path.size() + (size == null ? 0 : size.depth()) > MAX_DEPTH) {
      throw new InputException(
          block.header().location(),
          "subcircuits call each other more than "
              + MAX_DEPTH
              + " deep below "
              + path.get(0).name()
              + "; flatten some levels");
    }
    if (size != null) {
      return size;
    }
    block.requireClosed();
    path.add(block);
    long elements = block.cards().size();
    int depth = 0;
    for (Card card : block.cards()) {
      Optional<Block> inner =
          card.head().startsWith("x") ? called.apply(Call.of(card), block) : Optional.empty();
      if (inner.isPresent()) {
        Size own = size(inner.get(), path, called);
        elements += own.elements();
        depth = Math.max(depth, own.depth() + 1);
      }
    }
    path.remove(path.size() - 1);
    size = new Size(Math.min(elements, MAX_ELEMENTS + 1L), depth);
    known.put(block, size);
    return size;
  }
}
