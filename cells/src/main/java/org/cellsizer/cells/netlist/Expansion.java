package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Token;

/** One instance of a subcircuit within a flattened cell, and what became of each of its cards. */
final class Expansion {

  /** A card that takes effect. */
  sealed interface Entry {
    Card card();
  }

  /**
   * A transistor.
   *
   * @param outerCopies the multipliers of the calls above it
   */
  record Device(Card card, int transistor, double outerCopies) implements Entry {}

  /**
   * A call of a subcircuit.
   *
   * @param nets what the call connects each pin to, where that is a net of the caller
   * @param undeclared its parameters that the subcircuit does not declare, and yet sees
   */
  record Inner(Card card, Expansion expansion, List<Optional<Token>> nets, Set<String> undeclared)
      implements Entry {}

  /**
   * A resistor, a capacitor or a diode.
   *
   * @param rest the words after its nets that a simulator needs
   * @param parameters the same of its parameters
   */
  record Element(Card card, List<Token> nets, List<String> rest, Set<String> parameters)
      implements Entry {}

  /** A definition of parameters, or a part of a condition. */
  record Directive(Card card) implements Entry {}

  final Block block;

  /** The id of each pin's net in the cell's {@link NetTable}. */
  final List<Integer> ports;

  final List<Entry> entries = new ArrayList<>();

  /** The ids of the nets that it names and that are no pins, by their names in lower case. */
  final Map<String, Integer> ownNets = new LinkedHashMap<>();

  Expansion(Block block, List<Integer> ports) {
    this.block = block;
    this.ports = ports;
  }
}
