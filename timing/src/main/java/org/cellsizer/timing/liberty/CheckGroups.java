package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.timing.characterization.CharacterizedCell;

/**
 * The constraints of a cell's inputs. Where a check was measured in several states, the worst
 * counts.
 */
record CheckGroups(CellView view, CharacterizedCell cell, Tables tables) {

  /** Adds the groups, and the pulse widths for readers that take no table of them. */
  void addTo(Group group, Pin pin) {
    Map<CheckKey.Relation, Map<Edge, List<Tables.Values>>> found = new LinkedHashMap<>();
    List<TimingCheck> checks = cell.cell().logic().sequencing().checks();
    for (int i = 0; i < checks.size(); i++) {
      int index = i;
      for (CheckKey key : CheckKey.of(cell.cell().logic(), checks.get(i))) {
        if (key.pin().equals(pin)) {
          found
              .computeIfAbsent(key.relation(), unused -> new EnumMap<>(Edge.class))
              .computeIfAbsent(key.edge(), unused -> new ArrayList<>())
              .add(
                  (related, own) ->
                      key.relation().comesFirst()
                          ? cell.check(index, related, own)
                          : cell.check(index, own, related));
        }
      }
    }
    found.forEach(
        (key, edges) -> {
          Group timing =
              new Group("timing")
                  .text("related_pin", view.names().of(key.related()))
                  .word("timing_type", key.timingType());
          edges.forEach(
              (edge, all) -> {
                Tables.Values worst = Tables.Values.worst(all);
                String name = edge.label() + "_constraint";
                if (key.related().equals(pin)) {
                  int middle = cell.axes().checkSlews().size() / 2;
                  group.number(
                      "min_pulse_width_" + (edge == Edge.RISE ? "high" : "low"),
                      Tables.NANOSECONDS * worst.at(middle, middle));
                  timing.add(tables.pulse(name, cell.axes(), worst));
                } else {
                  timing.add(tables.constraint(name, cell.axes(), worst));
                }
              });
          group.add(timing);
        });
  }
}
