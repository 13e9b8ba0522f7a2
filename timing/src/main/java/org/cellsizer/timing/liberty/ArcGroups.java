package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.Experiments;

/** The timing groups of a cell's outputs. */
final class ArcGroups {
  /** One arc's tables, under the edge that Liberty files it by. */
  private record Timed(ArcKey key, Edge edge, Tables.Values delay, Tables.Values slew) {}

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
   * A gate's arc that has several conditions gets a group for each, and one with the worst of them,
   * for a reader that takes no notice of conditions.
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
                ArcKey.of(view, all.get(i).getKey(), arc),
                arc.edge(),
                (slew, load) -> cell.arcsAt(slew, load).value(Measurement.Series.DELAYS, index),
                (slew, load) -> cell.arcsAt(slew, load).value(Measurement.Series.SLEWS, index)));
      }
    }
    List<Group> groups = new ArrayList<>();
    List<ArcKey> keys = arcs.stream().map(Timed::key).toList();
    by(arcs, own -> own)
        .forEach(
            (key, alike) -> {
              if (key.needsCondition(keys)) {
                groups.add(group(output, key, alike));
              }
            });
    // OpenSTA writes SDF from the last group to the first, and there a later default would undo
    // them.
    by(arcs, ArcKey::unconditional).forEach((key, alike) -> groups.add(group(output, key, alike)));
    return groups;
  }

  private static Map<ArcKey, List<Timed>> by(List<Timed> arcs, UnaryOperator<ArcKey> key) {
    return arcs.stream()
        .collect(
            Collectors.groupingBy(
                arc -> key.apply(arc.key()), LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * An output lets go when the last of its drivers' gates is halfway. From 0 to Z counts as a rise.
   * The output does not move, so it has no slew; a reader would merge one into that of its real
   * edges.
   */
  private List<Timed> releases(Pin output) {
    List<Timed> arcs = new ArrayList<>();
    int next = 0;
    for (Experiments.Release release : cell.experiments().releases()) {
      List<Integer> gates = IntStream.range(next, next + release.gates().size()).boxed().toList();
      next += gates.size();
      Tables.Values delay =
          (slew, load) ->
              gates.stream()
                  .mapToDouble(
                      gate -> cell.releases().get(slew).value(Measurement.Series.DELAYS, gate))
                  .max()
                  .orElse(0);
      if (release.output().equals(output)) {
        arcs.add(
            new Timed(
                ArcKey.release(release.transition()),
                release.level() == Level.LOW ? Edge.RISE : Edge.FALL,
                delay,
                (slew, load) -> 0));
      }
    }
    return arcs;
  }

  private Group group(Pin output, ArcKey key, List<Timed> arcs) {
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
      group.text("when", key.when()).text("sdf_cond", Conditions.inSdf(key.when()));
    }
    OutputAxes loads = new OutputAxes(cell, output);
    for (Edge edge : edges) {
      List<Timed> own = arcs.stream().filter(arc -> arc.edge() == edge).toList();
      group.add(
          tables.time(
              "cell_" + edge.label(),
              loads,
              Tables.Values.worst(own.stream().map(Timed::delay).toList())));
      group.add(
          tables.time(
              edge.label() + "_transition",
              loads,
              Tables.Values.worst(own.stream().map(Timed::slew).toList())));
    }
    return group;
  }
}
