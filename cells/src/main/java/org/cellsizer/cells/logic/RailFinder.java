package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;

/** Finds a cell's supplies, grounds and wells from declarations, names and connectivity. */
final class RailFinder {

  private final Cell cell;
  private final Connections connections;
  private final NetRole[] roles;
  private final Set<Integer> outer = new HashSet<>();
  private final Set<Integer> railWires = new HashSet<>();

  private RailFinder(Cell cell, Connections connections) {
    this.cell = cell;
    this.connections = connections;
    this.roles = new NetRole[cell.netCount()];
    Arrays.fill(roles, NetRole.INTERNAL);
    outer.addAll(cell.globals());
    cell.pins().forEach(pin -> outer.add(pin.net()));
  }

  /** The role of each net: a rail, or else {@link NetRole#INTERNAL}. */
  static NetRole[] find(Cell cell, Connections connections, RailNames declared) {
    RailFinder finder = new RailFinder(cell, connections);
    finder.mark(
        NetRole.SUPPLY,
        net -> finder.named(net, name -> Glob.anyMatches(declared.supplies(), name)));
    finder.mark(
        NetRole.GROUND,
        net -> finder.named(net, name -> Glob.anyMatches(declared.grounds(), name)));
    finder.mark(NetRole.SUPPLY, net -> finder.namedLike(net, RailNames.SUPPLY, Polarity.P));
    finder.mark(NetRole.GROUND, net -> finder.namedLike(net, RailNames.GROUND, Polarity.N));
    finder.mark(NetRole.SUPPLY, net -> finder.isWell(net, Polarity.P));
    finder.mark(NetRole.GROUND, net -> finder.isWell(net, Polarity.N));
    // A pin on PMOS channels alone is the supply of a stage that lacks one. One on NMOS channels
    // alone is as likely to be the
    // input of a pass gate, so it is the ground only of a cell that has no other. In a powered cell
    // with no input, either is the output of a tie.
    boolean grounded = finder.feedsChannels(NetRole.GROUND);
    boolean tie = finder.feedsChannels(NetRole.SUPPLY) && !finder.hasSteeringPin();
    BitSet unpowered = finder.inStagesThatLackASupply(grounded);
    finder.mark(
        NetRole.SUPPLY, net -> !tie && finder.isChannelPin(net, Polarity.P) && unpowered.get(net));
    boolean drivesLogic = finder.feedsChannels(NetRole.SUPPLY);
    finder.mark(
        NetRole.GROUND,
        net -> !tie && !grounded && drivesLogic && finder.isChannelPin(net, Polarity.N));
    return finder.roles;
  }

  private void mark(NetRole role, IntPredicate test) {
    for (int net = 0; net < roles.length; net++) {
      // Behind a resistor, a rail's wire goes on as inner nets.
      boolean free = outer.contains(net) || !railWires.contains(connections.wire(net));
      if (free && !roles[net].isRail() && test.test(net)) {
        roles[net] = role;
        railWires.add(connections.wire(net));
      }
    }
  }

  private boolean named(int net, Predicate<String> test) {
    return cell.netNames().get(net).stream().anyMatch(test);
  }

  /**
   * A name such as {@code vdd_en} or {@code vdd_int} also suits a control input or a switched rail,
   * so the net must be used as a rail is, and a net without a pin must hold a well.
   */
  private boolean namedLike(int net, Pattern names, Polarity polarity) {
    if (!named(net, name -> names.matcher(name).matches())) {
      return false;
    }
    boolean plainName = named(net, name -> names.matcher(name).matches() && name.indexOf('_') < 0);
    if (!outer.contains(net)) {
      return connections.onBulk(net, polarity);
    }
    return plainName
        || connections.onBulk(net, polarity)
        || connections.onlyOnChannels(net, polarity);
  }

  /** A well has a pin of its own, shares one with its rail, or is left unconnected. */
  private boolean isWell(int net, Polarity polarity) {
    boolean signal =
        connections.onChannel(net, Polarity.N) && connections.onChannel(net, Polarity.P);
    boolean unconnected = !connections.onChannel(net) && !connections.onGate(net);
    return connections.onBulk(net, polarity) && !signal && (outer.contains(net) || unconnected);
  }

  private boolean isChannelPin(int net, Polarity polarity) {
    return outer.contains(net)
        && connections.onlyOnChannels(net, polarity)
        && !cell.declaredOutputs().contains(net);
  }

  /** The nets of the stages that have a way to ground and none to a supply. */
  private BitSet inStagesThatLackASupply(boolean grounded) {
    NetUnion stages = new NetUnion();
    IntPredicate isRail = net -> railWires.contains(connections.wire(net));
    cell.transistors().stream()
        .filter(t -> !isRail.test(t.drain()) && !isRail.test(t.source()))
        .forEach(t -> stages.join(connections.wire(t.drain()), connections.wire(t.source())));
    Set<Integer> pulledDown = new HashSet<>();
    Set<Integer> pulledUp = new HashSet<>();
    for (Transistor t : cell.transistors()) {
      for (int end : List.of(t.drain(), t.source())) {
        if (isRail.test(end) || (!grounded && isChannelPin(end, Polarity.N))) {
          (t.polarity() == Polarity.N ? pulledDown : pulledUp)
              .add(stages.root(connections.wire(t.drain() + t.source() - end)));
        }
      }
    }
    BitSet nets = new BitSet();
    IntStream.range(0, roles.length)
        .filter(
            net ->
                pulledDown.contains(stages.root(connections.wire(net)))
                    && !pulledUp.contains(stages.root(connections.wire(net))))
        .forEach(nets::set);
    return nets;
  }

  /** Names the rails that neither a declaration nor a pin's usual name has made one. */
  static String guesses(Cell cell, NetRole[] roles, RailNames declared) {
    List<String> guessed = new ArrayList<>();
    for (int net = 0; net < roles.length; net++) {
      int own = net;
      boolean outer =
          cell.globals().contains(net) || cell.pins().stream().anyMatch(pin -> pin.net() == own);
      if (roles[net].isRail()
          && cell.netNames().get(net).stream()
              .noneMatch(
                  name ->
                      Glob.anyMatches(declared.supplies(), name)
                          || Glob.anyMatches(declared.grounds(), name)
                          || (outer && RailNames.wellOf(name).isPresent()))) {
        guessed.add(
            cell.netName(net)
                + (outer ? "" : ", which has no pin,")
                + " was taken for a "
                + roles[net].name().toLowerCase(Locale.ROOT));
      }
    }
    return guessed.isEmpty() ? "" : "by their connections, " + String.join(" and ", guessed);
  }

  private boolean hasSteeringPin() {
    return outer.stream().anyMatch(net -> !roles[net].isRail() && connections.onGate(net));
  }

  private boolean feedsChannels(NetRole role) {
    return IntStream.range(0, roles.length)
        .anyMatch(net -> roles[net] == role && connections.onChannel(net));
  }
}
