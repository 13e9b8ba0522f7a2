package org.cellsizer.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;

/**
 * Puts the junctions and the capacitors of an extracted cell onto the nets and the transistors of
 * its netlist.
 */
public final class BackAnnotation {
  private final List<Map<Diffusion, WidthLaw>> junctions = new ArrayList<>();
  private final List<Passive> capacitors = new ArrayList<>();

  /**
   * Compares the two, with a finger width for each transistor of the netlist.
   *
   * @throws LayoutException if they are not the same circuit, with the same models and sizes
   */
  public BackAnnotation(Cell netlist, double[] widths, Cell extracted) {
    Fingers ours = Fingers.of(netlist, widths);
    Fingers theirs = Fingers.of(extracted);
    Match match = Match.of(ours, theirs);
    netlist.transistors().forEach(unused -> junctions.add(new EnumMap<>(Diffusion.class)));
    for (int i = 0; i < theirs.all().size(); i++) {
      Fingers.Finger drawn = theirs.all().get(i);
      Fingers.Finger own = ours.all().get(match.fingers().get(i));
      add(
          netlist.transistors().get(own.owner()),
          junctions.get(own.owner()),
          extracted.transistors().get(drawn.owner()),
          match.nets().getOrDefault(drawn.drain(), -1) != own.drain());
    }
    // Wells touch no finger's gate, drain or source, and are known by their pins.
    Map<Integer, Integer> nets = new HashMap<>(match.nets());
    theirs
        .pins()
        .forEach(
            (name, net) ->
                Optional.ofNullable(ours.pins().get(name))
                    .ifPresent(own -> nets.putIfAbsent(net, own)));
    NetUnion wires = extracted.wires();
    for (int i = 0; i < theirs.all().size(); i++) {
      nets.putIfAbsent(
          wires.root(extracted.transistors().get(theirs.all().get(i).owner()).bulk()),
          netlist.transistors().get(ours.all().get(match.fingers().get(i)).owner()).bulk());
    }
    for (Passive passive : extracted.passives()) {
      Integer first = nets.get(wires.root(passive.first()));
      Integer second = nets.get(wires.root(passive.second()));
      if (passive.type() == Passive.Type.CAPACITOR
          && first != null
          && second != null
          && !first.equals(second)) {
        capacitors.add(new Passive(Passive.Type.CAPACITOR, first, second, passive.value()));
      }
    }
  }

  /**
   * Adds one finger's share of the junctions, which a netlist states for each copy of a transistor.
   */
  private static void add(
      Transistor own, Map<Diffusion, WidthLaw> sums, Transistor drawn, boolean isTurned) {
    if (!own.kind().model().name().equalsIgnoreCase(drawn.kind().model().name())) {
      throw new LayoutException(
          own.name()
              + " is extracted as "
              + drawn.kind().model().name()
              + ", and not as "
              + own.kind().model().name());
    }
    for (List<Diffusion> pair :
        List.of(
            List.of(Diffusion.DRAIN_AREA, Diffusion.SOURCE_AREA),
            List.of(Diffusion.DRAIN_PERIMETER, Diffusion.SOURCE_PERIMETER))) {
      for (int end = 0; end < 2; end++) {
        double size =
            drawn
                    .diffusion()
                    .getOrDefault(pair.get(isTurned ? 1 - end : end), WidthLaw.ZERO)
                    .at(drawn.width())
                / drawn.kind().fingers()
                / own.copies();
        sums.merge(
            pair.get(end),
            new WidthLaw(size, 0, 0),
            (a, b) -> new WidthLaw(a.constant() + b.constant(), 0, 0));
      }
    }
  }

  /**
   * The netlist's cell, with any of its arcs, and with the extracted parasitics in place of its
   * own. They hold at the compared widths alone.
   */
  public SizableCell applyTo(SizableCell cell) {
    UnaryOperator<DeviceKind> stated =
        kind ->
            new DeviceKind(kind.model(), kind.length(), kind.fingers(), true, kind.parameters());
    List<Transistor> transistors =
        IntStream.range(0, junctions.size())
            .mapToObj(
                i ->
                    cell.cell()
                        .transistors()
                        .get(i)
                        .with(
                            stated.apply(cell.cell().transistors().get(i).kind()),
                            junctions.get(i)))
            .toList();
    List<Passive> passives =
        Stream.concat(
                cell.cell().passives().stream()
                    .filter(passive -> passive.type() == Passive.Type.RESISTOR),
                capacitors.stream())
            .toList();
    List<WidthGroup> groups =
        cell.groups().stream()
            .map(
                own ->
                    new WidthGroup(
                        own.transistors(),
                        stated.apply(own.kind()),
                        own.original(),
                        own.reach(),
                        own.bounds(),
                        own.mayStay(),
                        own.maxFinger(),
                        own.areaPerWidth()))
            .toList();
    return new SizableCell(
        cell.cell().with(transistors, passives),
        cell.logic(),
        groups,
        cell.free(),
        cell.grid(),
        new CellLayout(cell.layout().row(), false, cell.layout().drawn(), Optional.empty()));
  }
}
