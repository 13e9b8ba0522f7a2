package org.cellsizer.cells.verilog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.NetRole;

/** Structural Verilog as SPICE subcircuits, with the supply pins that it leaves out. */
public final class SpiceTranslation {
  /** A cell's pins in the order of its subcircuit, each with its role. */
  public record CellPins(String name, Map<String, NetRole> roles) {
    /** Of a cell whose nets have these roles. */
    public static CellPins of(Cell cell, List<NetRole> roles) {
      return new CellPins(
          cell.name(),
          cell.pins().stream()
              .collect(
                  Collectors.toMap(
                      Pin::name,
                      pin -> cell.isTiedOutput(pin) ? NetRole.OUTPUT : roles.get(pin.net()),
                      (a, b) -> a,
                      LinkedHashMap::new)));
    }
  }

  /**
   * An instance with the nets on all its pins, supplies included.
   *
   * @param callee the name of a module or of a cell
   */
  record Call(VerilogModule.Instance instance, List<String> nets, String callee) {}

  static final String SUPPLY = "VDD";
  static final String GROUND = "VSS";

  private final Function<String, Optional<CellPins>> cells;
  private final Map<String, VerilogModule> modules = new LinkedHashMap<>();

  /** SPICE ignores case and gives many signs a meaning, so some names have to change. */
  private final Map<String, String> spiceNames = new HashMap<>();

  private final Map<String, String> verilogNames = new HashMap<>();
  private final Set<String> taken = new HashSet<>(Set.of("vdd", "vss", "gnd", "0", "params:"));
  private final Map<String, List<Call>> calls = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  /** The function finds a cell of the SPICE netlists by its name. */
  public SpiceTranslation(List<SourceText> files, Function<String, Optional<CellPins>> cells) {
    this.cells = cells;
    for (SourceText file : files) {
      for (VerilogModule module : VerilogParser.read(file, name -> cells.apply(name).isPresent())) {
        VerilogModule other = modules.put(module.name(), module);
        if (other != null) {
          throw new InputException(
              module.location(),
              "module "
                  + module.name()
                  + " is already defined at "
                  + other.location()
                  + "; rename or remove one");
        }
      }
    }
    if (modules.isEmpty()) {
      throw new InputException(
          files + " hold no module besides the cells; give the block's netlist");
    }
    modules.values().forEach(this::translate);
  }

  public static boolean isVerilog(SourceText file) {
    return file.name().matches("(?i).*\\.(v|vg|sv|gv)");
  }

  public String text() {
    return text.toString();
  }

  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  public Set<String> subcircuits() {
    return modules.keySet().stream().map(this::spice).collect(Collectors.toSet());
  }

  /** The modules that no other calls. */
  public List<String> tops() {
    Set<String> called =
        modules.values().stream()
            .flatMap(module -> module.instances().stream())
            .map(VerilogModule.Instance::module)
            .collect(Collectors.toSet());
    return modules.keySet().stream().filter(name -> !called.contains(name)).toList();
  }

  /** The subcircuit of a module; any other name stays. */
  public String subcircuitOf(String module) {
    return modules.containsKey(module) ? spice(module) : module;
  }

  /** A path of the flattened subcircuit, in the names of the Verilog. */
  public String verilogPath(String path) {
    return Arrays.stream(path.split("/ ?", -1))
        .map(part -> verilogNames.getOrDefault(part, part))
        .collect(Collectors.joining("/"));
  }

  Optional<VerilogModule> module(String name) {
    return Optional.ofNullable(modules.get(name));
  }

  List<Call> calls(VerilogModule module) {
    return calls.getOrDefault(module.name(), List.of());
  }

  CellPins cell(String name) {
    return cells.apply(name).orElseThrow();
  }

  String spice(String name) {
    return name.equals(VerilogModule.ONE)
        ? SUPPLY
        : name.equals(VerilogModule.ZERO) ? GROUND : unique("", name);
  }

