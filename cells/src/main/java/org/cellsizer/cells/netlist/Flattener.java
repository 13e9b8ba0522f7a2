package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;

/** Expands one subcircuit, and all that it calls, into transistors, resistors and capacitors. */
final class Flattener {
  /** One instance on the way down: its subcircuit, the prefix of its names and its ports' nets. */
  private record Instance(
      Block block, String prefix, Map<String, Integer> ports, Scope scope, double copies) {}

  private record Placed(String name, DeviceLine line, List<Integer> nets, double copies) {}

  private final Netlist netlist;
  private final DeviceCatalog catalog;
  private final NetTable nets = new NetTable();
  private final Set<Integer> globals = new HashSet<>();
  private final List<Block> path = new ArrayList<>();
  private final List<Placed> placed = new ArrayList<>();
  private final List<Placement> instances = new ArrayList<>();
  private final List<Passive> passives = new ArrayList<>();
  private final List<String> passiveOwners = new ArrayList<>();
  private final List<String> diodes = new ArrayList<>();
  private final List<Card> unsupported = new ArrayList<>();

  Flattener(Netlist netlist, DeviceCatalog catalog) {
    this.netlist = netlist;
    this.catalog = catalog;
  }

  FlatCell flatten(Block cell) {
    Map<String, Integer> ports = new HashMap<>();
    cell.ports().forEach(port -> ports.put(port.key(), nets.id(port.text())));
    expand(new Instance(cell, "", ports, cell.scopeWithin(netlist.scope()), 1));
    if (!placed.isEmpty() && !unsupported.isEmpty()) {
      Card card = unsupported.get(0);
      throw new InputException(
          card.location(),
          card.words().get(0).text()
              + " cannot be simulated here: a cell may hold transistors, diodes, and resistors and"
              + " capacitors with a value; give it a value, or --alias its model to short");
    }
    int[] index = nets.indices();
    List<Transistor> transistors =
        placed.stream()
            .map(
                p ->
                    p.line()
                        .transistor(
                            p.name(), p.nets().stream().map(id -> index[id]).toList(), p.copies()))
            .toList();
    Set<String> inputPins = declared(cell, ":i");
    Set<Integer> outputs =
        declared(cell, ":o").stream()
            .flatMap(name -> Stream.ofNullable(ports.get(name)))
            .map(id -> index[id])
            .collect(Collectors.toSet());
    Cell flat =
        new Cell(
            cell.name(),
            cell.header().location(),
            nets.mergedNames(),
            cell.ports().stream()
                .map(port -> new Pin(port.text(), index[nets.id(port.text())]))
                .toList(),
            globals.stream().map(id -> index[id]).collect(Collectors.toUnmodifiableSet()),
            Set.copyOf(outputs),
            transistors,
            passives.stream()
                .map(p -> new Passive(p.type(), index[p.first()], index[p.second()], p.value()))
                .filter(p -> p.first() != p.second())
                .toList(),
            diodes.isEmpty() || placed.isEmpty()
                ? List.of()
                : List.of("diodes are kept but not simulated: " + String.join(", ", diodes)));
    return new FlatCell(
        flat,
        placed.stream().map(Placed::line).toList(),
        instances.stream()
            .map(
                own ->
                    new Placement(
                        own.path(),
                        own.subcircuit(),
                        own.first(),
                        own.count(),
                        own.pins().stream()
                            .map(pin -> new Pin(pin.name(), index[pin.net()]))
                            .toList()))
            .toList(),
        flat.pins().stream()
            .filter(pin -> inputPins.contains(pin.name().toLowerCase(Locale.ROOT)))
            .toList(),
        IntStream.range(0, passives.size())
            .filter(i -> index[passives.get(i).first()] != index[passives.get(i).second()])
            .mapToObj(passiveOwners::get)
            .toList());
  }

