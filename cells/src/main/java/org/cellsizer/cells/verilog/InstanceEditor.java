package org.cellsizer.cells.verilog;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cellsizer.cells.spice.SourceText;

/** Changes the cells and the pin names of instances in the text of a Verilog file. */
final class InstanceEditor {
  private final String text;
  private final Map<Tokens.Span, String> edits =
      new TreeMap<>(Comparator.comparingInt(Tokens.Span::start));
  private String statementCell = "";

  InstanceEditor(SourceText source) {
    text = source.text();
  }

  /** Instances have to come in the order of the file. */
  void apply(SpiceTranslation.Call call, Optional<GateNetlist.Change> change) {
    VerilogModule.Instance instance = call.instance();
    String cell =
        change
            .map(GateNetlist.Change::cell)
            .filter(name -> !name.equals(call.callee()))
            .orElse(instance.module());
    if (text.charAt(instance.lead().start()) == ',') {
      if (!cell.equals(statementCell)) {
        edits.put(instance.lead(), "; " + identifier(cell) + " ");
      }
    } else if (!cell.equals(instance.module())) {
      edits.put(instance.lead(), identifier(cell));
    }
    statementCell = cell;
    change
        .map(GateNetlist.Change::pins)
        .orElse(Map.of())
        .forEach((from, to) -> edits.put(span(instance, from), at(span(instance, to))));
  }

  /** A port as the file spells it; an escaped name needs a space after it. */
  private String at(Tokens.Span span) {
    return text.substring(span.start(), span.end())
        + (text.charAt(span.start()) == '\\' ? " " : "");
  }

  private static Tokens.Span span(VerilogModule.Instance instance, String pin) {
    return instance.portSpans().entrySet().stream()
        .filter(port -> port.getKey().equalsIgnoreCase(pin))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  private static String identifier(String name) {
    return name.matches("[A-Za-z_][\\w$]*") ? name : "\\" + name + " ";
  }

  String text() {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Tokens.Span, String> edit : edits.entrySet()) {
      result.append(text, copied, edit.getKey().start()).append(edit.getValue());
      copied = edit.getKey().end();
    }
    return result.append(text, copied, text.length()).toString();
  }
}
