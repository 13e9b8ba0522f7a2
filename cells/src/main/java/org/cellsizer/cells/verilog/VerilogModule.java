package org.cellsizer.cells.verilog;

import java.util.List;
import java.util.Map;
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
   */
  record Instance(
      String name,
      String module,
      SourceLocation location,
      Map<String, List<String>> connections,
      boolean byPosition,
      Tokens.Span lead,
      Map<String, Tokens.Span> portSpans) {}
}