  /** The pins that PININFO gives a direction, in lower case. */
  private static Set<String> declared(Block cell, String direction) {
    return cell.cards().stream()
        .filter(card -> card.is("*.pininfo"))
        .flatMap(card -> Stream.of(card.text().toLowerCase(Locale.ROOT).split("\\s+", -1)))
        .filter(word -> word.endsWith(direction))
        .map(word -> word.substring(0, word.length() - direction.length()))
        .collect(Collectors.toSet());
  }

  private void expand(Instance instance) {
    path.add(instance.block());
    Map<String, Card> names = new HashMap<>();
    for (Card card : instance.block().cards()) {
      char letter = card.head().charAt(0);
      Card namesake = letter == 'm' || letter == 'x' ? names.put(card.head(), card) : null;
      if (namesake != null) {
        throw new InputException(
            card.location(),
            card.words().get(0).text()
                + " is already used on line "
                + namesake.location().line()
                + "; rename one");
      }
      switch (letter) {
        case 'm', 'x' -> addCall(Call.of(card), instance);
        case 'r', 'c', 'v' -> addTwoTerminal(card, instance);
        case 'd' -> diodes.add(instance.prefix() + card.words().get(0).text());
        case '.', '*' -> addDirective(card, instance);
        default -> {
          if (!Character.isLetter(letter) || card.words().size() < 3) {
            throw new InputException(
                card.location(),
                "'"
                    + card.words().get(0).text()
                    + "' is not an element; start a comment with '*' and a continuation with '+'");
          }
          unsupported.add(card);
        }
      }
    }
    path.remove(path.size() - 1);
  }

  private void addDirective(Card card, Instance instance) {
    if (card.is(".connect", "*.connect")) {
      List<Integer> joined = netsOf(card.words().subList(1, card.words().size()), instance);
      joined.forEach(net -> nets.join(joined.get(0), net));
    } else if (card.isInclude()
        || card.is(".lib", ".model")
        || card.head().matches("\\.if(\\(.*)?")) {
      throw new InputException(
          card.location(),
          card.head() + " inside a cell is not supported; move it out, or write its content here");
    }
  }

  private void addCall(Call call, Instance instance) {
    Optional<Block> subcircuit = netlist.subcircuit(call, instance.block(), catalog);
    String target = call.target().text();
    if (subcircuit.isPresent()) {
      Instance inner = enter(call, subcircuit.get(), instance);
      int first = placed.size();
      expand(inner);
      instances.add(
          new Placement(
              instance.prefix() + call.name(),
              inner.block().name(),
              first,
              placed.size() - first,
              inner.block().ports().stream()
                  .map(port -> new Pin(port.text(), netOf(port, inner)))
                  .toList()));
    } else if (catalog.isShort(target) && call.nets().size() >= 2) {
      nets.join(netOf(call.nets().get(0), instance), netOf(call.nets().get(1), instance));
    } else if (call.target().key().contains("diode") && call.nets().size() < 4) {
      diodes.add(instance.prefix() + call.name());
    } else if (catalog.transistor(target).isPresent()) {
      DeviceLine line =
          new DeviceLineReader(
                  call, catalog.transistor(target).get(), instance.scope(), netlist.unit())
              .read(catalog);
      placed.add(
          new Placed(
              instance.prefix() + call.name(),
              line,
              netsOf(call.nets(), instance),
              instance.copies()));
    } else if (catalog.isOtherDevice(target) && !call.card().values().containsKey("w")) {
      unsupported.add(call.card());
    } else if (catalog.isOtherDevice(target)) {
      throw new InputException(
          call.card().location(),
          call.name()
              + ": "
              + target
              + " is not a four-terminal MOS transistor; --alias it to one, or to short");
    } else if (SpiceNumber.parse(target).isPresent()) {
      throw new InputException(
          call.card().location(),
          call.name()
              + ": the number "
              + target
              + " stands where the model belongs; write sizes as w=1.5u, with a decimal point");
    } else {
      throw new InputException(
          call.card().location(),
          call.name()
              + ": no model or subcircuit "
              + target
              + " is defined; "
              + catalog.remedyFor(target));
    }
  }

