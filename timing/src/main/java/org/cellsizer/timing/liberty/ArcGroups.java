package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.Experiments;

/** The timing groups of a cell's outputs. */
final class ArcGroups {
  /** What tells one group from another. An empty condition stands for all. */
  private record Key(Pin input, String type, String sense, String when) {}

  /** One arc's tables, under the edge that Liberty files it by. */
  private record Timed(Key key, Edge edge, Tables.Values delay, Tables.Values slew) {}

  private final CellView view;
  private final CharacterizedCell cell;
  private final CellLogic logic;
  private final Tables tables;

  ArcGroups(CellView view, CharacterizedCell cell, Tables tables) {
    this.view = view;
    this.cell = cell;
    this.logic = cell.cell().logic();
    this.tables = tables;
  }

  /**
   * A gate's arc that has several conditions gets a group for each, behind one with the worst of
   * them, for a reader that takes no notice of conditions.
   */
  List<Group> of(Pin output) {
    List<Timed> arcs = new ArrayList<>(releases(output));
    List<Map.Entry<Transition, Arc>> all = logic.arcs();
    for (int i = 0; i < all.size(); i++) {
      int index = i;
      Arc arc = all.get(i).getValue();
      if (arc.output().equals(output)) {
        arcs.add(
            new Timed(
                key(all.get(i).getKey(), arc),
                arc.edge(),
                (slew, load) -> cell.arcsAt(slew, load).value(Measurement.Series.DELAYS, index),
                (slew, load) -> cell.arcsAt(slew, load).value(Measurement.Series.SLEWS, index)));
      }
    }
    List<Group> groups = new ArrayList<>();
    by(arcs, key -> new Key(key.input(), key.type(), key.sense(), ""))
        .forEach(
            (key, alike) -> {
              groups.add(group(key, alike));
              Map<Key, List<Timed>> conditions = by(alike, own -> own);
              if (conditions.size() > 1) {
                conditions.forEach((own, timed) -> groups.add(group(own, timed)));
              }
            });
    return groups;
  }

  private static Map<Key, List<Timed>> by(List<Timed> arcs, UnaryOperator<Key> key) {
    return arcs.stream()
        .collect(
            Collectors.groupingBy(
                arc -> key.apply(arc.key()), LinkedHashMap::new, Collectors.toList()));
  }

  private Key key(Transition transition, Arc arc) {
    Pin pin = transition.pin();
    String sense = sense(transition.edge() == arc.edge());
    if (cell.experiments().floats(transition.from(), arc.output())) {
      return new Key(pin, "three_state_enable", sense(transition.edge() == Edge.RISE), "");
    }
    Output output =
        logic.outputs().stream()
            .filter(own -> own.pin().equals(arc.output()))
            .findFirst()
            .orElseThrow();
    if (logic.kind() == CellKind.FLIP_FLOP || logic.kind() == CellKind.LATCH) {
      if (logic.sequencing().clock().filter(pin::equals).isPresent()) {
        return new Key(
            pin, transition.edge() == Edge.RISE ? "rising_edge" : "falling_edge", "non_unate", "");
      }
      Optional<String> forcing = forcing(output, transition, arc);
      if (forcing.isPresent()) {
        return new Key(pin, forcing.get(), sense, "");
      }
    }
    return new Key(
        pin,
        "combinational",
        sense,
        logic.kind() == CellKind.COMBINATIONAL ? Conditions.beside(transition, view) : "");
  }

  /** Whether the arc is one of a clear or a preset, as its output sees that. */
  private Optional<String> forcing(Output output, Transition transition, Arc arc) {
    boolean isState = output.function().matches(Output.STATE + "(_N)?");
    for (Map<String, String> element : output.elements().values()) {
      for (String forcing : List.of("clear", "preset")) {
        String condition = element.get(forcing);
        if (condition != null
            && !output.isGatedBy(transition.pin())
            && logic.holds(condition, logic.states().get(transition.from()))
                != logic.holds(condition, logic.states().get(transition.to()))) {
          boolean clears =
              (isState && output.elements().size() == 1 && logic.sequencing().clock().isPresent())
                  ? forcing.equals("clear") == output.function().equals(Output.STATE)
                  : arc.edge() == Edge.FALL;
          return Optional.of(clears ? "clear" : "preset");
        }
      }
    }
    return Optional.empty();
  }

  private static String sense(boolean positive) {
    return positive ? "positive_unate" : "negative_unate";
  }

  /**
   * An output lets go when the last of its drivers' gates is halfway. From 0 to Z counts as a rise.
   */
  private List<Timed> releases(Pin output) {
    List<Timed> arcs = new ArrayList<>();
    int next = 0;
    for (Experiments.Release release : cell.experiments().releases()) {
      List<Integer> gates = IntStream.range(next, next + release.gates().size()).boxed().toList();
      next += gates.size();
      Function<Measurement.Series, Tables.Values> worst =
          series ->
              (slew, load) ->
                  gates.stream()
                      .mapToDouble(gate -> cell.releases().get(slew).value(series, gate))
                      .max()
                      .orElse(
                          series == Measurement.Series.DELAYS ? 0 : cell.axes().slews().get(slew));
      if (release.output().equals(output)) {
        arcs.add(
            new Timed(
                new Key(
                    release.transition().pin(),
                    "three_state_disable",
                    sense(release.transition().edge() == Edge.RISE),
                    ""),
                release.level() == Level.LOW ? Edge.RISE : Edge.FALL,
                worst.apply(Measurement.Series.DELAYS),
                worst.apply(Measurement.Series.SLEWS)));
      }
    }
    return arcs;
  }

  private Group group(Key key, List<Timed> arcs) {
    List<Edge> edges = arcs.stream().map(Timed::edge).distinct().sorted().toList();
    String type =
        key.type().equals("combinational") && edges.size() == 1
            ? "combinational_" + edges.get(0).label()
            : key.type();
    Group group =
        new Group("timing")
            .text("related_pin", view.names().of(key.input()))
            .word("timing_type", type)
            .word("timing_sense", key.sense());
    if (!key.when().isEmpty()) {
      group.text("when", key.when());
    }
    for (Edge edge : edges) {
      List<Timed> own = arcs.stream().filter(arc -> arc.edge() == edge).toList();
      group.add(
          tables.time(
              "cell_" + edge.label(),
              cell.axes(),
              Tables.Values.worst(own.stream().map(Timed::delay).toList())));
      group.add(
          tables.time(
              edge.label() + "_transition",
              cell.axes(),
              Tables.Values.worst(own.stream().map(Timed::slew).toList())));
    }
    return group;
  }
}
