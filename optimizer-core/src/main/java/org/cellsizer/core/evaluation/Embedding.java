package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;

/** Builds one circuit of a cell and its surroundings, with the cell's arcs. */
final class Embedding {
  private final SizableCell inner;
  private final List<List<String>> netNames;
  private final List<NetRole> roles;
  private final List<Transistor> transistors;
  private final List<Passive> passives;
  private final List<WidthGroup> groups;
  private final List<List<Level>> levels = new ArrayList<>();
  private final Map<Pin, Pin> sources = new LinkedHashMap<>();

  Embedding(SizableCell inner) {
    if (!inner.logic().lowSwings().isEmpty()) {
      throw new EvaluationException(
          "other cells cannot be put around one with a second supply; run it without --driver and"
              + " with a capacitor as --load");
    }
    this.inner = inner;
    netNames = new ArrayList<>(inner.cell().netNames());
    roles = new ArrayList<>(inner.logic().roles());
    transistors = new ArrayList<>(inner.cell().transistors());
    passives = new ArrayList<>(inner.cell().passives());
    groups = new ArrayList<>(inner.groups());
    inner.logic().states().forEach(state -> levels.add(new ArrayList<>(state.levels())));
    inner.logic().inputs().forEach(pin -> sources.put(pin, pin));
  }

  /** Puts a driver before every input. */
  void drive(SizableCell driver) {
    for (Pin pin : inner.logic().inputs()) {
      int source =
          attach(driver, driver.logic().outputs().get(0).pin(), pin.net(), 1)[
              driver.logic().inputs().get(0).net()];
      roles.set(pin.net(), NetRole.INTERNAL);
      roles.set(source, NetRole.INPUT);
      sources.put(pin, new Pin(pin.name(), source));
    }
  }

  /** Puts copies of a cell on every output, and a capacitor behind each copy. */
  void load(SizableCell load, double copies, double capacitance) {
    for (int net :
        inner.logic().outputs().stream().map(output -> output.pin().net()).distinct().toList()) {
      int behind =
          attach(load, load.logic().inputs().get(0), net, copies)[
              load.logic().outputs().get(0).pin().net()];
      passives.add(
          new Passive(Passive.Type.CAPACITOR, behind, rail(NetRole.GROUND), copies * capacitance));
    }
  }

  /** Adds a cell with one of its pins on a net, and returns where each of its nets went. */
  private int[] attach(SizableCell other, Pin joined, int net, double copies) {
    int[] place = new int[other.cell().netCount()];
    for (int own = 0; own < place.length; own++) {
      NetRole role = other.logic().roles().get(own);
      place[own] =
          own == joined.net() ? net : role.isRail() ? rail(role) : addNet(other, own, joined, net);
    }
    int first = transistors.size();
    for (Transistor t : other.cell().transistors()) {
      transistors.add(
          new Transistor(
              other.name() + "/" + t.name(),
              t.kind(),
              place[t.drain()],
              place[t.gate()],
              place[t.source()],
              place[t.bulk()],
              t.width(),
              t.copies() * copies,
              t.diffusion()));
    }
    for (Passive p : other.cell().passives()) {
      passives.add(
          new Passive(
              p.type(),
              place[p.first()],
              place[p.second()],
              p.type() == Passive.Type.CAPACITOR ? p.value() * copies : p.value() / copies));
    }
    for (WidthGroup g : other.groups()) {
      groups.add(
          new WidthGroup(
              g.transistors().stream().map(index -> first + index).toList(),
              g.kind(),
              g.original(),
              g.reach(),
              g.bounds(),
              true,
              Double.POSITIVE_INFINITY,
              0));
    }
    return place;
  }

  private int addNet(SizableCell other, int own, Pin joined, int net) {
    netNames.add(List.of(other.name() + "/" + other.cell().netName(own)));
    roles.add(NetRole.INTERNAL);
    for (List<Level> state : levels) {
      Level at = state.get(net);
      state.add(
          other.logic().states().stream()
              .filter(each -> each.level(joined.net()) == at)
              .findFirst()
              .orElseThrow()
              .level(own));
    }
    return roles.size() - 1;
  }

  private int rail(NetRole role) {
    if (!roles.contains(role)) {
      netNames.add(List.of(role.name()));
      roles.add(role);
      levels.forEach(state -> state.add(role == NetRole.SUPPLY ? Level.HIGH : Level.LOW));
    }
    return roles.indexOf(role);
  }

  /** The whole. The inner cell's groups come first. */
  SizableCell build() {
    Cell cell = inner.cell();
    CellLogic logic = inner.logic();
    List<CellState> states = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      CellState own = logic.states().get(i);
      states.add(new CellState(levels.get(i), own.remembered(), own.charged(), own.ratioed()));
    }
    List<Transition> transitions =
        logic.transitions().stream()
            .filter(Transition::switchesOutput)
            .map(
                t -> {
                  Pin source = sources.getOrDefault(t.pin(), t.pin());
                  return new Transition(
                      source,
                      Edge.to(states.get(t.to()).level(source.net())),
                      t.from(),
                      t.to(),
                      t.when(),
                      t.arcs(),
                      List.of());
                })
            .toList();
    return new SizableCell(
        new Cell(
            cell.name(),
            cell.location(),
            netNames,
            cell.pins(),
            cell.globals(),
            cell.declaredOutputs(),
            transistors,
            passives,
            cell.notes(),
            cell.source()),
        new CellLogic(
            logic.kind(),
            roles,
            List.copyOf(sources.values()),
            logic.outputs(),
            logic.stages(),
            states,
            transitions,
            Sequencing.NONE,
            logic.lowSwings(),
            logic.note()),
        groups,
        inner.free(),
        inner.grid());
  }
}
