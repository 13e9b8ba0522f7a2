package org.cellsizer.cells.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;

/**
 * A cell as switches that remember: nets keep their charge, and contention has a winner.
 *
 * <p>What the inputs alone decide, such as an inner clock, changes at once. The rest follows in
 * rounds. A transistor that is always on is a weak load, unless it is a stack's with its input
 * tied. Under any other contention, the new value is assumed to win; whether the sizes bear that
 * out is for the simulators to find.
 */
final class ChargeNetwork {
  private static final int MAX_ROUNDS = 60;
  private static final double P_MOBILITY = 0.4;
  private static final double ALIKE = 1.25;

  /** A pull that an input switches is a load if all that oppose it are so many times stronger. */
  private static final double OVERPOWERED = 8;

  private static final int MAX_POWER_UPS = 16;

  /** Sets an output's weight in charge sharing far above any gate's. */
  private static final double LOAD = 1e3;

  /**
   * The cell at rest, by wire.
   *
   * @param contested whether contention goes on that is not against a weak load
   * @param forced whether such contention took place on the way here
   * @param moved the wires that changed on the way here, if only for a while
   */
  record Rest(
      int vector,
      List<Level> levels,
      BitSet driven,
      BitSet decided,
      BitSet ratioed,
      boolean contested,
      boolean forced,
      BitSet moved) {}

  private record Switch(
      int gate, int first, int second, Level closesAt, double conductance, boolean load) {}

  /** What reaches a set of nets that closed switches join. */
  private static final class Island {
    final List<Integer> nets = new ArrayList<>();
    double pullUp;
    double pullDown;
  }

  private final Connections connections;
  private final NetRole[] rails;
  private final List<Pin> inputs;
  private final List<Switch> switches = new ArrayList<>();
  private final BitSet sources = new BitSet();

  /** The gates on each wire, or the load; above zero for the wires whose level matters. */
  private final double[] weights;

  /** Whether what the inputs decide takes time too, so that a delayed clock can make a pulse. */
  private final boolean timed;

  ChargeNetwork(
      Cell cell,
      Connections connections,
      NetRole[] rails,
      List<Pin> inputs,
      List<Pin> outputs,
      boolean timed) {
    this.timed = timed;
    this.connections = connections;
    this.rails = rails;
    this.inputs = inputs;
    weights = new double[rails.length];
    IntStream.range(0, rails.length)
        .filter(net -> rails[net].isRail())
        .forEach(net -> sources.set(connections.wire(net)));
    for (Transistor t : cell.transistors()) {
      int gate = connections.wire(t.gate());
      double conductance =
          t.width()
              * t.fingerCount()
              / t.kind().length()
              * (t.polarity() == Polarity.N ? 1 : P_MOBILITY);
      switches.add(
          new Switch(
              gate,
              connections.wire(t.drain()),
              connections.wire(t.source()),
              t.polarity() == Polarity.N ? Level.HIGH : Level.LOW,
              conductance,
              sources.get(gate)));
      weights[gate]++;
    }
    outputs.forEach(pin -> weights[connections.wire(pin.net())] += LOAD);
    inputs.forEach(pin -> sources.set(connections.wire(pin.net())));
    sources.stream().forEach(wire -> weights[wire] = 0);
    for (List<Switch> before = List.of(); !before.equals(switches); ) {
      before = List.copyOf(switches);
      switches.replaceAll(
          s ->
              s.load() && isInAStack(s)
                  ? new Switch(
                      s.gate(), s.first(), s.second(), s.closesAt(), s.conductance(), false)
                  : s);
    }
    List<Switch> stated = List.copyOf(switches);
    switches.replaceAll(s -> asLoad(s, stated));
  }

