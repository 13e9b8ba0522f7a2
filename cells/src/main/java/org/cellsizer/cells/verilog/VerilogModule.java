package org.cellsizer.cells.verilog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.SourceLocation;

/**
 * A module of structural Verilog. Every net is one bit, named like {@code a} or {@code a[3]}.
 *
 * @param ports the bits of each port, the leftmost first
 * @param assigns each bit that is driven, with its source
 */
record VerilogModule(
    String name,
    SourceLocation location,
    Map<String, List<String>> ports,
    List<String> inputs,
    List<String> outputs,
    List<Instance> instances,
    List<Map.Entry<String, String>> assigns) {
  /** The names of the constant bits, which no net can have. */
  static final String ZERO = " 0";

  static final String ONE = " 1";

  /**
   * An instance of a cell or a module.
   *
   * @param connections the bits on each port, by its name or, without names, by its number
   * @param lead the module's name or, if the instance shares its statement with the one before, the
   *     comma between them
   * @param portSpans where each port's name is written
   * @param indices those of an array of instances, the leftmost first; none for a single one
   */
  record Instance(
      String name,
      String module,
      SourceLocation location,
      Map<String, List<String>> connections,
      boolean byPosition,
      Tokens.Span lead,
      Map<String, Tokens.Span> portSpans,
      List<Integer> indices) {
    /**
     * The single instances that it stands for. A connection as wide as its port goes to each, and a
     * wider one is shared out.
     *
     * @param widths the bits of a port, by its key among the connections
     */
    List<Instance> elements(ToIntFunction<String> widths) {
      return indices.isEmpty()
          ? List.of(this)
          : IntStream.range(0, indices.size())
              .mapToObj(
                  i -> {
                    Map<String, List<String>> own = new LinkedHashMap<>();
                    connections.forEach(
                        (port, bits) -> {
                          int width = widths.applyAsInt(port);
                          own.put(
                              port,
                              bits.size() == width * indices.size()
                                  ? bits.subList(i * width, (i + 1) * width)
                                  : bits);
                        });
                    return new Instance(
                        name + "[" + indices.get(i) + "]",
                        module,
                        location,
                        own,
                        byPosition,
                        lead,
                        portSpans,
                        List.of());
                  })
              .toList();
    }
  }
}
