package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;

/**
 * Clock reconvergence pessimism removal (CRPR). The network that a launching and a capturing clock
 * share cannot be both late and early, so a check gets that difference back.
 */
final class CommonClockPath {
  /** For an arrival of a clock, the last one through which all ways to it go. */
  private final IdentityHashMap<Arrival, Arrival> dominators = new IdentityHashMap<>();

  private final Delays delays;

  CommonClockPath(Delays delays) {
    this.delays = delays;
  }

  /** Notes an arrival of a clock with those that lead to it, which have been noted. */
  void add(Arrival arrival, List<Arrival> before) {
    List<Arrival> common = before.isEmpty() ? List.of() : new ArrayList<>(chain(before.get(0)));
    before.stream().skip(1).forEach(other -> common.retainAll(chain(other)));
    if (!common.isEmpty()) {
      dominators.put(arrival, common.get(0));
    }
  }

  /** From an arrival back to its clock's source. */
  private List<Arrival> chain(Arrival last) {
    return Stream.iterate(last, Objects::nonNull, dominators::get).toList();
  }

  /** The most that a check can get back of the way to an arrival. */
  double spread(Arrival arrival) {
    // A neighbour can delay one edge and hasten the next, so what coupling adds is not common.
    double coupled =
        chain(arrival).stream()
            .skip(1)
            .mapToInt(own -> Link.vertex(own.net(), own.edge()))
            .mapToDouble(
                vertex ->
                    delays.side(EarlyLate.LATE).push(vertex)
                        - delays.side(EarlyLate.EARLY).push(vertex))
            .sum();
    return Math.max(0, arrival.late - arrival.early - coupled);
  }

  double credit(Arrival launch, Arrival capture) {
    List<Arrival> launching = chain(launch);
    for (Arrival own : chain(capture)) {
      for (Arrival other : launching) {
        if (other.net() == own.net() && other.tag().clock().equals(own.tag().clock())) {
          return Math.min(spread(own), spread(other));
        }
      }
    }
    return 0;
  }
}
