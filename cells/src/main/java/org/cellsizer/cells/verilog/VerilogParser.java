package org.cellsizer.cells.verilog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** Reads the modules of a structural Verilog file. */
final class VerilogParser {
  private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");
  private static final Set<String> NETS =
      Set.of("wire", "tri", "reg", "logic", "supply0", "supply1");
  private static final Set<String> BEHAVIOUR =
      Set.of(
          "always",
          "initial",
          "generate",
          "function",
          "task",
          "and",
          "nand",
          "or",
          "nor",
          "xor",
          "xnor",
          "not",
          "buf");
  private static final Pattern CONSTANT =
      Pattern.compile("(?i)(\\d{0,6})\\s*'s?([bodh])\\s*([\\w?]+)");
  private static final int MAX_DEPTH = 100;
  private static final int MAX_BITS = 1 << 20;

  private final Tokens tokens;
  private final Map<String, List<String>> buses = new HashMap<>();

  /** The escaped names that look like a bit of a bus. */
  private final Map<String, SourceLocation> scalars = new HashMap<>();

  private final List<String> portNames = new ArrayList<>();
  private final Map<String, String> directions = new HashMap<>();
  private final List<VerilogModule.Instance> instances = new ArrayList<>();
  private final List<Map.Entry<String, String>> assigns = new ArrayList<>();

  private VerilogParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** A module that is a cell of the netlist is passed over, whatever it holds. */
  static List<VerilogModule> read(SourceText source, Predicate<String> isCell) {
    Tokens tokens = new Tokens(source);
    List<VerilogModule> modules = new ArrayList<>();
    while (!tokens.isAtEnd()) {
      SourceLocation location = tokens.location();
      tokens.expect("module");
      String name = tokens.name();
      if (isCell.test(name)) {
        while (!tokens.take("endmodule")) {
          tokens.next();
        }
      } else {
        modules.add(new VerilogParser(tokens).module(name, location));
      }
    }
    return modules;
  }

  private VerilogModule module(String name, SourceLocation location) {
    if (tokens.take("(") && !tokens.take(")")) {
      do {
        if (DIRECTIONS.contains(tokens.peek())) {
          portNames.addAll(declaration());
        } else {
          portNames.add(tokens.name());
        }
      } while (tokens.take(",") || DIRECTIONS.contains(tokens.peek()));
      tokens.expect(")");
    }
    tokens.expect(";");
    while (!tokens.take("endmodule")) {
      item();
    }
    Map<String, List<String>> ports = new LinkedHashMap<>();
    List<String> inputs = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    for (String port : portNames) {
      if (!directions.containsKey(port)) {
        throw new InputException(
            location, "port " + port + " has no direction; declare it as input or output");
      }
      ports.put(port, bits(port));
      inputs.addAll("input".equals(directions.get(port)) ? bits(port) : List.of());
      outputs.addAll("output".equals(directions.get(port)) ? bits(port) : List.of());
    }
    // Design Compiler joins such namesakes by an assign, and then they are one net.
    assigns.stream()
        .filter(assign -> assign.getKey().equals(assign.getValue()))
        .forEach(assign -> scalars.remove(assign.getKey()));
    buses.values().stream()
        .flatMap(List::stream)
        .filter(scalars::containsKey)
        .findFirst()
        .ifPresent(
            bit -> {
              throw new InputException(
                  scalars.getOrDefault(bit, location),
                  "the net \\" + bit + " has the name of a bit of a bus; rename one of them");
            });
    return new VerilogModule(name, location, ports, inputs, outputs, instances, assigns);
  }

  private void item() {
    if (DIRECTIONS.contains(tokens.peek()) || NETS.contains(tokens.peek())) {
      declaration();
    } else if (tokens.take("assign")) {
      do {
        List<String> left = expression(0);
        tokens.expect("=");
        assign(left);
      } while (tokens.take(","));
    } else if (BEHAVIOUR.contains(tokens.peek())) {
      throw tokens.unexpected("an instance of a cell");
    } else {
      String module = tokens.name();
      do {
        instance(module);
      } while (tokens.take(","));
    }
    tokens.expect(";");
  }

  /** The right side is cut or filled with zeros on its left, as Verilog does. */
  private void assign(List<String> left) {
    List<String> right = expression(0);
    for (int i = 1; i <= left.size(); i++) {
      assigns.add(
          Map.entry(
              left.get(left.size() - i),
              i <= right.size() ? right.get(right.size() - i) : VerilogModule.ZERO));
    }
  }

