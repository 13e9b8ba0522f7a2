package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.CardReader;
import org.cellsizer.cells.spice.PortableText;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.CellSource;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;

/**
 * Writes a cell's subcircuits for a simulator, from their own cards with the export's edits. The
 * simulator works out their expressions, scopes, conditions and multipliers by itself.
 *
 * <p>Each instance gets its own copy. A device gets its model's name, letter and order of
 * terminals, and loses the parameters that the model does not take. Nets that the deck has to
 * reach, global ones and shorted ones become further pins. Unusual signs in names are spelled out.
 */
final class DeckWriter {
  private static final Pattern UNUSUAL = Pattern.compile("[^A-Za-z0-9_#]");

  /** A subcircuit that is defined, and the net of each pin that was added to it. */
  private record Defined(String name, List<Integer> furtherNets) {}

  private final SourceCircuit source;
  private final Cell cell;
  private final double[] widths;
  private final double[] folds;
  private final CellSource.Target deck;
  private final Set<Integer> reached;

  /** The parameters that some element depends on. The others may be anything. */
  private final Set<String> needed = new HashSet<>(Set.of("m"));

  DeckWriter(
      SourceCircuit source,
      Cell cell,
      double[] widths,
      double[] folds,
      Set<Integer> reached,
      CellSource.Target deck) {
    this.source = source;
    this.cell = cell;
    this.widths = widths;
    this.folds = folds;
    this.deck = deck;
    this.reached = new HashSet<>(reached);
    this.reached.addAll(cell.globals());
    IntStream.range(0, source.cell.netCount())
        .filter(net -> source.cell.netNames().get(net).size() > 1)
        .forEach(this.reached::add);
  }

  /** Defines all that the cell needs, and returns the nodes and the name of a call to it. */
  String call() {
    for (int count = 0; count < needed.size(); ) {
      count = needed.size();
      neededOf(source.globalParameters).forEach(each -> need(each.getValue()));
      findNeeded(source.top);
    }
    neededOf(source.globalParameters)
        .forEach(each -> deck.addOnce(PortableText.definition(each.getKey(), each.getValue())));
    Defined top = define(source.top, Set.of());
    return Stream.concat(
            source.top.ports.stream().map(id -> source.netIndices[id]), top.furtherNets().stream())
        .map(deck::node)
        .collect(Collectors.joining(" ", "", " " + top.name()));
  }

  private void need(String expression) {
    SourceCircuit.namesIn(expression).forEach(needed::add);
  }

  private Stream<Map.Entry<String, String>> neededOf(Map<String, String> definitions) {
    return definitions.entrySet().stream()
        .filter(each -> needed.contains(each.getKey().replaceFirst("\\s*\\(.*", "")))
        .toList()
        .stream();
  }

  private void findNeeded(Expansion expansion) {
    neededOf(Scope.definitionsOf(expansion.block.header())).forEach(each -> need(each.getValue()));
    for (Expansion.Entry entry : expansion.entries) {
      Card card = entry.card();
      if (card.condition().isPresent()) {
        need(Branches.expressionOf(card));
      } else if (entry instanceof Expansion.Device device) {
        values(card, takenBy(source.lines.get(device.transistor()).model()))
            .forEach(text -> need(text.substring(text.indexOf('='))));
      } else if (entry instanceof Expansion.Element element) {
        element.rest().forEach(this::need);
        values(card, element.parameters()::contains)
            .forEach(text -> need(text.substring(text.indexOf('='))));
      } else {
        neededOf(Scope.definitionsOf(card)).forEach(each -> need(each.getValue()));
      }
      if (entry instanceof Expansion.Inner inner) {
        findNeeded(inner.expansion());
      }
    }
  }

  private static Predicate<String> takenBy(DeviceModel model) {
    return name -> name.equals("m") || model.parameters().contains(name);
  }

  private static Stream<String> values(Card card, Predicate<String> kept) {
    return card.names().stream()
        .filter(name -> kept.test(name.key()))
        .map(
            name ->
                name.text()
                    + "="
                    + PortableText.value(
                        Objects.requireNonNull(card.values().get(name.key())).text()));
  }

  private static String plain(String name) {
    return UNUSUAL
        .matcher(name)
        .replaceAll(sign -> "_" + Integer.toHexString(sign.group().charAt(0)) + "_");
  }

  /** ngspice makes every gnd node 0, also a pin that the caller has connected to something else. */
  private static String net(String name) {
    return name.equalsIgnoreCase("gnd") ? name + "_pin" : plain(name);
  }

