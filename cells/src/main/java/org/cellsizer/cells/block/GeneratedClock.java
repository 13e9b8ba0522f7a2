package org.cellsizer.cells.block;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.ClockMaster;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.logic.Edge;

/** A {@code create_generated_clock}, whose waveform follows from its master's. */
final class GeneratedClock {
  static final String OPTIONS =
      "-name= -source= -master_clock= -divide_by= -multiply_by= -duty_cycle= -invert -preinvert"
          + " -edges= -edge_shift= -combinational -add -comment=";

  private final SdcState state;
  private final SdcArguments arguments;
  private final int source;
  private final Optional<String> statedMaster;
  private final List<Integer> edges;
  private final List<Double> shifts;

  GeneratedClock(
      SdcState state, SdcArguments arguments, int source, Optional<String> statedMaster) {
    this.state = state;
    this.arguments = arguments;
    this.source = source;
    this.statedMaster = statedMaster;
    edges =
        SdcObjects.items(arguments.all("-edges")).stream()
            .map(word -> arguments.count(word, 1))
            .toList();
    shifts =
        SdcObjects.items(arguments.all("-edge_shift")).stream()
            .map(word -> state.time(arguments, word))
            .toList();
    long ways = Stream.of("-divide_by", "-multiply_by", "-edges").filter(arguments::has).count();
    if (ways > 1 || (ways == 0 && !arguments.has("-combinational"))) {
      throw arguments.fault("give one of -divide_by, -multiply_by and -edges");
    } else if ((arguments.has("-edges") && edges.size() != 3)
        || (!shifts.isEmpty() && shifts.size() != edges.size())) {
      throw arguments.fault("give three edges, like -edges {1 3 5}, and as many shifts or none");
    }
  }

  SourceLocation location() {
    return arguments.location;
  }

  /**
   * The clock with these nets, on the clocks so far; empty if none or several may be its master.
   */
  Optional<Constraints.Clock> derive(String name, Set<Integer> nets) {
    List<Constraints.Clock> others =
        state.clocks.values().stream().filter(clock -> !clock.name().equals(name)).toList();
    Set<String> masters =
        statedMaster
            .map(Set::of)
            .orElseGet(() -> state.connectivity.clocksAt(source, others).keySet());
    return others.stream()
        .filter(clock -> masters.equals(Set.of(clock.name())))
        .findFirst()
        .map(master -> derive(name, nets, master));
  }

  private Constraints.Clock derive(String name, Set<Integer> nets, Constraints.Clock master) {
    int divisor = arguments.value("-divide_by").map(word -> arguments.count(word, 1)).orElse(1);
    int factor = arguments.value("-multiply_by").map(word -> arguments.count(word, 1)).orElse(1);
    // Edges are counted from the master's first rise, or from the fall behind it.
    int first = arguments.has("-preinvert") ? 1 : 0;
    IntToDoubleFunction time =
        edge ->
            master.time(masterEdge(edge + first))
                + Math.floorDiv(edge + first, 2) * master.period();
    double scale = (double) divisor / factor;
    double period = scale * master.period();
    double rise = scale * time.applyAsDouble(0);
    double fall = scale * time.applyAsDouble(1);
    Map<Edge, Edge> causes = Map.of();
    boolean combinational =
        arguments.has("-combinational") || (edges.isEmpty() && divisor == 1 && factor == 1);
    if (!edges.isEmpty()) {
      IntToDoubleFunction shifted =
          i -> time.applyAsDouble(edges.get(i) - 1) + (shifts.isEmpty() ? 0 : shifts.get(i));
      rise = shifted.applyAsDouble(0);
      fall = shifted.applyAsDouble(1);
      period = shifted.applyAsDouble(2) - rise;
      causes =
          Map.of(
              Edge.RISE,
              masterEdge(edges.get(0) - 1 + first),
              Edge.FALL,
              masterEdge(edges.get(1) - 1 + first));
    } else if (combinational) {
      causes = Map.of(Edge.RISE, masterEdge(first), Edge.FALL, masterEdge(first + 1));
    } else if (divisor > 1 && Integer.bitCount(divisor) == 1) {
      // A chain of toggling registers has equal phases, whatever its master has.
      rise = time.applyAsDouble(0);
      fall = rise + period / 2;
    }
    if (arguments.has("-duty_cycle")) {
      fall = rise + period * arguments.number(arguments.required("-duty_cycle"), 0.01);
    }
    if (!(period >= SdcClocks.LEAST_PERIOD && fall > rise && fall < rise + period)) {
      throw arguments.fault(
          "the clock does not rise, fall and rise again in that order; correct its edges");
    }
    if (arguments.has("-invert")) {
      Map<Edge, Edge> swapped =
          causes.entrySet().stream()
              .collect(Collectors.toMap(cause -> cause.getKey().opposite(), Map.Entry::getValue));
      return new Constraints.Clock(
          name,
          period,
          fall,
          rise + period,
          nets,
          Optional.of(new ClockMaster(master.name(), swapped, combinational)));
    }
    return new Constraints.Clock(
        name,
        period,
        rise,
        fall,
        nets,
        Optional.of(new ClockMaster(master.name(), causes, combinational)));
  }

  private static Edge masterEdge(int index) {
    return index % 2 == 0 ? Edge.RISE : Edge.FALL;
  }
}
