package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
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

    /** Those of clear and preset that it has. The one that it obeys while both hold comes first. */
    List<String> forcing() {
      boolean presetWins = get("clear_preset_var1").filter("H"::equals).isPresent();
      return (presetWins ? Stream.of("preset", "clear") : Stream.of("clear", "preset"))
          .filter(attributes::containsKey)
          .toList();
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
    Map<Map<String, String>, Map<String, Storage>> storage = new LinkedHashMap<>();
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
        storage.values().stream().flatMap(elements -> elements.values().stream()).toList(),
        Usability.obstacle(cell, logic));
  }

  private static Driven driven(
      Output output,
      CellLogic logic,
      Names names,
      Map<Map<String, String>, Map<String, Storage>> known) {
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
    Map<String, Storage> elements =
        known.computeIfAbsent(
            state, unused -> storage(new Output(pin, "", "", state), logic, names, known));
    Storage first = Objects.requireNonNull(elements.get(Output.STATE));
    Map<String, String> states =
        new HashMap<>(Map.of("M0", first.state(), "IQ_N", first.inverse()));
    elements.forEach((name, own) -> states.put(name, own.state()));
    return new Driven(
        pin, names.expression(function, states), names.expression(output.threeState(), states));
  }

  /** The elements behind an output, by the names that its expressions have for them. */
  private static Map<String, Storage> storage(
      Output output,
      CellLogic logic,
      Names names,
      Map<Map<String, String>, Map<String, Storage>> known) {
    Map<String, Storage> elements = new LinkedHashMap<>();
    Map<String, String> feedback = new HashMap<>();
    int count = known.values().stream().mapToInt(Map::size).sum();
    for (String name : output.elements().keySet()) {
      String suffix = ++count == 1 ? "" : String.valueOf(count);
      Storage own =
          new Storage(names.fresh("IQ" + suffix), names.fresh("IQ_N" + suffix), new TreeMap<>());
      elements.put(name, own);
      // A pin that has the state's name goes first.
      if (logic.inputs().stream().noneMatch(pin -> pin.name().equals(name))) {
        feedback.put(name, own.state());
      }
    }
    elements.forEach(
        (name, own) ->
            output
                .elements()
                .getOrDefault(name, Collections.emptySortedMap())
                .forEach(
                    (attribute, text) ->
                        own.attributes().put(attribute, names.expression(text, feedback))));
    addBothAsserted(Objects.requireNonNull(elements.get(Output.STATE)), output.state(), logic);
    return elements;
  }

  /** What the state and its inverse are while both clear and preset hold. */
  private static void addBothAsserted(Storage storage, Map<String, String> state, CellLogic logic) {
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
              boolean high = isHigh.apply("IQ").orElse(false);
              storage.attributes().put("clear_preset_var1", high ? "H" : "L");
              storage
                  .attributes()
                  .put("clear_preset_var2", isHigh.apply("IQ_N").orElse(!high) ? "H" : "L");
            });
  }
}
