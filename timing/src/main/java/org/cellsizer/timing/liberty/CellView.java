package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;

/**
 * What a cell does, in the terms and the names that both views share.
 *
 * @param rails the supply and ground pins
 * @param inputs with the pins that nothing is known of
 * @param unusable why synthesis should not pick the cell; empty if it may
 */
record CellView(
    String name,
    Names names,
    Cell cell,
    CellLogic logic,
    List<Pin> rails,
    List<Pin> inputs,
    List<Driven> outputs,
    List<Storage> storage,
    String unusable) {

  /** An output. Either expression may be empty. */
  record Driven(Pin pin, String function, String threeState) {}

  /**
   * A flip-flop or a latch.
   *
   * @param attributes in Liberty's terms, like {@code clocked_on}
   */
  record Storage(String state, String inverse, NavigableMap<String, String> attributes) {
    boolean isFlipFlop() {
      return attributes.containsKey("clocked_on");
    }

    Optional<String> get(String attribute) {
      return Optional.ofNullable(attributes.get(attribute));
    }
  }

  static CellView of(String name, Cell cell, CellLogic logic) {
    List<Pin> pins =
        Stream.concat(
                cell.pins().stream(),
                cell.globals().stream()
                    .sorted()
                    .filter(net -> cell.pins().stream().noneMatch(pin -> pin.net() == net))
                    .map(net -> new Pin(cell.netName(net), net)))
            .distinct()
            .toList();
    Names names = new Names(pins.stream().map(Pin::name).toList());
    Map<Map<String, String>, Storage> storage = new LinkedHashMap<>();
    List<Driven> outputs = new ArrayList<>();
    logic.outputs().forEach(output -> outputs.add(driven(output, logic, names, storage)));
    List<Pin> rails = new ArrayList<>();
    List<Pin> inputs = new ArrayList<>();
    for (Pin pin : pins) {
      NetRole role = logic.roles().get(pin.net());
      if (role.isRail() && cell.isTiedOutput(pin)) {
        outputs.add(new Driven(pin, role == NetRole.SUPPLY ? "1" : "0", ""));
      } else if (role.isRail()) {
        rails.add(pin);
      } else if (outputs.stream().noneMatch(output -> output.pin().equals(pin))) {
        inputs.add(pin);
      }
    }
    return new CellView(
        name,
        names,
        cell,
        logic,
        rails,
        inputs,
        outputs,
        List.copyOf(storage.values()),
        Usability.obstacle(cell, logic));
  }

  private static Driven driven(
      Output output, CellLogic logic, Names names, Map<Map<String, String>, Storage> known) {
    Pin pin = output.pin();
    NavigableMap<String, String> state = new TreeMap<>(output.state());
    String function = output.function();
    String evaluate = state.remove("evaluate");
    if (evaluate != null) {
      List<Level> precharged =
          logic.states().stream()
              .filter(each -> !logic.holds(evaluate, each))
              .map(each -> each.level(pin.net()))
              .distinct()
              .toList();
      if (precharged.size() == 1) {
        function =
            (precharged.get(0) == Level.HIGH ? "!(" + evaluate + ") | (" : evaluate + "&(")
                + function
                + ")";
      } else {
        state.putAll(Map.of("enable", evaluate, "data_in", function));
        function = "IQ";
      }
    }
    if (state.isEmpty()) {
      return new Driven(
          pin,
          names.expression(function, Map.of()),
          names.expression(output.threeState(), Map.of()));
    }
    Storage storage =
        known.computeIfAbsent(
            state,
            unused -> {
              String suffix = known.isEmpty() ? "" : String.valueOf(known.size() + 1);
              Storage own =
                  new Storage(
                      names.fresh("IQ" + suffix), names.fresh("IQ_N" + suffix), new TreeMap<>());
              state.forEach(
                  (attribute, text) ->
                      own.attributes()
                          .put(attribute, names.expression(text, feedback(logic, own))));
              addBothAsserted(own, state, logic);
              return own;
            });
    return new Driven(
        pin,
        names.expression(
            function,
            Map.of("IQ", storage.state(), "M0", storage.state(), "IQ_N", storage.inverse())),
        "");
  }

  /** A pin that has the state's name goes first. */
  private static Map<String, String> feedback(CellLogic logic, Storage storage) {
    return logic.inputs().stream().anyMatch(pin -> pin.name().equals("IQ"))
        ? Map.of()
        : Map.of("IQ", storage.state());
  }

  /** What the state and its inverse are while both clear and preset hold. */
  private static void addBothAsserted(
      Storage storage, NavigableMap<String, String> state, CellLogic logic) {
    String clear = state.get("clear");
    String preset = state.get("preset");
    if (clear == null || preset == null) {
      return;
    }
    logic.states().stream()
        .filter(each -> logic.holds(clear, each) && logic.holds(preset, each))
        .findFirst()
        .ifPresent(
            both -> {
              Function<String, Optional<Boolean>> isHigh =
                  function ->
                      logic.outputs().stream()
                          .filter(
                              output ->
                                  output.state().equals(state)
                                      && output.function().equals(function))
                          .map(output -> both.level(output.pin().net()) == Level.HIGH)
                          .findFirst();
              boolean high = isHigh.apply("IQ").orElseThrow();
              storage.attributes().put("clear_preset_var1", high ? "H" : "L");
              storage
                  .attributes()
                  .put("clear_preset_var2", isHigh.apply("IQ_N").orElse(!high) ? "H" : "L");
            });
  }
}
