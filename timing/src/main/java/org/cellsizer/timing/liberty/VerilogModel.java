package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;

/**
 * The Verilog module of one cell. A synthesis tool sees plain storage; a simulator sees storage
 * that knows of unknowns, and the paths and checks that SDF fills in.
 */
final class VerilogModel {
  private VerilogModel() {}

  static String of(CellView view) {
    List<String> ports = new ArrayList<>();
    view.outputs()
        .forEach(
            output ->
                ports.add(
                    (output.function().isEmpty() ? "inout " : "output ")
                        + name(view, output.pin())));
    view.inputs().forEach(pin -> ports.add("input " + name(view, pin)));
    String remark =
        view.unusable().isEmpty() ? "" : "// Not for synthesis: " + view.unusable() + ".\n";
    StringBuilder text =
        new StringBuilder(remark + "module " + Names.verilog(view.name()) + " (\n");
    if (!view.rails().isEmpty()) {
      String rails =
          view.rails().stream().map(pin -> name(view, pin)).collect(Collectors.joining(", "));
      text.append(
          "`ifdef USE_POWER_PINS\n  inout " + rails + (ports.isEmpty() ? "" : ",") + "\n`endif\n");
    }
    text.append(ports.isEmpty() ? "" : "  " + String.join(",\n  ", ports) + "\n").append(");\n");
    view.storage().forEach(storage -> text.append("  reg " + storage.state() + ";\n"));

    if (!view.storage().isEmpty()) {
      text.append("`ifdef SYNTHESIS\n");
      view.storage().forEach(storage -> text.append(storage(storage)));
      text.append("`else\n  reg " + SimulatedStorage.NOTIFIER + ";\n");
      view.storage().forEach(storage -> text.append(SimulatedStorage.of(storage)));
      text.append("`endif\n");
      view.storage().forEach(storage -> text.append(inverse(storage)));
    }
    for (CellView.Driven output : view.outputs()) {
      String floating =
          output.threeState().isEmpty()
              ? ""
              : "(" + Names.exactInVerilog(output.threeState()) + ") ? 1'bz : ";
      if (!output.function().isEmpty()) {
        text.append(
            "  assign "
                + name(view, output.pin())
                + " = "
                + floating
                + Names.exactInVerilog(output.function())
                + ";\n");
      }
    }
    return text + SpecifyBlock.of(view) + "endmodule\n";
  }

  private static String name(CellView view, Pin pin) {
    return Names.verilog(view.names().of(pin));
  }

  private static String storage(CellView.Storage storage) {
    String state = storage.state();
    List<String> forcing = storage.forcing();
    StringBuilder text = new StringBuilder();
    List<String> events = new ArrayList<>();
    List<String> branches = new ArrayList<>();
    String unless = "";
    for (String attribute : forcing) {
      // The weaker of the two takes effect when the stronger ends, so that is an edge of its own
      // wire.
      String wire = state + "$" + attribute;
      if (storage.isFlipFlop()) {
        text.append(
            "  wire " + wire + " = (" + expression(storage, attribute) + ")" + unless + ";\n");
        unless = " & !" + wire;
        events.add("posedge " + wire);
      }
      branches.add(
          "if ("
              + (storage.isFlipFlop() ? wire : expression(storage, attribute))
              + ") "
              + state
              + " <= 1'b"
              + (attribute.equals("preset") ? 1 : 0)
              + ";");
    }
    if (storage.isFlipFlop()) {
      Stream.of("clocked_on_also", "clocked_on")
          .filter(storage.attributes()::containsKey)
          .map(attribute -> expression(storage, attribute))
          .forEach(
              clock ->
                  events.add(
                      0,
                      clock.startsWith("!")
                          ? "negedge " + clock.substring(1)
                          : "posedge " + clock));
      branches.add(state + " <= " + expression(storage, "next_state") + ";");
    } else if (storage.get("enable").isPresent()) {
      branches.add(
          "if ("
              + expression(storage, "enable")
              + ") "
              + state
              + " <= "
              + expression(storage, "data_in")
              + ";");
    }
    text.append(
        "  always @"
            + (storage.isFlipFlop() ? "(" + String.join(" or ", events) + ")" : "*")
            + "\n    "
            + String.join("\n    else ", branches)
            + "\n");
    return text.toString();
  }

  private static String inverse(CellView.Storage storage) {
    String both =
        storage
            .get("clear_preset_var2")
            .filter(level -> storage.get("clear_preset_var1").equals(Optional.of(level)))
            .map(
                level ->
                    "("
                        + expression(storage, "clear")
                        + ") & ("
                        + expression(storage, "preset")
                        + ") ? 1'b"
                        + (level.equals("H") ? 1 : 0)
                        + " : ")
            .orElse("");
    return "  wire " + storage.inverse() + " = " + both + "!" + storage.state() + ";\n";
  }

  private static String expression(CellView.Storage storage, String attribute) {
    return Names.verilogExpression(storage.get(attribute).orElseThrow());
  }
}
