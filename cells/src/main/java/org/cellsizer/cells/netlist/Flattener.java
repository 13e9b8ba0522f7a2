package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;

/** Expands one subcircuit, and all that it calls, into transistors, resistors and capacitors. */
final class Flattener {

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
  private final PinDiodes diodes = new PinDiodes();
  private final Remarks remarks = new Remarks();
  private final Set<String> otherModels = new TreeSet<>();
  private final List<String> emptyBoxes = new ArrayList<>();
  private final List<Card> unsupported = new ArrayList<>();

  Flattener(Netlist netlist, DeviceCatalog catalog) {
    this.netlist = netlist;
    this.catalog = catalog;
  }

  FlatCell flatten(Block cell) {
    Instance top =
        Instance.of(
            cell,
            "",
            cell.ports().stream().map(port -> nets.id(port.text())).toList(),
            cell.scopeWithin(netlist.scope()),
            1);
    expand(top);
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
    noteFloatingNets(top, transistors, index);
    Set<String> inputPins = PinDirections.declared(cell, "i");
    Set<Integer> outputs =
        PinDirections.declared(cell, "o").stream()
            .flatMap(name -> Stream.ofNullable(top.ports().get(name)))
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
            placed.isEmpty() && emptyBoxes.isEmpty() ? List.of() : remarks.notes());
    List<DeviceLine> lines = placed.stream().map(Placed::line).toList();
    SourceCircuit source =
        new SourceCircuit(
            flat,
            top.expansion(),
            lines,
            index,
            netlist.parameters(),
            otherModels,
            diodes.between(index));
    return new FlatCell(
        flat.readFrom(source),
        top.expansion(),
        lines,
        placements(index),
        flat.pins().stream()
            .filter(pin -> inputPins.contains(pin.name().toLowerCase(Locale.ROOT)))
            .toList(),
        IntStream.range(0, passives.size())
            .filter(i -> index[passives.get(i).first()] != index[passives.get(i).second()])
            .mapToObj(passiveOwners::get)
            .toList(),
        new FlatCell.Doubts(remarks.warnings(), emptyBoxes));
  }

  private List<Placement> placements(int[] index) {
    return instances.stream()
        .map(
            own ->
                new Placement(
                    own.path(),
                    own.subcircuit(),
                    own.first(),
                    own.count(),
                    own.pins().stream().map(pin -> new Pin(pin.name(), index[pin.net()])).toList()))
        .toList();
  }

  /** An extractor's substrate may be meant for ground, but to a simulator it floats. */
  private void noteFloatingNets(Instance top, List<Transistor> transistors, int[] index) {
    BitSet held = new BitSet();
    transistors.forEach(each -> Stream.of(Terminal.values()).map(each::net).forEach(held::set));
    Stream.concat(top.ports().values().stream(), globals.stream())
        .forEach(id -> held.set(index[id]));
    passives.stream()
        .filter(each -> each.type() == Passive.Type.RESISTOR)
        .forEach(each -> List.of(each.first(), each.second()).forEach(id -> held.set(index[id])));
    passives.stream()
        .flatMap(each -> Stream.of(each.first(), each.second()))
        .filter(id -> !held.get(index[id]))
        .forEach(
            id -> remarks.note("nets that only capacitors reach are left floating", nets.name(id)));
  }

  private void expand(Instance instance) {
    path.add(instance.block());
    Map<String, Card> names = new HashMap<>();
    Branches branches = new Branches(instance.scope());
    for (Card card : instance.block().cards()) {
      if (!branches.admits(card)) {
        continue;
      }
      char letter = card.head().charAt(0);
      Card namesake = Call.isOne(card) ? names.put(card.head(), card) : null;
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
        case 'n' -> addCompiled(card, instance);
        case 'r', 'c', 'v' -> addTwoTerminal(card, instance);
        case 'd' -> addDiode(card, instance);
        case '.', '*' -> addDirective(card, instance);
        default -> addOther(card);
      }
    }
    branches.requireClosed();
    path.remove(path.size() - 1);
  }

  private void addOther(Card card) {
    if (!card.isElement() || card.words().size() < 3) {
      throw new InputException(
          card.location(),
          "'"
              + card.words().get(0).text()
              + "' is not an element; start a comment with '*' and a continuation with '+'");
    }
    // Calibre marks points for probing with these; they are no part of the circuit.
    if (!card.head().startsWith("p") || !card.values().containsKey("probetype")) {
      unsupported.add(card);
    }
  }

  /**
   * An {@code N} line may be any Verilog-A device. One with four nets and a size is a transistor.
   */
  private void addCompiled(Card card, Instance instance) {
    if (card.words().size() >= 6
        && Stream.of("w", "l", Fins.PARAMETER).anyMatch(card.values()::containsKey)) {
      addCall(Call.of(card), instance);
    } else {
      addOther(card);
    }
  }

  private void addDirective(Card card, Instance instance) {
    if (card.is(".connect", "*.connect")) {
      List<Integer> joined = netsOf(card.words().subList(1, card.words().size()), instance);
      joined.forEach(net -> nets.join(joined.get(0), net));
    } else if (card.isInclude()) {
      netlist.includes().requireRead(card);
    } else if (card.isParameter() || card.condition().isPresent()) {
      instance.expansion().entries.add(new Expansion.Directive(card));
    } else if (card.is(".lib", ".model")) {
      throw new InputException(
          card.location(),
          card.head() + " inside a cell is not supported; move it out, or write its content here");
    }
  }

  private void addCall(Call call, Instance instance) {
    Optional<Block> subcircuit = netlist.subcircuit(call, instance.block(), catalog);
    String target = call.target().text();
    if (subcircuit.isPresent()) {
      addInstance(call, subcircuit.get(), instance);
    } else if (catalog.isShort(target) && call.nets().size() >= 2) {
      nets.join(netOf(call.nets().get(0), instance), netOf(call.nets().get(1), instance));
    } else if (isDiode(call)) {
      addDiode(call.card(), instance);
    } else if (catalog.transistor(target).isPresent()) {
      DeviceLine line =
          new DeviceLineReader(
                  call,
                  catalog.transistor(target).get(),
                  instance.scope(),
                  netlist.scale(),
                  catalog,
                  remarks)
              .read(instance.copies());
      instance
          .expansion()
          .entries
          .add(new Expansion.Device(call.card(), placed.size(), instance.copies()));
      placed.add(
          new Placed(
              instance.prefix() + call.name(),
              line,
              netsOf(call.nets(), instance),
              instance.copies()));
    } else if (catalog.isOtherDevice(target)
        ? !call.card().values().containsKey("w")
        : isSizedTwoTerminal(call)) {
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

  private static boolean isDiode(Call call) {
    return (call.target().key().contains("diode") && call.nets().size() < 4)
        || (isSizedTwoTerminal(call)
            && (call.card().head().startsWith("xd") || call.target().key().startsWith("d"))
            && !call.card().head().startsWith("xr"));
  }

  private static boolean isSizedTwoTerminal(Call call) {
    return call.card().head().startsWith("x")
        && call.nets().size() == 2
        && Stream.of("w", "l", "area").anyMatch(call.card().values()::containsKey);
  }

  /** The verifier gets a diode whose model is defined, and whose sizes are in that model's unit. */
  private void addDiode(Card card, Instance instance) {
    diodes.add(card, instance);
    List<Token> words = card.words();
    Optional<String> model =
        Optional.of(words)
            .filter(
                own ->
                    own.size() == 4
                        && card.head().startsWith("d")
                        && netlist.scale().isThatOf(catalog))
            .flatMap(own -> catalog.otherCard(own.get(3).text()));
    remarks.note(
        model.isPresent()
            ? "diodes are simulated by the verifier alone"
            : "diodes are kept but not simulated",
        instance.prefix() + words.get(0).text());
    model.ifPresent(
        name -> {
          otherModels.add(name);
          netsOf(words.subList(1, 3), instance);
          instance
              .expansion()
              .entries
              .add(
                  new Expansion.Element(
                      card,
                      words.subList(1, 3),
                      List.of(name),
                      Set.of("area", "pj", "m", "w", "l", "temp", "dtemp")));
        });
  }

  private void addInstance(Call call, Block block, Instance caller) {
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
    String name = caller.prefix() + call.name();
    List<Token> ports = block.ports();
    List<Optional<Token>> given = new ArrayList<>(Instance.connections(call, block));
    List<Integer> bound = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      Token port = ports.get(i);
      Optional<Integer> net = given.get(i).map(own -> netOf(own, caller));
      // To ngspice, a net that .global names is that net also where it is a pin.
      if (net.isEmpty() ? netlist.isGlobal(port.key()) : netlist.outranksPins(port.key())) {
        net = Optional.of(global(port));
        given.set(i, Optional.empty());
      } else if (net.isEmpty()) {
        remarks.note("pins are left unconnected", name + "/" + port.text());
      }
      bound.add(net.orElseGet(() -> nets.id((name + "/").replace("/", "/ ") + port.text())));
    }
    Instance inner = caller.enter(call, block, bound, remarks);
    caller
        .expansion()
        .entries
        .add(
            new Expansion.Inner(
                call.card(), inner.expansion(), given, caller.undeclared(call, block)));
    if (block.isEmpty()
        && ports.stream().filter(port -> RailNames.wellOf(port.text()).isEmpty()).count() > 1) {
      remarks.warn(
          "subcircuit " + block.name() + " is empty, so nothing goes through it", call.card());
      emptyBoxes.add(block.header().location() + ": " + block.name());
    }
    int first = placed.size();
    expand(inner);
    instances.add(
        new Placement(
            name,
            block.name(),
            first,
            placed.size() - first,
            IntStream.range(0, ports.size())
                .mapToObj(i -> new Pin(ports.get(i).text(), bound.get(i)))
                .toList()));
  }

  private void addTwoTerminal(Card card, Instance instance) {
    TwoTerminalLine line = new TwoTerminalLine(card, instance.scope(), catalog);
    List<Integer> ends = netsOf(line.nets(), instance);
    if (line.isShort()) {
      nets.join(ends.get(0), ends.get(1));
    } else if (line.type().isPresent()) {
      passives.add(
          new Passive(
              line.type().get(), ends.get(0), ends.get(1), line.value(instance.copies(), remarks)));
      passiveOwners.add(instance.prefix());
      line.definedModel().ifPresent(otherModels::add);
      instance.expansion().entries.add(line.entry());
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
    // To a simulator, gnd is node 0 wherever it is not a port. No name holds a space, so the
    // prefix of an instance cannot clash with a name of its caller.
    int net =
        netlist.isGlobal(name.key()) || name.key().equals("gnd")
            ? global(name)
            : nets.id(instance.prefix().replace("/", "/ ") + name.text());
    instance.expansion().ownNets.put(name.key(), net);
    return net;
  }

  private int global(Token name) {
    globals.add(nets.id(name.text()));
    return nets.id(name.text());
  }
}
