package org.cellsizer.timing.liberty;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.BooleanExpression;

/**
 * The scan multiplexer of a flip-flop. Any multiplexer has this function, so its pins also have to
 * be named as scan pins are.
 *
 * @param active the level of the enable at which the flip-flop shifts
 * @param mission its next state at the other level
 */
record ScanPins(String enable, boolean active, String input, String mission) {
  private static final String ENABLE =
      "(?i)n?(se|sce|sen|sm|te|ssel|(scan|test)_?(en|enable|mode|e))(_?[nb])?";
  private static final String INPUT = "(?i)si|sin|scd|sd|sdi|ti|(scan|test)_?(in|i|d|data)";

  static Optional<ScanPins> of(CellView view) {
    String next =
        view.storage().size() == 1 ? view.storage().get(0).get("next_state").orElse("") : "";
    List<String> names = Formula.namesIn(next);
    Optional<String> enable = names.stream().filter(name -> name.matches(ENABLE)).findFirst();
    Optional<String> input = names.stream().filter(name -> name.matches(INPUT)).findFirst();
    if (enable.isEmpty() || input.isEmpty() || names.size() > Formula.MAX_NAMES) {
      return Optional.empty();
    }
    Formula formula = new Formula(next);
    return Stream.of(true, false)
        .filter(level -> formula.given(enable.get(), level).equals(formula.of(input.get())))
        .findFirst()
        .map(
            level ->
                new ScanPins(
                    enable.get(),
                    level,
                    input.get(),
                    BooleanExpression.of(
                        names, formula.given(enable.get(), !level), new BitSet())));
  }

  /** What a pin is to the next state, if it is one of the two. */
  Optional<String> role(String pin) {
    return pin.equals(enable)
        ? Optional.of("scan_enable")
        : pin.equals(input) ? Optional.of("scan_in") : Optional.empty();
  }

  /** The cell as it works when it does not shift. */
  Group testCell(CellView view) {
    CellView.Storage storage = view.storage().get(0);
    Group flipFlop = new Group("ff", storage.state(), storage.inverse());
    storage.attributes().forEach(flipFlop::text);
    Group test = new Group("test_cell").add(flipFlop.text("next_state", mission));
    for (Pin pin : view.inputs()) {
      Group group = new Group("pin", view.names().of(pin)).word("direction", "input");
      role(group.name())
          .ifPresent(
              role ->
                  group.text(
                      "signal_type",
                      "test_"
                          + role
                          + (group.name().equals(enable) && !active ? "_inverted" : "")));
      test.add(group);
    }
    for (CellView.Driven output : view.outputs()) {
      Group group =
          new Group("pin", view.names().of(output.pin()))
              .word("direction", "output")
              .text("function", output.function());
      if (List.of(storage.state(), storage.inverse()).contains(output.function())) {
        group.text(
            "signal_type",
            "test_scan_out" + (output.function().equals(storage.state()) ? "" : "_inverted"));
      }
      test.add(group);
    }
    return test;
  }
}