  private Instance enter(Call call, Block block, Instance caller) {
    if (path.contains(block)) {
      String chain =
          path.stream()
              .skip(path.indexOf(block))
              .map(Block::name)
              .collect(Collectors.joining(" -> "));
      throw new InputException(
          call.card().location(),
          "subcircuit "
              + block.name()
              + " calls itself ("
              + chain
              + " -> "
              + block.name()
              + "); remove or rename "
              + call.name());
    }
    List<Token> ports = block.ports();
    if (ports.size() != call.nets().size()) {
      throw new InputException(
          call.card().location(),
          call.name()
              + " has "
              + call.nets().size()
              + " nets, but "
              + block.name()
              + " has "
              + ports.size()
              + " pins; give one net for each pin");
    }
    Map<String, Integer> bound = new HashMap<>();
    for (int i = 0; i < ports.size(); i++) {
      bound.put(ports.get(i).key(), netOf(call.nets().get(i), caller));
    }
    Scope scope = block.scopeWithin(caller.scope());
    scope.bind(call.card(), caller.scope());
    // A subcircuit that declares m uses it itself.
    double copies = block.header().values().containsKey("m") ? 1 : copiesOf(call.card(), caller);
    return new Instance(
        block, caller.prefix() + call.name() + "/", bound, scope, caller.copies() * copies);
  }

  private static double copiesOf(Card card, Instance instance) {
    Token written = card.values().get("m");
    double copies =
        written == null ? 1 : instance.scope().evaluate(written.text(), card.location());
    if (!(copies > 0)) {
      throw new InputException(
          card.location(), card.words().get(0).text() + ": m must be above zero");
    }
    return copies;
  }

  /** A resistor, a capacitor, or a source of zero volts, which is how netlists write a wire. */
  private void addTwoTerminal(Card card, Instance instance) {
    String letter = card.head().substring(0, 1);
    List<Token> words = card.words();
    if (words.size() < 3) {
      throw new InputException(
          card.location(), words.get(0).text() + " needs two nets and a value");
    }
    int first = netOf(words.get(1), instance);
    int second = netOf(words.get(2), instance);
    List<Token> rest = words.subList(3, words.size());
    Optional<Token> written =
        Optional.ofNullable(card.values().get(letter))
            .or(
                () ->
                    rest.stream()
                        .filter(
                            word ->
                                word.text().matches("[-+.\\d{'].*")
                                    || instance.scope().knows(word.key()))
                        .findFirst());
    double value =
        written
            .map(token -> instance.scope().evaluate(token.text(), card.location()))
            .orElse(Double.NaN);
    double copies = instance.copies() * copiesOf(card, instance);
    boolean plainSource =
        rest.stream()
            .allMatch(word -> word.key().equals("dc") || written.equals(Optional.of(word)));
    if (letter.equals("c") && value >= 0) {
      passives.add(new Passive(Passive.Type.CAPACITOR, first, second, value * copies));
      passiveOwners.add(instance.prefix());
    } else if (letter.equals("r") && value > 0) {
      passives.add(new Passive(Passive.Type.RESISTOR, first, second, value / copies));
      passiveOwners.add(instance.prefix());
    } else if ((value == 0 && (letter.equals("r") || plainSource))
        || rest.stream().anyMatch(word -> catalog.isShort(word.text()))) {
      nets.join(first, second);
    } else {
      unsupported.add(card);
    }
  }

  private List<Integer> netsOf(List<Token> names, Instance instance) {
    return names.stream().map(name -> netOf(name, instance)).toList();
  }

  private int netOf(Token name, Instance instance) {
    Integer port = instance.ports().get(name.key());
    if (port != null) {
      return port;
    }
    // To a simulator, gnd is node 0 wherever it is not a port.
    if (netlist.isGlobal(name.key()) || name.key().equals("gnd")) {
      globals.add(nets.id(name.text()));
      return nets.id(name.text());
    }
    // No name holds a space, so the prefix of an instance cannot clash with a name of its caller.
    return nets.id(instance.prefix().replace("/", "/ ") + name.text());
  }
}
