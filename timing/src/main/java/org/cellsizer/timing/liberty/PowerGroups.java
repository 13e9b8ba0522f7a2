package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.Experiments;
import org.cellsizer.timing.characterization.Point;

/**
 * A cell's internal power, leakage and pin capacitances. A reader adds C V^2 for each cycle of each
 * net by itself, so the charge of the load and of the switching pin is taken out of the energies.
 */
final class PowerGroups {
  private final CellView view;
  private final CharacterizedCell cell;
  private final CellLogic logic;
  private final Tables tables;
  private final List<Transition> switching;
  private final List<Transition> quiet;

  PowerGroups(CellView view, CharacterizedCell cell, Tables tables) {
    this.view = view;
    this.cell = cell;
    this.tables = tables;
    logic = cell.cell().logic();
    switching = cell.experiments().switching();
    quiet = cell.experiments().quiet();
  }

  private double squareVolts(Pin pin) {
    return Math.pow(logic.high(pin.net(), cell.bench().corner().vdd()), 2);
  }

  private double internal(Point point, int index, Transition transition) {
    double energy = point.value(Measurement.Series.ENERGIES, index);
    if (transition.edge() == Edge.RISE) {
      energy -=
          point.value(Measurement.Series.PIN_CAPACITANCES, index) * squareVolts(transition.pin());
    }
    return energy
        - point.request().bench().load()
            * transition.arcs().stream()
                .filter(arc -> arc.edge() == Edge.RISE)
                .collect(
                    Collectors.toMap(
                        arc -> arc.output().net(), arc -> squareVolts(arc.output()), (a, b) -> a))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .sum();
  }

  private static List<Integer> where(List<Transition> transitions, Pin pin, Edge edge) {
    return IntStream.range(0, transitions.size())
        .filter(i -> transitions.get(i).pin().equals(pin) && transitions.get(i).edge() == edge)
        .boxed()
        .toList();
  }

  /** The mean over the sampled states. The quiet edges stand behind one that switches. */
  private Optional<Tables.Values> quietEnergy(Pin pin, Edge edge) {
    List<Tables.Values> all =
        where(quiet, pin, edge).stream()
            .<Tables.Values>map(
                i -> (slew, load) -> internal(cell.quiet().get(slew), i + 1, quiet.get(i)))
            .toList();
    return all.isEmpty() ? Optional.empty() : Optional.of(Tables.Values.mean(all));
  }

  private boolean hasConditions() {
    return logic.kind() == CellKind.COMBINATIONAL;
  }

  /** The energy of an input's edges that switch no output. */
  Optional<Group> ofInput(Pin pin) {
    if (quiet.stream().noneMatch(each -> each.pin().equals(pin))) {
      return Optional.empty();
    }
    Group group = new Group("internal_power");
    if (hasConditions()) {
      group.text("when", Conditions.quiet(pin, view));
    }
    for (Edge edge : Edge.values()) {
      group.add(
          tables.quietEnergy(
              edge.label() + "_power",
              cell.axes(),
              quietEnergy(pin, edge).orElse((slew, load) -> 0)));
    }
    return Optional.of(group);
  }

  /**
   * A group for each input, with the mean over its conditions. Outputs that switch together share
   * the energy. An input's own group counts at every edge unless it has a condition, and is then
   * taken out here.
   */
  List<Group> ofOutput(Pin output) {
    Map<Pin, Map<Edge, List<Tables.Values>>> byInput = new LinkedHashMap<>();
    List<Transition> usual =
        logic.kind() == CellKind.CLOCK_GATE ? Experiments.usual(logic, switching) : switching;
    for (int index :
        IntStream.range(0, switching.size())
            .filter(i -> usual.contains(switching.get(i)))
            .toArray()) {
      Transition transition = switching.get(index);
      Tables.Values counted =
          quietEnergy(transition.pin(), transition.edge())
              .filter(unused -> !hasConditions())
              .orElse((slew, load) -> 0);
      transition.arcs().stream()
          .filter(arc -> arc.output().equals(output))
          .forEach(
              arc ->
                  byInput
                      .computeIfAbsent(transition.pin(), unused -> new EnumMap<>(Edge.class))
                      .computeIfAbsent(arc.edge(), unused -> new ArrayList<>())
                      .add(
                          (slew, load) ->
                              (internal(cell.arcsAt(slew, load), index, transition)
                                      - counted.at(slew, load))
                                  / transition.arcs().size()));
    }
    List<Group> groups = new ArrayList<>();
    byInput.forEach(
        (input, edges) -> {
          Group group = new Group("internal_power").text("related_pin", view.names().of(input));
          for (Edge edge : Edge.values()) {
            group.add(
                tables.energy(
                    edge.label() + "_power",
                    new OutputAxes(cell, output),
                    Tables.Values.mean(edges.getOrDefault(edge, List.of((slew, load) -> 0)))));
          }
          groups.add(group);
        });
    return groups;
  }

  /**
   * The mean charge over the swing, in the middle of the tables; of the switching edges if it has
   * any.
   */
  double capacitance(Pin pin, Edge edge) {
    int slew = cell.axes().slews().size() / 2;
    Point middle = cell.arcsAt(slew, cell.axes().loads().size() / 2);
    return where(switching, pin, edge).stream()
        .mapToDouble(i -> middle.value(Measurement.Series.PIN_CAPACITANCES, i))
        .average()
        .orElseGet(
            () ->
                where(quiet, pin, edge).stream()
                    .mapToDouble(
                        i ->
                            cell.quiet()
                                .get(slew)
                                .value(Measurement.Series.PIN_CAPACITANCES, i + 1))
                    .average()
                    .orElse(0));
  }

  /** Adds the mean, and a group for each state of the inputs and of the stored outputs. */
  void addLeakage(Group group) {
    group.number(
        "cell_leakage_power",
        Tables.NANOWATTS
            * cell.leakage().stream().mapToDouble(Double::doubleValue).average().orElseThrow());
    if (cell.leakage().size() == logic.states().size()) {
      List<Pin> pins =
          Stream.concat(
                  logic.inputs().stream(),
                  logic.outputs().stream()
                      .filter(output -> !output.state().isEmpty())
                      .map(Output::pin))
              .toList();
      IntStream.range(0, logic.states().size())
          .boxed()
          .collect(
              Collectors.groupingBy(
                  state -> Conditions.of(logic.states().get(state), pins, view),
                  TreeMap::new,
                  Collectors.averagingDouble(cell.leakage()::get)))
          .forEach(
              (when, power) ->
                  group.add(
                      new Group("leakage_power")
                          .text("when", when)
                          .number("value", Tables.NANOWATTS * power)));
    }
  }
}
