package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;

/**
 * What sets the arrivals on one net apart.
 *
 * @param edge that of the clock at its source, from which the times count
 * @param isClock whether the signal is still the clock, and not yet data
 * @param removesPessimism whether a register launched it, on a clock whose source latency has a
 *     spread
 * @param passed for each path rule, how many of its places the signal has passed; 0 if it did not
 *     start there
 */
public record Tag(
    Constraints.Clock clock,
    Edge edge,
    boolean isClock,
    boolean removesPessimism,
    List<Integer> passed) {
  /** A new signal from a port or a unit. */
  static Tag launched(
      Constraints constraints, Constraints.Clock clock, Edge edge, int unit, List<Integer> nets) {
    return new Tag(
        clock,
        edge,
        false,
        unit != Wire.PORT && constraints.sourceSpread(clock.name()) > 0,
        constraints.rules().stream()
            .map(
                rule ->
                    nets.stream().anyMatch(net -> rule.from().has(clock.name(), unit, net)) ? 1 : 0)
            .toList());
  }

  /** The same behind a pin. */
  Tag through(Constraints constraints, int unit, int net) {
    if (passed.isEmpty()) {
      return this;
    }
    List<Integer> further = new ArrayList<>(passed);
    for (int i = 0; i < passed.size(); i++) {
      List<Constraints.Points> places = constraints.rules().get(i).through();
      if (passed.get(i) > 0
          && passed.get(i) <= places.size()
          && places.get(passed.get(i) - 1).has("", unit, net)) {
        further.set(i, passed.get(i) + 1);
      }
    }
    return new Tag(clock, edge, isClock, removesPessimism, further);
  }

  /** The rules of one analysis that hold for it at an endpoint, the later ones last. */
  List<Constraints.PathRule> rules(
      Constraints constraints, EarlyLate earlyLate, String capturing, int unit, int net) {
    return IntStream.range(0, passed.size())
        .filter(i -> passed.get(i) > constraints.rules().get(i).through().size())
        .mapToObj(constraints.rules()::get)
        .filter(rule -> rule.earlyLate() == earlyLate && rule.to().has(capturing, unit, net))
        .toList();
  }

  /**
   * Whether pessimism removal applies to it.
   *
   * @deprecated Use {@link #removesPessimism}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public boolean isCredited() {
    return removesPessimism;
  }
}
