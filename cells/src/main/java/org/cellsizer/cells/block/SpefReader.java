package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Wire;

/**
 * Reads the wires of a block from a SPEF file. A coupling capacitor counts to ground, and its other
 * end is noted.
 */
public final class SpefReader {
  private static final Map<String, Double> UNITS =
      Map.of("PF", 1e-12, "FF", 1e-15, "OHM", 1.0, "KOHM", 1e3, "NS", 1e-9, "PS", 1e-12);
  private static final int NAMES_TO_SHOW = 3;

  private final SourceText source;
  private final BlockNames names;
  private final Map<String, String> shortNames = new HashMap<>();
  private final Map<String, Double> units = new HashMap<>();
  private final Map<Integer, SpefNet> nets = new LinkedHashMap<>();
  private final List<String> unknown = new ArrayList<>();
  private final List<String> noTrees = new ArrayList<>();
  private String delimiter = ":";
  private String divider = "/";
  private String section = "";
  private int line;

  private SpefReader(SourceText source, BlockNames names) {
    this.source = source;
    this.names = names;
  }

  /** The block with the file's wires in place of its own. */
  public static PartitionedBlock read(
      SourceText source, BlockNames names, Consumer<String> warnings) {
    SpefReader reader = new SpefReader(source, names);
    Optional<SpefNet> net = Optional.empty();
    String text =
        Pattern.compile("(?s)/\\*.*?\\*/|//[^\\r\\n]*")
            .matcher(source.text())
            .replaceAll(comment -> comment.group().replaceAll("[^\\r\\n]", ""));
    for (String each : text.lines().toList()) {
      reader.line++;
      net = each.isBlank() ? net : reader.read(List.of(each.strip().split("\\s+", -1)), net);
    }
    if (net.isPresent()) {
      throw reader.fault("net " + net.get().name + " has no *END; the file may be cut off");
    }
    if (reader.nets.isEmpty()) {
      throw new InputException(
          source
              + ": no *D_NET names a net of "
              + names.block().name()
              + "; give the SPEF file of this block");
    }
    Map<Integer, Wire> wires = new HashMap<>(names.block().wires());
    wires.putAll(SpefNet.wires(reader.nets, reader::netOfNode));
    reader.nets.forEach(
        (number, own) -> {
          if (Objects.requireNonNull(wires.get(number)).nodes().size() <= own.segments.size()) {
            reader.noTrees.add(own.name);
          }
        });
    reader.warn(warnings, "nets or pins that are not in the block", reader.unknown);
    reader.warn(
        warnings,
        "nets with resistors left out, for closing a loop or being cut off from the driver",
        reader.noTrees);
    return names.block().withWires(wires);
  }

  private void warn(Consumer<String> warnings, String what, List<String> found) {
    if (!found.isEmpty()) {
      warnings.accept(
          source
              + ": "
              + what
              + ": "
              + found.size()
              + ", like "
              + found.stream().limit(NAMES_TO_SHOW).collect(Collectors.joining(", ")));
    }
  }

  private Optional<SpefNet> read(List<String> words, Optional<SpefNet> net) {
    String head = words.get(0).toUpperCase(Locale.ROOT);
    switch (head) {
      case "*C_UNIT", "*R_UNIT", "*T_UNIT" ->
          units.put(
              head,
              number(word(words, 1))
                  * Optional.of(word(words, 2).toUpperCase(Locale.ROOT))
                      .filter(
                          unit ->
                              unit.endsWith(
                                  head.equals("*C_UNIT")
                                      ? "F"
                                      : head.equals("*T_UNIT") ? "S" : "OHM"))
                      .map(UNITS::get)
                      .orElseThrow(() -> fault("unknown unit; use PF, FF, OHM, KOHM, NS or PS")));
      case "*DELIMITER" -> delimiter = word(words, 1);
      case "*DIVIDER" -> divider = word(words, 1);
      case "*NAME_MAP", "*PORTS", "*CONN", "*CAP", "*RES", "*INDUC" -> section = head;
      case "*R_NET", "*D_NET" -> {
        section = "";
        if (net.isPresent()) {
          throw fault("net " + net.get().name + " has no *END; add it");
        }
        return Optional.of(new SpefNet(expanded(word(words, 1)), value(word(words, 2), "*C_UNIT")));
      }
      case "*C2_R1_C1" ->
          net.ifPresent(
              own ->
                  own.addPi(
                      value(word(words, 1), "*C_UNIT"),
                      value(word(words, 2), "*R_UNIT"),
                      value(word(words, 3), "*C_UNIT")));
      case "*RC" ->
          net.ifPresent(
              own -> {
                double delay = value(word(words, 2), "*T_UNIT");
                unitsAt(words.get(1)).forEach(unit -> own.elmores.merge(unit, delay, Math::max));
              });
      case "*END" -> {
        net.ifPresent(this::finish);
        return Optional.empty();
      }
      default -> {
        if (section.equals("*NAME_MAP") && head.matches("\\*\\d+")) {
          shortNames.put(head, word(words, 1));
        }
        net.ifPresent(own -> readElement(words, own));
      }
    }
    return net;
  }

