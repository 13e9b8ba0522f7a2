package org.cellsizer.cells.verilog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;

/** A design in structural Verilog, flattened down to its library cells. */
public final class GateNetlist {
  /** The nets of the constants. */
  public static final int SUPPLY = 0;

  public static final int GROUND = 1;

  private static final int MAX_DEPTH = 100;
  private static final int MAX_INSTANCES = 2_000_000;

  /**
   * An instance of a library cell.
   *
   * @param site the number of its text in the file, which all copies of a module and all elements
   *     of an array share
   * @param pins the cell's pins in the order of its subcircuit, on the design's nets
   * @param isRewirable whether each pin is connected by its own name, so that two can be exchanged
   */
  public record Gate(
      String path,
      int site,
      String cell,
      List<Pin> pins,
      boolean isRewirable,
      SourceLocation location) {}

  /**
   * An instance of a module.
   *
   * @param first the index of its first gate; the others follow
   */
  public record Scope(String path, String module, int first, int count, List<Pin> pins) {}

  /** Another cell for a site, and for some of its pins the pin that takes over the net. */
  public record Change(String cell, Map<String, String> pins) {}

  private final SourceText source;
  private final SpiceTranslation translation;
  private final VerilogModule top;
  private final List<String> names =
      new ArrayList<>(List.of(SpiceTranslation.SUPPLY, SpiceTranslation.GROUND));
  private final NetUnion assigned = new NetUnion();
  private final List<Gate> gates = new ArrayList<>();
  private final List<Scope> scopes = new ArrayList<>();
  private final Map<Tokens.Span, Integer> siteNumbers = new HashMap<>();
  private final List<SpiceTranslation.Call> sites = new ArrayList<>();
  private final Map<String, Integer> topNets = new HashMap<>();

  /**
   * Reads a file.
   *
   * @param topName if there is none, the top is the one module that no other calls
   * @param cells finds a cell of the SPICE netlists by its name
   */
  public GateNetlist(
      SourceText source,
      Optional<String> topName,
      Function<String, Optional<SpiceTranslation.CellPins>> cells) {
    this.source = source;
    translation = new SpiceTranslation(List.of(source), cells);
    List<String> tops = translation.tops();
    if (topName.isEmpty() && tops.size() != 1) {
      throw new InputException(
          source
              + " has "
              + tops.size()
              + " modules that nothing calls; name the design with --top");
    }
    String name = topName.orElseGet(() -> tops.get(0));
    top =
        translation
            .module(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "--top "
                            + name
                            + " is no module of "
                            + source
                            + "; give one of "
                            + String.join(", ", tops)));
    expand(top, "", topNets, 0);
  }

  private int net(String word, String prefix, Map<String, Integer> local) {
    if (word.equals(SpiceTranslation.SUPPLY) || word.equals(SpiceTranslation.GROUND)) {
      return names.subList(0, 2).indexOf(word);
    }
    return local.computeIfAbsent(
        word,
        unused -> {
          names.add(prefix + translation.verilogPath(word));
          return names.size() - 1;
        });
  }

  private void expand(VerilogModule module, String prefix, Map<String, Integer> local, int depth) {
    if (depth > MAX_DEPTH || gates.size() + scopes.size() > MAX_INSTANCES) {
      throw new InputException(
          module.location(),
          "module "
              + module.name()
              + " calls itself, or the design has more than "
              + MAX_INSTANCES
              + " instances; correct the hierarchy");
    }
    bits(module).forEach(bit -> net(translation.spice(bit), prefix, local));
    for (SpiceTranslation.Call call : translation.calls(module)) {
      List<Integer> nets = call.nets().stream().map(word -> net(word, prefix, local)).toList();
      String path = prefix + call.instance().name();
      Optional<VerilogModule> inner = translation.module(call.callee());
      if (inner.isPresent()) {
        List<Pin> pins = pins(bits(inner.get()), nets);
        Map<String, Integer> ports = new HashMap<>();
        pins.forEach(pin -> ports.put(translation.spice(pin.name()), pin.net()));
        int first = gates.size();
        expand(inner.get(), path + "/", ports, depth + 1);
        scopes.add(new Scope(path, call.callee(), first, gates.size() - first, pins));
      } else {
        addGate(call, path, nets);
      }
    }
    for (Map.Entry<String, String> assign : module.assigns()) {
      assigned.join(
          net(translation.spice(assign.getKey()), prefix, local),
          net(translation.spice(assign.getValue()), prefix, local));
    }
  }

  private void addGate(SpiceTranslation.Call call, String path, List<Integer> nets) {
    int site = siteNumbers.computeIfAbsent(call.instance().lead(), unused -> sites.size());
    if (site == sites.size()) {
      sites.add(call);
    }
    List<String> pins = List.copyOf(translation.cell(call.callee()).roles().keySet());
    boolean rewirable =
        call.instance().portSpans().keySet().stream()
            .allMatch(port -> pins.stream().anyMatch(port::equalsIgnoreCase));
    gates.add(
        new Gate(
            path, site, call.callee(), pins(pins, nets), rewirable, call.instance().location()));
  }

  private static List<String> bits(VerilogModule module) {
    return module.ports().values().stream().flatMap(List::stream).toList();
  }

  private static List<Pin> pins(List<String> names, List<Integer> nets) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Pin(names.get(i), nets.get(i)))
        .toList();
  }

  private List<Pin> joined(List<Pin> pins) {
    return pins.stream().map(pin -> new Pin(pin.name(), assigned.root(pin.net()))).toList();
  }

  private List<Pin> ports(List<String> bits) {
    return joined(
        pins(bits, bits.stream().map(bit -> net(translation.spice(bit), "", topNets)).toList()));
  }

  public String name() {
    return top.name();
  }

  public List<Pin> inputs() {
    return ports(top.inputs());
  }

  public List<Pin> outputs() {
    return ports(top.outputs());
  }

  /** All ports, also those that go both ways. */
  public List<Pin> ports() {
    return ports(bits(top));
  }

  public List<Gate> gates() {
    return gates.stream()
        .map(
            gate ->
                new Gate(
                    gate.path(),
                    gate.site(),
                    gate.cell(),
                    joined(gate.pins()),
                    gate.isRewirable(),
                    gate.location()))
        .toList();
  }

  public List<Scope> scopes() {
    return scopes.stream()
        .map(
            scope ->
                new Scope(
                    scope.path(),
                    scope.module(),
                    scope.first(),
                    scope.count(),
                    joined(scope.pins())))
        .toList();
  }

  /**
   * The names of each net. One that an {@code assign} has joined to another has none of its own.
   */
  public List<List<String>> netNames() {
    List<List<String>> all =
        Stream.<List<String>>generate(() -> new ArrayList<>(1)).limit(names.size()).toList();
    IntStream.range(0, names.size())
        .forEach(net -> all.get(assigned.root(net)).add(names.get(net)));
    return all.stream().map(own -> own.isEmpty() ? List.of("") : own).toList();
  }

  public SourceLocation location() {
    return top.location();
  }

  public List<String> warnings() {
    return translation.warnings();
  }

  /** The file with nothing changed but the cells and the pins of these sites. */
  public SourceText rewritten(Map<Integer, Change> changes) {
    InstanceEditor editor = new InstanceEditor(source);
    IntStream.range(0, sites.size())
        .boxed()
        .sorted(Comparator.comparingInt(site -> sites.get(site).instance().lead().start()))
        .forEachOrdered(
            site -> editor.apply(sites.get(site), Optional.ofNullable(changes.get(site))));
    return SourceText.of(source.name(), editor.text());
  }
}
