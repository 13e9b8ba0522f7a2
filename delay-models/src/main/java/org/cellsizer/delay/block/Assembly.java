package org.cellsizer.delay.block;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.engine.WidthBlend;

/**
 * A block's transistors as components, each after those that steer it as far as loops allow, in
 * their first state.
 */
final class Assembly {
  /** Gives a voltage to a node that has nothing else on it. */
  private static final double LEAST_CAPACITANCE = 1e-19;

  final NodeState state;
  final Component[] components;

  /** The component of each net; -1 for a rail or an input. */
  final int[] owners;

  /** The components that each net steers or feeds. */
  final int[][] listeners;

  /** The function gives a calibration for each group of a type. */
  Assembly(Scenario scenario, Function<SizableCell, List<DeviceCalibration>> calibrations) {
    PartitionedBlock block = scenario.block();
    double vdd = scenario.bench().corner().vdd();
    state = new NodeState(block.netCount(), vdd);
    Arrays.setAll(
        state.capacitance, net -> LEAST_CAPACITANCE + scenario.loads().getOrDefault(net, 0.0));
    IdentityHashMap<SizableCell, List<WidthBlend>> blends = new IdentityHashMap<>();
    List<Component> all = new ArrayList<>();
    for (int index = 0; index < block.units().size(); index++) {
      Unit unit = block.units().get(index);
      List<WidthBlend> own =
          blends.computeIfAbsent(
              unit.type(),
              type -> {
                List<DeviceCalibration> tables = calibrations.apply(type);
                return IntStream.range(0, tables.size())
                    .mapToObj(group -> new WidthBlend(tables.get(group), type.groups().get(group)))
                    .toList();
              });
      unit.type().logic().stages().forEach(stage -> all.add(component(scenario, unit, stage, own)));
      unit.type()
          .cell()
          .passives()
          .forEach(
              passive -> state.capacitance[unit.nets().get(passive.first())] += passive.value());
      setStart(unit, scenario.start().get(index));
    }
    Arrays.setAll(
        state.voltage,
        net ->
            block.roles().get(net).isRail()
                ? (block.roles().get(net) == NetRole.SUPPLY ? vdd : 0)
                : state.voltage[net]);
    scenario.inputs().forEach((net, trace) -> state.voltage[net] = trace.startsHigh() ? vdd : 0);
    owners = new int[block.netCount()];
    components = inSignalOrder(all);
    own(List.of(components));
    List<Set<Integer>> heard =
        Stream.<Set<Integer>>generate(TreeSet::new).limit(owners.length).toList();
    IntStream.range(0, components.length)
        .forEach(
            index -> foreignNodes(components[index]).forEach(net -> heard.get(net).add(index)));
    listeners =
        heard.stream()
            .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  private void own(List<Component> ordered) {
    Arrays.fill(owners, -1);
    IntStream.range(0, ordered.size())
        .forEach(
            index -> Arrays.stream(ordered.get(index).nodes).forEach(net -> owners[net] = index));
  }

  private static IntStream foreignNodes(Component component) {
    return Arrays.stream(component.elements)
        .flatMapToInt(
            each ->
                IntStream.of(
                    each.gatePlace < 0 ? each.gate : -1,
                    each.drainPlace < 0 ? each.drain : -1,
                    each.sourcePlace < 0 ? each.source : -1))
        .filter(net -> net >= 0);
  }

  private Component[] inSignalOrder(List<Component> all) {
    own(all);
    List<Component> ordered = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> path = new ArrayDeque<>();
    for (int start = 0; start < all.size(); start = seen.nextClearBit(start)) {
      seen.set(start);
      for (path.push(start); !path.isEmpty(); ) {
        OptionalInt next =
            foreignNodes(all.get(path.peek()))
                .map(net -> owners[net])
                .filter(owner -> owner >= 0 && !seen.get(owner))
                .findFirst();
        next.ifPresentOrElse(
            owner -> {
              seen.set(owner);
              path.push(owner);
            },
            () -> ordered.add(all.get(path.pop())));
      }
    }
    return ordered.toArray(Component[]::new);
  }

  private Component component(
      Scenario scenario, Unit unit, List<Integer> stage, List<WidthBlend> blends) {
    SizableCell type = unit.type();
    Grid grid = Grid.of(scenario.bench().corner());
    IntPredicate unknown =
        net -> !scenario.block().roles().get(net).isRail() && !scenario.inputs().containsKey(net);
    List<Element> elements = new ArrayList<>();
    for (int group = 0; group < blends.size(); group++) {
      List<Transistor> fingers =
          type.groups().get(group).transistors().stream()
              .map(type.cell().transistors()::get)
              .toList();
      if (stage.contains(type.groups().get(group).transistors().get(0))) {
        Transistor first = fingers.get(0);
        int rail =
            type.logic()
                .roles()
                .indexOf(first.polarity() == Polarity.N ? NetRole.GROUND : NetRole.SUPPLY);
        elements.add(
            new Element(
                IntStream.of(first.gate(), first.drain(), first.source(), rail)
                    .map(unit.nets()::get)
                    .toArray(),
                blends.get(group),
                fingers.stream().mapToDouble(Transistor::copies).sum(),
                first.polarity(),
                grid,
                state.vdd));
        for (Transistor finger : fingers) {
          state.capacitance[unit.nets().get(finger.drain())] +=
              junction(
                  finger, Diffusion.DRAIN_AREA, Diffusion.DRAIN_PERIMETER, blends.get(group), grid);
          state.capacitance[unit.nets().get(finger.source())] +=
              junction(
                  finger,
                  Diffusion.SOURCE_AREA,
                  Diffusion.SOURCE_PERIMETER,
                  blends.get(group),
                  grid);
        }
      }
    }
    return new Component(
        elements.stream()
            .flatMapToInt(each -> IntStream.of(each.drain, each.source))
            .filter(unknown)
            .distinct()
            .toArray(),
        elements);
  }

  /** A junction of stated size, as its mean capacitance over a swing. */
  private double junction(
      Transistor finger, Diffusion area, Diffusion perimeter, WidthBlend blend, Grid grid) {
    double around = finger.diffusion().getOrDefault(perimeter, WidthLaw.ZERO).at(finger.width());
    double gateEdge = Math.min(around, finger.width() * finger.kind().fingers());
    double[] curve = new double[grid.channel().count()];
    blend
        .calibration()
        .junction()
        .addTo(
            curve,
            finger.diffusion().getOrDefault(area, WidthLaw.ZERO).at(finger.width()),
            gateEdge,
            around - gateEdge,
            -gateEdge);
    int zero = grid.channel().zero();
    return finger.copies()
        * (curve[zero + (int) Math.round(state.vdd / grid.channel().step())] - curve[zero])
        / state.vdd;
  }

  /** A net that floats starts at the rail of the transistors on it. */
  private void setStart(Unit unit, CellState start) {
    for (Transistor each : unit.type().cell().transistors()) {
      for (int net : List.of(each.drain(), each.source())) {
        Level level = start.level(net);
        state.voltage[unit.nets().get(net)] =
            level == Level.HIGH || (level == Level.FLOATING && each.polarity() == Polarity.P)
                ? state.vdd
                : 0;
      }
    }
  }
}