  /** The units on a pin, or {@link Wire#PORT} for a port. */
  private List<Integer> unitsAt(String word) {
    String pin = expanded(word);
    int split = pin.lastIndexOf(delimiter);
    Optional<List<Integer>> found =
        split < 0
            ? Optional.empty()
            : names
                .points(path(pin.substring(0, split)), pin.substring(split + 1))
                .map(points -> points.stream().map(Constraints.Point::unit).toList());
    return found
        .or(() -> names.net(pin).map(net -> List.of(Wire.PORT)))
        .orElseGet(
            () -> {
              unknown.add(pin);
              return List.of();
            });
  }

  private void readElement(List<String> words, SpefNet net) {
    if (section.equals("*CONN") && words.get(0).matches("\\*[IP]")) {
      int node = net.node(expanded(word(words, 1)));
      boolean port = words.get(0).equals("*P");
      String direction = word(words, 2);
      if (!direction.equals(port ? "O" : "I")) {
        net.drivers.add(node);
      }
      if (!direction.equals(port ? "I" : "O")) {
        (port ? List.of(Wire.PORT) : unitsAt(words.get(1)))
            .forEach(unit -> net.taps.put(unit, node));
      }
    } else if (section.equals("*CAP") && words.size() < 4) {
      net.capacitances.merge(
          net.node(expanded(word(words, 1))), value(word(words, 2), "*C_UNIT"), Double::sum);
    } else if (section.equals("*CAP")) {
      // Either end of a coupling capacitor may be this net's.
      String first = expanded(words.get(1));
      String second = expanded(words.get(2));
      boolean own = net.has(first) || first.startsWith(net.name + delimiter);
      net.couple(own ? first : second, own ? second : first, value(words.get(3), "*C_UNIT"));
    } else if (section.equals("*RES")) {
      net.segments.add(
          new Wire.Segment(
              net.node(expanded(word(words, 1))),
              net.node(expanded(word(words, 2))),
              value(word(words, 3), "*R_UNIT")));
    }
  }

  private void finish(SpefNet net) {
    net(net.name).ifPresentOrElse(number -> nets.put(number, net), () -> unknown.add(net.name));
  }

  /** A divider behind a backslash is a part of a name. */
  private String path(String name) {
    return name.replaceAll("(?<!\\\\)" + Pattern.quote(divider), "/");
  }

  /** Within a module, a net on a port may have that port's name. */
  private Optional<Integer> net(String name) {
    String path = path(name);
    int split = path.lastIndexOf('/');
    return names
        .net(path)
        .or(
            () ->
                split < 0
                    ? Optional.empty()
                    : names.netOnPin(path.substring(0, split), path.substring(split + 1)));
  }

  /** A node is a port, a pin of an instance, or a numbered place on a net. */
  private Optional<Integer> netOfNode(String node) {
    int split = node.lastIndexOf(delimiter);
    Optional<Integer> found =
        split < 0
            ? net(node)
            : names
                .netOnPin(path(node.substring(0, split)), node.substring(split + 1))
                .or(() -> net(node.substring(0, split)));
    if (found.isEmpty()) {
      unknown.add(node);
    }
    return found;
  }

  private String expanded(String word) {
    return Pattern.compile("(?<!\\\\)\\*\\d+")
        .matcher(word)
        .replaceAll(
            index ->
                Matcher.quoteReplacement(
                    Optional.ofNullable(shortNames.get(index.group()))
                        .orElseThrow(
                            () -> fault(index.group() + " is not in the *NAME_MAP; add it"))));
  }

  /** Of three values for the corners, the typical one. */
  private double value(String word, String unit) {
    String[] corners = word.split(":", -1);
    return number(corners[corners.length / 2])
        * Optional.ofNullable(units.get(unit))
            .orElseThrow(() -> fault(unit + " is missing; add it to the header"));
  }

  private double number(String word) {
    return SpiceNumber.parse(word)
        .filter(number -> number.suffix().isEmpty() && number.value() >= 0)
        .orElseThrow(() -> fault("'" + word + "' is not a number of zero or more; correct it"))
        .value();
  }

  private String word(List<String> words, int index) {
    if (index >= words.size()) {
      throw fault("the line is cut short; complete it");
    }
    return words.get(index);
  }

  private InputException fault(String message) {
    return new InputException(new SourceLocation(source.name(), line), message);
  }
}