  private List<String> declaration() {
    String kind = tokens.next();
    while (NETS.contains(tokens.peek()) || tokens.peek().equals("signed")) {
      tokens.next();
    }
    Optional<List<Integer>> range = tokens.take("[") ? Optional.of(range()) : Optional.empty();
    List<String> names = new ArrayList<>();
    do {
      String name = tokens.name();
      names.add(name);
      range.ifPresent(
          indices ->
              buses.put(name, indices.stream().map(index -> name + "[" + index + "]").toList()));
      if (DIRECTIONS.contains(kind)) {
        directions.put(name, kind);
      } else if (kind.startsWith("supply")) {
        bits(name)
            .forEach(
                bit ->
                    assigns.add(
                        Map.entry(
                            bit, kind.endsWith("1") ? VerilogModule.ONE : VerilogModule.ZERO)));
      }
      if (tokens.take("=")) {
        assign(bits(name));
      }
    } while (tokens.take(",") && !DIRECTIONS.contains(tokens.peek()));
    return names;
  }

  /** After the opening bracket. */
  private List<Integer> range() {
    int first = tokens.number();
    int last = tokens.take(":") ? tokens.number() : first;
    tokens.expect("]");
    return new BusRange(first, last).bits();
  }

  private List<String> bits(String name) {
    if (name.endsWith("]") && !buses.containsKey(name)) {
      scalars.putIfAbsent(name, tokens.location());
    }
    return buses.getOrDefault(name, List.of(name));
  }

  private void instance(String module) {
    Tokens.Span lead = tokens.lastSpan();
    Map<String, Tokens.Span> portSpans = new HashMap<>();
    SourceLocation location = tokens.location();
    String name = tokens.name();
    List<Integer> indices = tokens.take("[") ? range() : List.of();
    tokens.expect("(");
    Map<String, List<String>> connections = new LinkedHashMap<>();
    boolean byPosition = !tokens.peek().matches("[.)]");
    while (!tokens.take(")")) {
      String port = String.valueOf(connections.size());
      if (!byPosition) {
        tokens.expect(".");
        port = tokens.name();
        portSpans.put(port, tokens.lastSpan());
        tokens.expect("(");
      }
      if (connections.put(port, tokens.peek().matches("[,)]") ? List.of() : expression(0))
          != null) {
        throw tokens.fault(name + " has pin " + port + " twice; keep one");
      }
      if (!byPosition) {
        tokens.expect(")");
      }
      if (!tokens.peek().equals(")")) {
        tokens.expect(",");
      }
    }
    instances.add(
        new VerilogModule.Instance(
            name, module, location, connections, byPosition, lead, portSpans, indices));
  }

  private List<String> expression(int depth) {
    if (depth > MAX_DEPTH) {
      throw tokens.fault("braces are nested more than " + MAX_DEPTH + " deep; name the parts");
    }
    if (tokens.take("{")) {
      List<String> bits = new ArrayList<>();
      do {
        int times = tokens.peek().matches("\\d+") ? tokens.number() : 1;
        List<String> part = expression(depth + 1);
        if (bits.size() + (long) times * part.size() > MAX_BITS) {
          throw tokens.fault("the expression has more than " + MAX_BITS + " bits; split it");
        }
        Collections.nCopies(times, part).forEach(bits::addAll);
      } while (tokens.take(","));
      tokens.expect("}");
      return bits;
    }
    if (tokens.peek().matches("(?s)[\\d'].*")) {
      return constant();
    }
    String name = tokens.name();
    if (!tokens.take("[")) {
      return bits(name);
    }
    List<String> chosen = range().stream().map(index -> name + "[" + index + "]").toList();
    List<String> bus = buses.getOrDefault(name, List.of());
    if (!bus.contains(chosen.get(0)) || !bus.contains(chosen.get(chosen.size() - 1))) {
      throw tokens.fault(name + " has no such bits; declare it with a range that holds them");
    }
    return chosen;
  }

  /** An unknown or floating bit is taken for a zero. */
  private List<String> constant() {
    Matcher form = CONSTANT.matcher(tokens.peek().replaceFirst("^\\d+$", "'d$0"));
    BigInteger value;
    try {
      value =
          new BigInteger(
              form.matches() ? form.group(3).replace("_", "").replaceAll("[xXzZ?]", "0") : "",
              form.matches()
                  ? new int[] {2, 8, 10, 16}["bodh".indexOf(form.group(2).toLowerCase(Locale.ROOT))]
                  : 10);
    } catch (NumberFormatException e) {
      throw new InputException(
          tokens.location()
              + ": cannot read the constant "
              + tokens.peek()
              + "; write it like 4'b0110",
          e);
    }
    tokens.next();
    int width =
        form.group(1).isEmpty() ? Math.max(1, value.bitLength()) : Integer.parseInt(form.group(1));
    return IntStream.range(0, width)
        .mapToObj(bit -> value.testBit(width - 1 - bit) ? VerilogModule.ONE : VerilogModule.ZERO)
        .toList();
  }
}