  /** A diode-connected pull, and a far weaker one than its opponents, never win against them. */
  private Switch asLoad(Switch s, List<Switch> all) {
    int rail = isRailOf(s.first(), s) ? s.first() : s.second();
    int net = s.first() + s.second() - rail;
    if (s.load() || !isRailOf(rail, s) || sources.get(net)) {
      return s;
    } else if (s.gate() == net) {
      return new Switch(
          rail,
          s.first(),
          s.second(),
          s.closesAt() == Level.HIGH ? Level.LOW : Level.HIGH,
          s.conductance(),
          true);
    }
    double opposed =
        all.stream()
            .filter(
                other ->
                    other.closesAt() != s.closesAt()
                        && (other.first() == net || other.second() == net))
            .mapToDouble(Switch::conductance)
            .min()
            .orElse(0);
    boolean weak =
        opposed >= OVERPOWERED * s.conductance()
            && decide(0)[s.gate()] != Level.FLOATING
            && decide(-1)[s.gate()] != Level.FLOATING
            && all.stream()
                .noneMatch(
                    other ->
                        other.gate() == s.gate()
                            && other.closesAt() != s.closesAt()
                            && (other.first() == net || other.second() == net));
    return weak
        ? new Switch(s.gate(), s.first(), s.second(), s.closesAt(), s.conductance(), true)
        : s;
  }

  private boolean isRailOf(int wire, Switch s) {
    NetRole rail = s.closesAt() == Level.HIGH ? NetRole.GROUND : NetRole.SUPPLY;
    return sources.get(wire)
        && IntStream.range(0, rails.length)
            .anyMatch(net -> rails[net] == rail && connections.wire(net) == wire);
  }

  /** Whether it is in series with one of its polarity that is no load, and about as strong. */
  private boolean isInAStack(Switch tied) {
    return IntStream.of(tied.first(), tied.second())
        .filter(wire -> !sources.get(wire) && !matters(wire))
        .anyMatch(
            wire ->
                switches.stream()
                    .anyMatch(
                        other ->
                            !other.load()
                                && (other.first() == wire || other.second() == wire)
                                && other.closesAt() == tied.closesAt()
                                && other.conductance() <= ALIKE * tied.conductance()));
  }

  /** Whether a wire drives a gate or an output, and is not driven from outside. */
  boolean matters(int wire) {
    return weights[wire] > 0;
  }

  /**
   * Whether a transistor that touches a wire, or one next to it, is switched between two states.
   */
  boolean isDisturbed(int wire, Rest before, Rest after) {
    Island[] islands = islands(after.levels().toArray(Level[]::new), true);
    return switches.stream()
        .anyMatch(
            s ->
                before.levels().get(s.gate()) != after.levels().get(s.gate())
                    && (islands[s.first()] == islands[wire]
                        || islands[s.second()] == islands[wire]));
  }

  /** Some state under a vector, as after power-up. */
  Optional<Rest> powerUp(int vector) {
    List<Level> unknown = Collections.nCopies(rails.length, Level.FLOATING);
    Optional<Rest> rest = settle(unknown, vector, false);
    for (int wire = 0; wire < rails.length && rest.isPresent(); wire++) {
      if (matters(wire) && rest.get().levels().get(wire) == Level.FLOATING) {
        List<Level> guessed = new ArrayList<>(rest.get().levels());
        guessed.set(wire, Level.LOW);
        rest = settle(guessed, vector, false);
      }
    }
    return rest;
  }

  /** The states that power-up can leave under a vector, whichever way each loop falls. */
  List<Rest> powerUps(int vector) {
    List<Rest> found = new ArrayList<>();
    Deque<List<Level>> open =
        new ArrayDeque<>(List.of(Collections.nCopies(rails.length, Level.FLOATING)));
    for (int tries = 0;
        !open.isEmpty() && found.size() < MAX_POWER_UPS && tries < MAX_POWER_UPS * MAX_POWER_UPS;
        tries++) {
      settle(open.pop(), vector, false)
          .ifPresent(
              rest ->
                  where(wire -> matters(wire) && rest.levels().get(wire) == Level.FLOATING).stream()
                      .findFirst()
                      .ifPresentOrElse(
                          wire ->
                              Stream.of(Level.LOW, Level.HIGH)
                                  .forEach(
                                      level -> {
                                        List<Level> guessed = new ArrayList<>(rest.levels());
                                        guessed.set(wire, level);
                                        open.push(guessed);
                                      }),
                          () -> found.add(rest)));
    }
    return found;
  }

  /** The state that follows when the inputs change; empty if the cell oscillates. */
  Optional<Rest> settle(List<Level> before, int vector) {
    return settle(before, vector, timed);
  }

