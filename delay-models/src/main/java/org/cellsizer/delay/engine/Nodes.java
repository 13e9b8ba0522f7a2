package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;

/**
 * Numbers a cell's nets for the solver: the unknown voltages first, in an order of elimination that
 * keeps the matrix sparse, then the inputs, the supplies and the ground.
 */
final class Nodes {
  final int unknowns;

  /** The second supplies lie from here to {@link #supply}, the main one. */
  final int firstSupply;

  final int supply;
  final int ground;
  final int count;

  /** For each unknown, the later unknowns that it is coupled to once the earlier ones are gone. */
  final int[][] later;

  private final int[] ofNet;

  Nodes(Cell cell, CellLogic logic) {
    Map<Integer, Set<Integer>> neighbours = couplings(cell, logic);
    ofNet = new int[cell.netCount()];
    Arrays.fill(ofNet, -1);
    unknowns = neighbours.size();
    List<Set<Integer>> remaining = new ArrayList<>();
    while (!neighbours.isEmpty()) {
      Map.Entry<Integer, Set<Integer>> fewest =
          Collections.min(
              neighbours.entrySet(), Comparator.comparingInt(entry -> entry.getValue().size()));
      int net = fewest.getKey();
      Set<Integer> coupled = fewest.getValue();
      neighbours.remove(net);
      coupled.remove(net);
      for (int other : coupled) {
        Set<Integer> theirs = Objects.requireNonNull(neighbours.get(other));
        theirs.addAll(coupled);
        theirs.remove(net);
      }
      ofNet[net] = remaining.size();
      remaining.add(coupled);
    }
    later =
        remaining.stream()
            .map(nets -> nets.stream().mapToInt(net -> ofNet[net]).sorted().toArray())
            .toArray(int[][]::new);
    List<Integer> seconds = logic.secondSupplies();
    firstSupply = unknowns + logic.inputs().size();
    supply = firstSupply + seconds.size();
    ground = supply + 1;
    count = ground + 1;
    for (int i = 0; i < logic.inputs().size(); i++) {
      ofNet[logic.inputs().get(i).net()] = unknowns + i;
    }
    for (int net = 0; net < ofNet.length; net++) {
      if (logic.roles().get(net).isRail()) {
        ofNet[net] = logic.roles().get(net) == NetRole.SUPPLY ? supply : ground;
      }
    }
    IntStream.range(0, seconds.size()).forEach(i -> ofNet[seconds.get(i)] = firstSupply + i);
  }

  /** The resistors and capacitors but for islands of them, whose voltages nothing would decide. */
  static List<Passive> connected(Cell cell, CellLogic logic) {
    NetUnion islands = new NetUnion();
    cell.passives().forEach(passive -> islands.join(passive.first(), passive.second()));
    Set<Integer> held =
        Stream.concat(
                cell.transistors().stream()
                    .flatMap(t -> Stream.of(t.drain(), t.gate(), t.source(), t.bulk())),
                IntStream.range(0, cell.netCount())
                    .filter(net -> logic.roles().get(net) != NetRole.INTERNAL)
                    .boxed())
            .map(islands::root)
            .collect(Collectors.toSet());
    return cell.passives().stream()
        .filter(passive -> held.contains(islands.root(passive.first())))
        .toList();
  }

  private static Map<Integer, Set<Integer>> couplings(Cell cell, CellLogic logic) {
    Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
    Stream.concat(
            cell.transistors().stream()
                .map(t -> Stream.of(t.drain(), t.gate(), t.source(), t.bulk())),
            connected(cell, logic).stream()
                .map(passive -> Stream.of(passive.first(), passive.second())))
        .map(
            nets ->
                nets.filter(
                        net ->
                            !logic.roles().get(net).isRail()
                                && logic.roles().get(net) != NetRole.INPUT)
                    .toList())
        .forEach(
            nets ->
                nets.forEach(
                    net ->
                        neighbours.computeIfAbsent(net, unused -> new TreeSet<>()).addAll(nets)));
    return neighbours;
  }

  boolean isInput(int node) {
    return node >= unknowns && node < firstSupply;
  }

  /** The node of a net, or -1 if no device touches it. */
  int of(int net) {
    return ofNet[net];
  }
}
