package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.NetRole;

/**
 * Adds what an extraction of junctions and capacitors leaves out: the resistance of contacts and
 * diffusion, and the stress from the isolation at the ends of a strip, which BSIM4 takes as {@code
 * sa} and {@code sb}.
 */
public record LayoutEffects(Map<Polarity, SeriesResistance> resistances) {
  /**
   * Stress goes by the inverse of the distance. Each value needs a calibration of its own, so that
   * is kept to steps of this, per metre.
   */
  private static final double STRESS_STEP = 0.5e6;

  /** Whether a cell is written finger by finger with its junctions, as an extractor writes it. */
  public static boolean appliesTo(Cell cell) {
    return DiffusionStrips.canRead(cell);
  }

  /** The cell with further nets behind its own, and its logic with them. It has no text. */
  public SizableCell addTo(SizableCell plain, WidthRules rules) {
    Cell cell = plain.cell();
    DiffusionStrips strips = new DiffusionStrips(cell);
    List<Passive> passives = new ArrayList<>(cell.passives());
    // For each net, the cell's own that it is part of.
    List<Integer> origins = new ArrayList<>(IntStream.range(0, cell.netCount()).boxed().toList());
    int[] nets = IntStream.range(0, 2 * cell.transistors().size()).map(strips::net).toArray();
    for (int end = 0; end < nets.length; end++) {
      int partner = strips.partner(end);
      if (partner < end) {
        boolean joint = partner >= 0 && isJoint(plain, strips.net(end));
        passives.add(
            new Passive(
                Passive.Type.RESISTOR,
                strips.net(end),
                origins.size(),
                resistance(strips, end, joint)));
        nets[end] = origins.size();
        if (partner >= 0 && !joint) {
          nets[partner] = origins.size();
        }
        origins.add(strips.net(end));
      }
    }
    List<Transistor> transistors = new ArrayList<>();
    for (Transistor own : cell.transistors()) {
      int drain = 2 * transistors.size();
      transistors.add(
          new Transistor(
              own.name(),
              stressed(own.kind(), strips.reach(drain), strips.reach(drain + 1)),
              nets[drain],
              own.gate(),
              nets[drain + 1],
              own.bulk(),
              own.width(),
              own.copies(),
              own.diffusion()));
    }
    Cell drawn =
        new Cell(
            cell.name(),
            cell.location(),
            IntStream.range(0, origins.size())
                .mapToObj(
                    net ->
                        net < cell.netCount()
                            ? cell.netNames().get(net)
                            : List.of(cell.netName(origins.get(net)) + ":" + net))
                .toList(),
            cell.pins(),
            cell.globals(),
            cell.declaredOutputs(),
            transistors,
            passives,
            cell.notes());
    return SizableCell.of(drawn, extended(plain.logic(), origins), rules, LayoutRules.NONE);
  }

  /** A net that only passes from one finger to the next has no contact. */
  private static boolean isJoint(SizableCell cell, int net) {
    return cell.logic().roles().get(net) == NetRole.INTERNAL
        && cell.cell().passives().stream()
            .noneMatch(
                each ->
                    each.type() == Passive.Type.RESISTOR
                        && (each.first() == net || each.second() == net))
        && cell.cell().transistors().stream()
                .flatMap(each -> Stream.of(each.drain(), each.gate(), each.source()))
                .filter(each -> each == net)
                .count()
            == 2;
  }

  /** The contacts stand in the middle of a region, with its two halves in parallel behind them. */
  private double resistance(DiffusionStrips strips, int end, boolean joint) {
    Transistor finger = strips.finger(end);
    SeriesResistance series = Objects.requireNonNull(resistances.get(finger.polarity()));
    double diffusion = series.sheet() * strips.length(end) / finger.width();
    return joint ? 2 * diffusion : series.ofContacts(finger.width()) + diffusion / 2;
  }

  /** BSIM4 takes only the sum of 1 / (sa + L / 2) and 1 / (sb + L / 2), so the two can be equal. */
  private static DeviceKind stressed(DeviceKind kind, double first, double second) {
    if (!kind.model().parameters().containsAll(List.of("sa", "sb"))
        || kind.parameters().getOrDefault("sa", 0.0) > 0) {
      return kind;
    }
    double half = kind.length() / 2;
    double inverse =
        STRESS_STEP
            * Math.max(
                0.5, Math.rint((1 / (first + half) + 1 / (second + half)) / 2 / STRESS_STEP));
    SortedMap<String, Double> parameters = new TreeMap<>(kind.parameters());
    double distance = Decimals.rounded((1 / inverse - half) / kind.model().unit(), 3);
    parameters.putAll(distance > 0 ? Map.of("sa", distance, "sb", distance) : Map.of());
    return new DeviceKind(
        kind.model(), kind.length(), kind.fingers(), kind.hasDiffusion(), parameters);
  }

  private static CellLogic extended(CellLogic logic, List<Integer> origins) {
    Map<Integer, Double> lowSwings = new HashMap<>();
    List<NetRole> roles = new ArrayList<>();
    for (int net = 0; net < origins.size(); net++) {
      roles.add(net < logic.roles().size() ? logic.roles().get(net) : NetRole.INTERNAL);
      Double low = logic.lowSwings().get(origins.get(net));
      if (low != null) {
        lowSwings.put(net, low);
      }
    }
    return new CellLogic(
        logic.kind(),
        roles,
        logic.inputs(),
        logic.outputs(),
        logic.stages(),
        logic.states().stream()
            .map(
                state ->
                    new CellState(
                        origins.stream().map(state::level).toList(),
                        state.remembered(),
                        state.charged(),
                        state.ratioed()))
            .toList(),
        logic.transitions(),
        logic.sequencing(),
        lowSwings,
        logic.note());
  }
}