  private Defined define(Expansion expansion, Set<String> undeclared) {
    Map<String, Integer> further = new LinkedHashMap<>();
    expansion.ownNets.forEach(
        (name, id) -> {
          if (reached.contains(source.netIndices[id]) && !name.equals("0")) {
            further.put(net(name), source.netIndices[id]);
          }
        });
    Function<Integer, String> handedUp =
        index -> {
          further.put("cellsizer_net" + index, index);
          return "cellsizer_net" + index;
        };
    List<String> body = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Expansion.Entry entry : expansion.entries) {
      String line = line(entry, handedUp);
      if (entry.card().isElement()) {
        // A simulator refuses two elements of one name.
        int end = line.indexOf(' ');
        boolean fresh = names.add(line.substring(0, end).toLowerCase(Locale.ROOT));
        line = fresh ? line : line.substring(0, end) + "_again" + body.size() + line.substring(end);
      }
      body.add(line);
    }
    Block block = expansion.block;
    String header =
        Stream.of(
                block.ports().stream().map(port -> net(port.text())),
                further.keySet().stream(),
                values(block.header(), needed::contains),
                undeclared.stream().filter(needed::contains).map(name -> name + "=0"))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "));
    String rest =
        Stream.concat(Stream.of(header), body.stream().filter(line -> !line.isEmpty()))
            .collect(Collectors.joining("\n"));
    return new Defined(
        deck.define(plain(block.name()).replace('#', '_'), rest), List.copyOf(further.values()));
  }

  private String line(Expansion.Entry entry, Function<Integer, String> handedUp) {
    Card card = entry.card();
    if (card.condition().isPresent()) {
      return (card.condition().get() + " " + PortableText.numbers(Branches.expressionOf(card)))
          .strip();
    } else if (entry instanceof Expansion.Device device) {
      return transistor(device);
    } else if (entry instanceof Expansion.Element element) {
      return joined(
          card,
          element.nets().stream().map(own -> net(own.text())),
          element.rest().stream(),
          values(card, element.parameters()::contains));
    } else if (entry instanceof Expansion.Inner inner) {
      Defined called = define(inner.expansion(), inner.undeclared());
      Set<String> declared = inner.expansion().block.parameters();
      List<String> nets = new ArrayList<>();
      for (int i = 0; i < inner.nets().size(); i++) {
        int index = source.netIndices[inner.expansion().ports.get(i)];
        nets.add(
            inner.nets().get(i).map(own -> net(own.text())).orElseGet(() -> handedUp.apply(index)));
      }
      called.furtherNets().stream().map(handedUp).forEach(nets::add);
      return joined(
          card,
          nets.stream(),
          Stream.of(called.name()),
          values(
              card,
              name ->
                  name.equals("m")
                      || (needed.contains(name)
                          && (declared.contains(name) || inner.undeclared().contains(name)))));
    }
    return neededOf(Scope.definitionsOf(card))
        .map(each -> PortableText.definition(each.getKey(), each.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private static String joined(
      Card card, Stream<String> nets, Stream<String> words, Stream<String> values) {
    return Stream.of(Stream.of(plain(card.words().get(0).text())), nets, words, values)
        .flatMap(some -> some)
        .collect(Collectors.joining(" "));
  }

  /**
   * Sizes become numbers where the models count in another unit, or its junctions are estimated.
   */
  private String transistor(Expansion.Device device) {
    int index = device.transistor();
    DeviceLine line = source.lines.get(index);
    Transistor read = source.cell.transistors().get(index);
    Transistor now = cell.transistors().get(index);
    DeviceModel model = now.kind().model();
    Call call = Call.of(device.card());
    Function<Terminal, String> nets =
        terminal -> net(call.nets().get(line.terminals().indexOf(terminal)).text());
    String letter = model.letter();
    String name = plain(call.name());
    if (!line.isPortable()
        || !now.diffusion().equals(read.diffusion())
        || model.unit() != line.model().unit()
        || !model.parameters().equals(line.model().parameters())) {
      return now.kind()
          .line(
              name,
              nets,
              widths[index],
              now.copies() / device.outerCopies() * folds[index],
              now.diffusionAt(widths[index]));
    }
    Card card = device.card();
    String exported =
        Edit.apply(
            card.source().text(),
            card.start(),
            card.end(),
            line.edits(widths[index], now.kind().length(), folds[index]));
    return Stream.of(
            Stream.of(card.head().startsWith(letter) ? name : letter + name),
            model.terminals().stream().map(nets),
            Stream.of(
                model.deckName().equals(call.target().key())
                    ? call.target().text()
                    : model.deckName()),
            values(CardReader.read(card.source().with(exported)).get(0), takenBy(model)))
        .flatMap(some -> some)
        .collect(Collectors.joining(" "));
  }
}