  private String unique(String prefix, String name) {
    return spiceNames.computeIfAbsent(
        prefix + " " + name,
        unused -> {
          String stem = prefix + name.replaceAll("[^\\w\\[\\].]", "_");
          String own =
              Stream.iterate(stem, tried -> tried + "_")
                  .filter(tried -> taken.add(tried.toLowerCase(Locale.ROOT)))
                  .findFirst()
                  .orElseThrow();
          verilogNames.put(own, name);
          return own;
        });
  }

  private void translate(VerilogModule module) {
    List<String> ports = module.ports().values().stream().flatMap(List::stream).toList();
    text.append(
        "\n.subckt "
            + spice(module.name())
            + line(Stream.concat(ports.stream().map(this::spice), Stream.of(SUPPLY, GROUND))));
    module.inputs().forEach(port -> text.append("*.PININFO " + spice(port) + ":I\n"));
    module.outputs().forEach(port -> text.append("*.PININFO " + spice(port) + ":O\n"));
    // A port that goes both ways has both directions.
    Set<String> directed =
        Stream.concat(module.inputs().stream(), module.outputs().stream())
            .collect(Collectors.toSet());
    ports.stream()
        .filter(port -> !directed.contains(port))
        .forEach(port -> text.append("*.PININFO " + spice(port) + ":I " + spice(port) + ":O\n"));
    Set<String> seen = new HashSet<>();
    for (VerilogModule.Instance instance :
        module.instances().stream()
            .flatMap(own -> own.elements(port -> width(own, port)).stream())
            .toList()) {
      if (!seen.add(instance.name())) {
        throw new InputException(
            instance.location(), "there is another instance " + instance.name() + "; rename one");
      }
      VerilogModule inner = modules.get(instance.module());
      if (inner == null
          && instance.connections().entrySet().stream()
              .allMatch(
                  port -> port.getValue().isEmpty() || RailNames.wellOf(port.getKey()).isPresent())
          && cells.apply(instance.module()).isEmpty()) {
        warnings.putIfAbsent(
            instance.module(),
            instance.location()
                + ": "
                + instance.module()
                + " is not defined; its instances without signals are left out");
        continue;
      }
      List<String> words = (inner == null ? ofCell(instance) : ofModule(instance, inner)).toList();
      text.append(unique("X", instance.name()) + line(words.stream()));
      calls
          .computeIfAbsent(module.name(), unused -> new ArrayList<>())
          .add(
              new Call(
                  instance,
                  words.subList(0, words.size() - 1),
                  inner == null ? words.get(words.size() - 1) : inner.name()));
    }
    for (int i = 0; i < module.assigns().size(); i++) {
      Map.Entry<String, String> assign = module.assigns().get(i);
      text.append(
          "Vassign" + i + line(Stream.of(spice(assign.getKey()), spice(assign.getValue()), "0")));
    }
    text.append(".ends\n");
  }

  /** The bits of a port of an instance's module or cell. */
  private int width(VerilogModule.Instance instance, String port) {
    VerilogModule inner = modules.get(instance.module());
    if (inner == null) {
      return cells.apply(instance.module()).map(cell -> pinsOf(cell, port).size()).orElse(1);
    }
    return instance.byPosition()
        ? inner.ports().values().stream()
            .skip(Integer.parseInt(port))
            .findFirst()
            .map(List::size)
            .orElse(1)
        : inner.ports().getOrDefault(port, List.of()).size();
  }

  /** The pins of a bus are in the subcircuit one by one. */
  private static List<String> pinsOf(CellPins cell, String port) {
    return cell.roles().keySet().stream()
        .filter(
            pin ->
                pin.replaceFirst("[<\\[]\\d+[>\\]]$", "").equalsIgnoreCase(port)
                    || pin.equalsIgnoreCase(port))
        .sorted(
            Comparator.comparing(String::length)
                .thenComparing(Comparator.naturalOrder())
                .reversed())
        .toList();
  }

