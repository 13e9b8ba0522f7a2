package org.cellsizer.cells.netlist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Spelling;

/**
 * One instance on the way down through a cell.
 *
 * @param prefix its path, which goes before the names in it
 * @param ports the id of each pin's net, by the pin's name in lower case
 * @param copies how many of it stand in parallel
 */
record Instance(
    Expansion expansion, String prefix, Map<String, Integer> ports, Scope scope, double copies) {

  static Instance of(Block block, String prefix, List<Integer> nets, Scope scope, double copies) {
    Map<String, Integer> ports = new HashMap<>();
    List<Token> names = block.ports();
    IntStream.range(0, nets.size()).forEach(i -> ports.put(names.get(i).key(), nets.get(i)));
    return new Instance(new Expansion(block, nets), prefix, ports, scope, copies);
  }

  Block block() {
    return expansion.block;
  }

  /** The net that a call gives each pin of a subcircuit, by their order or by their names. */
  static List<Optional<Token>> connections(Call call, Block block) {
    List<Token> pins = block.ports();
    Optional<Map<String, Token>> named = call.card().pins();
    if (named.isEmpty()) {
      if (pins.size() != call.nets().size()) {
        throw new InputException(
            call.card().location(),
            call.name()
                + " has "
                + call.nets().size()
                + " nets, but "
                + block.name()
                + " has "
                + pins.size()
                + " pins; give one net for each pin");
      }
      return call.nets().stream().map(Optional::of).toList();
    }
    List<String> known = pins.stream().map(Token::key).toList();
    for (String pin : named.get().keySet()) {
      if (!known.contains(pin)) {
        throw new InputException(
            call.card().location(),
            call.name()
                + " connects "
                + pin
                + ", which is no pin of "
                + block.name()
                + "; "
                + Spelling.hint(pin, known)
                + "correct or remove it");
      }
    }
    return known.stream().map(pin -> Optional.ofNullable(named.get().get(pin))).toList();
  }

  /**
   * The parameters of a call that the subcircuit does not declare. ngspice passes over them, so
   * they count only where nothing else has their name.
   */
  Set<String> undeclared(Call call, Block block) {
    if (call.card().values().isEmpty()) {
      return Set.of();
    }
    Set<String> names = new TreeSet<>(call.card().values().keySet());
    names.removeAll(block.parameters());
    names.removeIf(name -> name.equals("m") || scope.knows(name));
    return names;
  }

  /** The instance that a call within this one makes. */
  Instance enter(Call call, Block block, List<Integer> nets, Remarks remarks) {
    Card card = call.card();
    Remarks.requireDistinct(card);
    Set<String> declared = block.parameters();
    Set<String> seen = undeclared(call, block);
    Scope inside = block.scopeWithin(scope);
    inside.bind(card, scope, name -> declared.contains(name) || seen.contains(name));
    card.values().keySet().stream()
        .filter(name -> !name.equals("m") && !declared.contains(name) && !seen.contains(name))
        .forEach(
            name ->
                remarks.warn(
                    name + "= has no effect, for " + block.name() + " does not declare it", card));
    Token written = card.values().get("m");
    double own =
        written == null ? 1 : inside.seeing("m", scope).evaluate(written.text(), card.location());
    if (!(own > 0)) {
      throw new InputException(card.location(), call.name() + ": m must be above zero");
    }
    // A subcircuit that declares m uses it itself, also the m that comes down from above.
    boolean takesM = declared.contains("m");
    if (takesM && copies != 1) {
      inside.set("m", copies * own);
    }
    return of(block, prefix + call.name() + "/", nets, inside, takesM ? 1 : copies * own);
  }
}
