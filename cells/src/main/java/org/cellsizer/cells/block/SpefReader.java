package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

/** Reads the wires of a block from a SPEF file. A coupling capacitor counts to ground. */
public final class SpefReader {
  private static final Map<String, Double> UNITS =
      Map.of("PF", 1e-12, "FF", 1e-15, "OHM", 1.0, "KOHM", 1e3);
  private static final int NAMES_TO_SHOW = 3;

  private final SourceText source;
  private final BlockNames names;
  private final Map<String, String> shortNames = new HashMap<>();
  private final Map<String, Double> units = new HashMap<>();
  private final Map<Integer, Wire> wires;
  private final List<String> unknown = new ArrayList<>();
  private final List<String> noTrees = new ArrayList<>();
  private String delimiter = ":";
  private String divider = "/";
  private String section = "";
  private int line;
  private int netsRead;

  /** The net that is being read. */
  private final class Net {
    final String name;
    final double total;
    final Map<String, Integer> nodes = new HashMap<>();
    final List<Wire.Segment> segments = new ArrayList<>();
    final Map<Integer, Double> capacitances = new HashMap<>();
    final Map<Integer, Integer> taps = new HashMap<>();
    int driver;

    Net(String name, double total) {
      this.name = name;
      this.total = total;
    }

    int node(String word) {
      return nodes.computeIfAbsent(expanded(word), unused -> nodes.size());
    }
  }

  private SpefReader(SourceText source, BlockNames names) {
    this.source = source;
    this.names = names;
    wires = new HashMap<>(names.block().wires());
  }

  /** The block with the file's wires in place of its own. */
  public static PartitionedBlock read(
      SourceText source, BlockNames names, Consumer<String> warnings) {
    SpefReader reader = new SpefReader(source, names);
    Optional<Net> net = Optional.empty();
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
    if (reader.netsRead == 0) {
      throw new InputException(
          source
              + ": no *D_NET names a net of "
              + names.block().name()
              + "; give the SPEF file of this block");
    }
    reader.warn(warnings, "nets or pins that are not in the block", reader.unknown);
    reader.warn(
        warnings,
        "nets with resistors left out, for closing a loop or being cut off from the driver",
        reader.noTrees);
    return names.block().withWires(reader.wires);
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

  private Optional<Net> read(List<String> words, Optional<Net> net) {
    String head = words.get(0).toUpperCase(Locale.ROOT);
    switch (head) {
      case "*C_UNIT", "*R_UNIT" ->
          units.put(
              head,
              number(word(words, 1))
                  * Optional.ofNullable(UNITS.get(word(words, 2).toUpperCase(Locale.ROOT)))
                      .orElseThrow(() -> fault("unknown unit; use PF, FF, OHM or KOHM")));
      case "*DELIMITER" -> delimiter = word(words, 1);
      case "*DIVIDER" -> divider = word(words, 1);
      case "*NAME_MAP", "*PORTS", "*CONN", "*CAP", "*RES", "*INDUC" -> section = head;
      case "*R_NET", "*D_NET" -> {
        section = "";
        if (net.isPresent()) {
          throw fault("net " + net.get().name + " has no *END; add it");
        }
        return Optional.of(new Net(expanded(word(words, 1)), value(word(words, 2), "*C_UNIT")));
      }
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

  private void readElement(List<String> words, Net net) {
    if (section.equals("*CONN") && words.get(0).matches("\\*[IP]")) {
      int node = net.node(word(words, 1));
      boolean port = words.get(0).equals("*P");
      if (word(words, 2).equals(port ? "I" : "O")) {
        net.driver = node;
      } else if (port) {
        net.taps.put(Wire.PORT, node);
      } else {
        String pin = expanded(words.get(1));
        int split = Math.max(0, pin.lastIndexOf(delimiter));
        List<Constraints.Point> points =
            names.pins(pin.substring(0, split).replace(divider, "/"), pin.substring(split + 1));
        points.forEach(point -> net.taps.put(point.unit(), node));
        if (points.isEmpty()) {
          unknown.add(pin);
        }
      }
    } else if (section.equals("*CAP")) {
      // Either end of a coupling capacitor may be this net's.
      String first = expanded(word(words, 1));
      boolean own =
          words.size() < 4
              || net.nodes.containsKey(first)
              || first.startsWith(net.name + delimiter);
      net.capacitances.merge(
          net.node(words.get(own ? 1 : 2)),
          value(word(words, Math.min(3, Math.max(2, words.size() - 1))), "*C_UNIT"),
          Double::sum);
    } else if (section.equals("*RES")) {
      net.segments.add(
          new Wire.Segment(
              net.node(word(words, 1)),
              net.node(word(words, 2)),
              value(word(words, 3), "*R_UNIT")));
    }
  }

  private void finish(Net net) {
    List<Integer> found = names.nets(net.name.replace(divider, "/"));
    if (found.size() == 1) {
      netsRead++;
      Wire wire =
          Wire.of(
              net.driver,
              net.segments,
              net.capacitances.isEmpty() ? Map.of(net.driver, net.total) : net.capacitances,
              net.taps);
      wires.put(found.get(0), wire);
      if (wire.nodes().size() <= net.segments.size()) {
        noTrees.add(net.name);
      }
    } else {
      unknown.add(net.name);
    }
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