  private static String line(Stream<String> words) {
    return Workers.batches(words.toList(), 12).stream()
        .map(some -> String.join(" ", some))
        .collect(Collectors.joining("\n+ ", " ", "\n"));
  }

  private String loose(VerilogModule.Instance instance, String pin) {
    return spice(instance.name() + "." + pin + ".open");
  }

  private Stream<String> ofModule(VerilogModule.Instance instance, VerilogModule inner) {
    List<String> names = List.copyOf(inner.ports().keySet());
    List<String> keys =
        IntStream.range(0, names.size())
            .mapToObj(i -> instance.byPosition() ? String.valueOf(i) : names.get(i))
            .toList();
    instance.connections().keySet().stream()
        .filter(key -> !keys.contains(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw new InputException(
                  instance.location(),
                  inner.name()
                      + " has no port "
                      + key
                      + "; its ports are "
                      + String.join(", ", names));
            });
    List<String> nets = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      List<String> bits = inner.ports().getOrDefault(names.get(i), List.of());
      List<String> given = instance.connections().getOrDefault(keys.get(i), List.of());
      if (!given.isEmpty() && given.size() != bits.size()) {
        throw new InputException(
            instance.location(),
            "port "
                + names.get(i)
                + " of "
                + instance.name()
                + " has "
                + bits.size()
                + " bits, and gets "
                + given.size()
                + "; make them equal");
      }
      IntStream.range(0, bits.size())
          .forEach(
              bit ->
                  nets.add(
                      given.isEmpty() ? loose(instance, bits.get(bit)) : spice(given.get(bit))));
    }
    return Stream.concat(nets.stream(), Stream.of(SUPPLY, GROUND, spice(inner.name())));
  }

  private Stream<String> ofCell(VerilogModule.Instance instance) {
    CellPins cell =
        cells
            .apply(instance.module())
            .orElseThrow(
                () ->
                    new InputException(
                        instance.location(),
                        "no cell or module "
                            + instance.module()
                            + " is defined; give the SPICE netlist of the cells too"));
    if (instance.byPosition()) {
      throw new InputException(
          instance.location(),
          instance.name()
              + " is connected by position, and a SPICE netlist does not tell Verilog's order of"
              + " pins; connect by name, like .A(net)");
    }
    Map<String, String> given = new HashMap<>();
    instance
        .connections()
        .forEach(
            (port, bits) -> {
              List<String> pins = pinsOf(cell, port);
              if (pins.isEmpty() && RailNames.wellOf(port).isPresent()) {
                // A cell's netlist may leave out the supplies that it does not use.
                return;
              }
              if (pins.isEmpty() || (!bits.isEmpty() && bits.size() != pins.size())) {
                throw new InputException(
                    instance.location(),
                    cell.name()
                        + " has no pin "
                        + port
                        + (pins.isEmpty() ? "" : " of " + bits.size() + " bits")
                        + "; its pins are "
                        + String.join(", ", cell.roles().keySet()));
              }
              IntStream.range(0, bits.size())
                  .forEach(bit -> given.put(pins.get(bit), spice(bits.get(bit))));
            });
    List<String> nets = new ArrayList<>();
    cell.roles()
        .forEach(
            (pin, role) -> {
              if (role == NetRole.INPUT && !given.containsKey(pin)) {
                throw new InputException(
                    instance.location(),
                    "input "
                        + pin
                        + " of "
                        + instance.name()
                        + " is not connected; tie it to a net or a constant");
              }
              nets.add(
                  role.isRail()
                      ? (role == NetRole.SUPPLY ? SUPPLY : GROUND)
                      : given.containsKey(pin) ? given.get(pin) : loose(instance, pin));
            });
    return Stream.concat(nets.stream(), Stream.of(cell.name()));
  }
}
