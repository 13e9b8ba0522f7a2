package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A flip-flop or a latch for a simulator. Its next value is one chain of {@code ?:}, which under an
 * unknown condition keeps a value only if both branches have it. So an unknown clock, set or reset
 * makes the state unknown just where it could have changed it.
 */
final class SimulatedStorage {
  /** The register that a failed timing check flips. */
  static final String NOTIFIER = "timing$failed";

  private SimulatedStorage() {}

  static String of(CellView.Storage storage) {
    String state = storage.state();
    String next = state + "$next";
    List<String> registers = new ArrayList<>(List.of(next));
    StringBuilder chain = new StringBuilder();
    StringBuilder remember = new StringBuilder();
    List<String> watched = new ArrayList<>(storage.forcing());
    for (String forcing : storage.forcing()) {
      chain.append(
          expression(storage, forcing) + (forcing.equals("preset") ? " ? 1'b1 : " : " ? 1'b0 : "));
    }
    for (String clock : List.of("clocked_on", "clocked_on_also")) {
      if (storage.get(clock).isPresent()) {
        String now = expression(storage, clock);
        String before = state + "$" + clock;
        chain.append(
            "(%1$s !== %2$s && %1$s && !%2$s) ? %3$s : "
                .formatted(now, before, expression(storage, "next_state")));
        remember.append("    " + before + " = " + now + ";\n");
        registers.add(before);
        watched.add(clock);
      }
    }
    if (storage.get("enable").isPresent()) {
      chain.append(expression(storage, "enable") + " ? " + expression(storage, "data_in") + " : ");
      watched.addAll(List.of("enable", "data_in"));
    }
    String seen = state + "$seen";
    registers.add(seen);
    String events =
        Stream.concat(
                watched.stream()
                    .flatMap(
                        attribute -> Formula.namesIn(storage.get(attribute).orElseThrow()).stream())
                    .distinct()
                    .map(Names::verilog),
                Stream.of(NOTIFIER))
            .collect(Collectors.joining(" or "));
    // The block runs before it first waits, for a level that is there from the start has no edge.
    return "  reg "
        + String.join(", ", registers)
        + ";\n"
        + "  always begin\n"
        + "    if ("
        + seen
        + " !== "
        + NOTIFIER
        + ") "
        + next
        + " = 1'bx;\n"
        + "    "
        + seen
        + " = "
        + NOTIFIER
        + ";\n"
        + "    "
        + next
        + " = "
        + chain
        + next
        + ";\n"
        + remember
        + "    "
        + state
        + " <= "
        + next
        + " === 1'bz ? 1'bx : "
        + next
        + ";\n"
        + "    @("
        + events
        + ");\n"
        + "  end\n";
  }

  private static String expression(CellView.Storage storage, String attribute) {
    return "(" + Names.exactInVerilog(storage.get(attribute).orElseThrow()) + ")";
  }
}
