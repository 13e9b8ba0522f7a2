package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.characterization.CharacterizedCell;

/**
 * The constraints of a cell's inputs. Where a check was measured in several states, the worst
 * counts.
 */
record CheckGroups(CellView view, CharacterizedCell cell, Tables tables) {
  private record Key(String type, Pin related) {}

  /** Adds the groups, and the pulse widths for readers that take no table of them. */
  void addTo(Group group, Pin pin) {
    Map<Key, Map<Edge, List<Tables.Values>>> found = new LinkedHashMap<>();
    List<TimingCheck> checks = cell.cell().logic().sequencing().checks();
    for (int i = 0; i < checks.size(); i++) {
      int index = i;
      TimingCheck check = checks.get(i);
      if (check.subject().pin().equals(pin)) {
        found
            .computeIfAbsent(key(check), unused -> new EnumMap<>(Edge.class))
            .computeIfAbsent(check.subject().edge(), unused -> new ArrayList<>())
            .add(
                (clock, data) ->
                    check.type() == TimingCheck.Type.HOLD
                        ? cell.check(index, clock, data)
                        : cell.check(index, data, clock));
      }
    }
    found.forEach(
        (key, edges) -> {
          Group timing =
              new Group("timing")
                  .text("related_pin", view.names().of(key.related()))
                  .word("timing_type", key.type());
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

  private Key key(TimingCheck check) {
    if (check.type() == TimingCheck.Type.MIN_PULSE) {
      return new Key("min_pulse_width", check.subject().pin());
    }
    boolean setup = check.type() == TimingCheck.Type.SETUP;
    Transition clock = setup ? check.second() : check.first();
    String type =
        cell.cell().logic().isForced(check.subject())
            ? (setup ? "recovery" : "removal")
            : check.type().label();
    return new Key(type + (clock.edge() == Edge.RISE ? "_rising" : "_falling"), clock.pin());
  }
}