  private Optional<Rest> settle(List<Level> before, int vector, boolean inTime) {
    Level[] decided = decide(vector);
    Level[] atOnce = inTime ? SwitchNetwork.driven(connections, rails, inputs, vector) : decided;
    BitSet moved = new BitSet();
    Level[] levels = new Level[rails.length];
    Arrays.setAll(levels, wire -> atOnce[wire] == Level.FLOATING ? before.get(wire) : atOnce[wire]);
    boolean forced = false;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Island[] strong = islands(levels, false);
      Island[] all = islands(levels, true);
      boolean contested = Arrays.stream(strong).anyMatch(ChargeNetwork::isFought);
      forced |= contested;
      Level[] next = atOnce.clone();
      for (int wire = 0; wire < next.length; wire++) {
        if (next[wire] == Level.FLOATING) {
          Island island = isDriven(strong[wire]) ? strong[wire] : all[wire];
          next[wire] =
              isDriven(island)
                  ? winner(island, before)
                  : matters(wire) ? sharedCharge(island, levels) : Level.FLOATING;
        }
      }
      if (Arrays.equals(next, levels)) {
        return Optional.of(
            new Rest(
                vector,
                List.of(levels),
                where(wire -> isDriven(all[wire])),
                where(wire -> decided[wire] != Level.FLOATING),
                where(wire -> matters(wire) && isFought(all[wire])),
                contested,
                forced,
                moved));
      }
      moved.or(where(wire -> next[wire] != levels[wire]));
      System.arraycopy(next, 0, levels, 0, next.length);
    }
    return Optional.empty();
  }

  /** The levels that spread from the rails and the inputs through switches known to be closed. */
  private Level[] decide(int vector) {
    Level[] levels = SwitchNetwork.driven(connections, rails, inputs, vector);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Switch s : switches) {
        if (!s.load()
            && levels[s.gate()] == s.closesAt()
            && (levels[s.first()] == Level.FLOATING) != (levels[s.second()] == Level.FLOATING)) {
          levels[s.first()] =
              levels[s.first()] == Level.FLOATING ? levels[s.second()] : levels[s.first()];
          levels[s.second()] = levels[s.first()];
          changed = true;
        }
      }
    }
    return levels;
  }

  private Island[] islands(Level[] levels, boolean withLoads) {
    List<Switch> closed =
        switches.stream()
            .filter(s -> levels[s.gate()] == s.closesAt() && (withLoads || !s.load()))
            .toList();
    NetUnion union = new NetUnion();
    closed.stream()
        .filter(s -> !sources.get(s.first()) && !sources.get(s.second()))
        .forEach(s -> union.join(s.first(), s.second()));
    Island[] islands = new Island[levels.length];
    for (int wire = 0; wire < islands.length; wire++) {
      islands[wire] = union.root(wire) == wire ? new Island() : islands[union.root(wire)];
      islands[wire].nets.add(wire);
    }
    for (Switch s : closed) {
      if (sources.get(s.first()) != sources.get(s.second())) {
        int source = sources.get(s.first()) ? s.first() : s.second();
        Island island = islands[s.first() + s.second() - source];
        island.pullUp += levels[source] == Level.HIGH ? s.conductance() : 0;
        island.pullDown += levels[source] == Level.LOW ? s.conductance() : 0;
      }
    }
    return islands;
  }

  private static boolean isDriven(Island island) {
    return island.pullUp > 0 || island.pullDown > 0;
  }

  private static boolean isFought(Island island) {
    return island.pullUp > 0 && island.pullDown > 0;
  }

  /** Where both levels were there before, as between two latches, the wider drive wins. */
  private Level winner(Island island, List<Level> before) {
    List<Level> old =
        island.nets.stream().filter(this::matters).map(before::get).distinct().toList();
    if (isFought(island) && old.size() == 1 && old.get(0) != Level.FLOATING) {
      return old.get(0) == Level.HIGH ? Level.LOW : Level.HIGH;
    }
    return island.pullUp > island.pullDown ? Level.HIGH : Level.LOW;
  }

  private Level sharedCharge(Island island, Level[] levels) {
    return levels[
        Collections.max(
            island.nets,
            Comparator.comparingDouble(
                wire -> levels[wire] == Level.FLOATING ? -1 : weights[wire]))];
  }

  private BitSet where(IntPredicate test) {
    BitSet found = new BitSet();
    IntStream.range(0, rails.length).filter(test).forEach(found::set);
    return found;
  }
}
