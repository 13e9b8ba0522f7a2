package org.cellsizer.delay.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.Characteristics;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;

/** A cell on its bench as switches between nodes. A node is named by one of its nets. */
public final class Network {
  public final SizableCell cell;
  public final CellLogic logic;
  public final Bench bench;
  public final Grid grid;
  public final double vdd;

  /** One for each group in its order, and then the resistors. */
  public final List<Link> links = new ArrayList<>();

  private final List<DeviceCalibration> calibrations;
  private final List<Characteristics> devices = new ArrayList<>();
  private final List<List<Link>> linksAt = new ArrayList<>();
  private final int[] nodes;
  private final double[] widthPerGateCharge;
  private final Set<Integer> watched = new HashSet<>();

  /** Without {@code withResistors}, the nets that resistors join are one node. */
  public Network(
      SizableCell cell, Bench bench, List<DeviceCalibration> calibrations, boolean withResistors) {
    this.cell = cell;
    this.logic = cell.logic();
    this.bench = bench;
    this.grid = Grid.of(bench.corner());
    this.vdd = bench.corner().vdd();
    this.calibrations = calibrations;
    NetUnion wires = withResistors ? new NetUnion() : cell.cell().wires();
    Map<Integer, Integer> names = new HashMap<>();
    IntStream.range(0, cell.cell().netCount())
        .filter(this::isSource)
        .forEach(net -> names.putIfAbsent(wires.root(net), net));
    nodes =
        IntStream.range(0, cell.cell().netCount())
            .map(net -> names.getOrDefault(wires.root(net), wires.root(net)))
            .toArray();
    for (WidthGroup group : cell.groups()) {
      Transistor first = cell.cell().transistors().get(group.transistors().get(0));
      double copies =
          group.transistors().stream()
              .mapToDouble(i -> cell.cell().transistors().get(i).copies())
              .sum();
      devices.add(new Characteristics(calibrations.get(links.size()), grid, group.original()));
      links.add(
          new Link(
              links.size(),
              first.polarity(),
              node(first.gate()),
              node(first.drain()),
              node(first.source()),
              node(first.bulk()),
              copies));
      watched.add(node(first.gate()));
    }
    for (Passive passive : cell.cell().passives()) {
      if (withResistors && passive.type() == Passive.Type.RESISTOR) {
        links.add(Link.resistor(passive.first(), passive.second(), passive.value()));
      }
    }
    widthPerGateCharge =
        IntStream.range(0, devices.size())
            .mapToDouble(
                group -> cell.groups().get(group).original() / devices.get(group).gateCharge())
            .toArray();
    logic.outputs().forEach(output -> watched.add(node(output.pin().net())));
    IntStream.range(0, nodes.length)
        .forEach(
            node ->
                linksAt.add(
                    links.stream()
                        .filter(link -> link.touches(node) && link.drain() != link.source())
                        .toList()));
  }

  /** Nodes are numbered below this. */
  public int size() {
    return nodes.length;
  }

  public int node(int net) {
    return nodes[net];
  }

  /** Whether it is a rail or an input. */
  public boolean isSource(int node) {
    return logic.roles().get(node).isRail() || logic.roles().get(node) == NetRole.INPUT;
  }

  /** Whether it is a gate or an output, so that its time matters. */
  public boolean isWatched(int node) {
    return watched.contains(node);
  }

  public double high(int node) {
    return logic.high(node, vdd);
  }

  public List<Link> linksAt(int node) {
    return linksAt.get(node);
  }

  /** A group's finger at its original width. */
  public Characteristics device(int group) {
    return devices.get(group);
  }

  /** The width at which a finger like the original would take a given gate charge. */
  public double effectiveWidth(int group, double gateCharge) {
    return gateCharge * widthPerGateCharge[group];
  }

  public DeviceCalibration calibration(int group) {
    return calibrations.get(group);
  }

  public List<Level> levels(int state) {
    return logic.states().get(state).levels();
  }

  /** A node and all that some links join to it. Sources are taken in, but not passed through. */
  public Set<Integer> reach(int start, Predicate<Link> usable) {
    Set<Integer> found = new LinkedHashSet<>(List.of(start));
    Deque<Integer> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      int node = open.remove();
      for (Link link : linksAt(node)) {
        if (usable.test(link) && found.add(link.beyond(node)) && !isSource(link.beyond(node))) {
          open.add(link.beyond(node));
        }
      }
    }
    return found;
  }

  /** Whether some links join a node to a source at a level. */
  boolean isDriven(int node, Level level, List<Level> levels, Predicate<Link> usable) {
    return reach(node, usable).stream()
        .anyMatch(other -> isSource(other) && levels.get(other) == level);
  }

  /** A rough conductance at the original width, good enough to say how current divides. */
  double conductance(Link link, Level level) {
    if (link.isResistor()) {
      return link.copies();
    }
    return link.copies()
            * device(link.group())
                .current(vdd, link.passes(level) ? vdd / 2 : vdd, link.passes(level) ? 0 : vdd / 4)
            / vdd
        + Double.MIN_NORMAL;
  }
}
