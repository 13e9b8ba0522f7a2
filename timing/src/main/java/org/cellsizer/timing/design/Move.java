package org.cellsizer.timing.design;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** A discrete change that is expected to lower the merit by {@code gain}, if it is made alone. */
record Move(double gain, Runnable apply, Runnable undo) {
  /** How many timing edges may be timed in all to find the moves that go together. */
  private static final double EDGES_TO_TIME = 100_000;

  /**
   * Makes as many of some moves as lower the merit together. A batch that does not is halved. The
   * merit is left evaluated and priced.
   */
  static void makeBest(List<Move> moves, Merit merit) {
    double edges =
        merit.scenarios.stream()
            .flatMap(List::stream)
            .mapToInt(own -> own.model().from.length)
            .sum();
    int trials = (int) Math.max(8, Math.min(40, EDGES_TO_TIME / edges));
    double current = merit.evaluate();
    double excess = merit.excessFootprint();
    List<Move> sorted =
        moves.stream().sorted(Comparator.comparingDouble(move -> -move.gain())).toList();
    Deque<List<Move>> batches = new ArrayDeque<>(halves(sorted));
    for (int trial = 0; trial < trials && !batches.isEmpty(); trial++) {
      List<Move> batch = batches.remove();
      batch.forEach(move -> move.apply().run());
      double next = merit.evaluate();
      if (next < current && merit.excessFootprint() <= excess) {
        current = next;
        excess = merit.excessFootprint();
      } else {
        batch.forEach(move -> move.undo().run());
        batches.addAll(batch.size() > 1 ? halves(batch) : List.of());
      }
    }
    merit.evaluate();
    merit.price();
  }

  /** Moves of like gain are often rivals on one path, so neighbours are parted. */
  private static List<List<Move>> halves(List<Move> moves) {
    return IntStream.range(0, Math.min(2, moves.size()))
        .mapToObj(
            first ->
                IntStream.iterate(first, i -> i < moves.size(), i -> i + 2)
                    .mapToObj(moves::get)
                    .toList())
        .toList();
  }
}
