package org.cellsizer.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;

/**
 * Lays out a cell's transistors as series and parallel networks between named nets. Whatever does
 * not reduce, like a bridge, stays in pieces that the names of their nets connect.
 */
final class Schematic {
  /** A network between two nets. */
  sealed interface Network {
    /** The same from the other end. */
    Network reversed();

    IntStream devices();
  }

  /** One group of parallel fingers, by its index in the cell. */
  record Device(int device) implements Network {
    @Override
    public Network reversed() {
      return this;
    }

    @Override
    public IntStream devices() {
      return IntStream.of(device);
    }
  }

  /** From top to bottom. */
  record Series(List<Network> series) implements Network {
    @Override
    public Network reversed() {
      return new Series(
          IntStream.range(0, series.size())
              .mapToObj(i -> series.get(series.size() - 1 - i).reversed())
              .toList());
    }

    @Override
    public IntStream devices() {
      return series.stream().flatMapToInt(Network::devices);
    }
  }

  /** Side by side. */
  record Parallel(List<Network> parallel) implements Network {
    @Override
    public Network reversed() {
      return new Parallel(parallel.stream().map(Network::reversed).toList());
    }

    @Override
    public IntStream devices() {
      return parallel.stream().flatMapToInt(Network::devices);
    }
  }

  /** Networks one below the other, with a net above, between and below them. */
  record Column(List<Integer> nets, List<Network> networks) {}

  private record Branch(int top, int bottom, Network network) {
    Branch from(int net) {
      return top == net
          ? this
          : new Branch(/* top= */ bottom, /* bottom= */ top, network.reversed());
    }

    boolean touches(int net) {
      return top == net || bottom == net;
    }
  }

  private final SizableCell cell;
  private final NetUnion wires;
  private final List<Branch> branches = new ArrayList<>();

  private Schematic(SizableCell cell) {
    this.cell = cell;
    wires = cell.cell().wires();
  }

  /** The columns, from the inputs to the outputs. */
  static List<Column> of(SizableCell cell) {
    Schematic schematic = new Schematic(cell);
    schematic.reduce();
    return schematic.inSignalOrder(schematic.columns());
  }

  private Transistor transistor(int group) {
    return cell.cell().transistors().get(cell.groups().get(group).transistors().get(0));
  }

  private void reduce() {
    Set<Integer> named = new HashSet<>();
    Map<Integer, Polarity> sides = new HashMap<>();
    for (int net = 0; net < cell.cell().netCount(); net++) {
      if (cell.logic().roles().get(net) != NetRole.INTERNAL) {
        named.add(wires.root(net));
      }
    }
    for (int group = 0; group < cell.groups().size(); group++) {
      Transistor own = transistor(group);
      named.add(wires.root(own.gate()));
      for (int net : List.of(wires.root(own.drain()), wires.root(own.source()))) {
        if (sides.computeIfAbsent(net, unused -> own.polarity()) != own.polarity()) {
          named.add(net);
        }
      }
      add(new Branch(wires.root(own.drain()), wires.root(own.source()), new Device(group)));
    }
    List<Integer> inner =
        sides.keySet().stream().filter(net -> !named.contains(net)).sorted().toList();
    for (int before = -1; before != branches.size(); ) {
      before = branches.size();
      inner.forEach(this::joinInSeries);
    }
  }

  /** Adds a branch, in parallel with the one between the same nets if there is one. */
  private void add(Branch branch) {
    for (Branch other : branches) {
      if (other.touches(branch.top()) && other.from(branch.top()).bottom() == branch.bottom()) {
        branches.remove(other);
        List<Network> both =
            Stream.of(other.from(branch.top()).network(), branch.network())
                .flatMap(
                    each ->
                        each instanceof Parallel own ? own.parallel().stream() : Stream.of(each))
                .toList();
        branches.add(new Branch(branch.top(), branch.bottom(), new Parallel(both)));
        return;
      }
    }
    branches.add(branch);
  }

  private void joinInSeries(int net) {
    List<Branch> own = branches.stream().filter(branch -> branch.touches(net)).toList();
    if (own.size() == 2 && own.stream().allMatch(branch -> branch.top() != branch.bottom())) {
      Branch upper = own.get(0).from(net);
      Branch lower = own.get(1).from(net);
      branches.removeAll(own);
      add(
          new Branch(
              upper.bottom(),
              lower.bottom(),
              new Series(
                  Stream.of(upper.network().reversed(), lower.network())
                      .flatMap(
                          each ->
                              each instanceof Series chain
                                  ? chain.series().stream()
                                  : Stream.of(each))
                      .toList())));
    }
  }

  /** A net's pull-up and pull-down share a column. */
  private List<Column> columns() {
    List<Branch> upright =
        new ArrayList<>(
            branches.stream()
                .map(
                    branch ->
                        branch.from(
                            height(branch.top()) >= height(branch.bottom())
                                ? branch.top()
                                : branch.bottom()))
                .sorted(Comparator.comparingInt(branch -> -height(branch.top())))
                .toList());
    List<Column> columns = new ArrayList<>();
    while (!upright.isEmpty()) {
      Branch upper = upright.remove(0);
      Optional<Branch> lower =
          upright.stream()
              .filter(
                  other ->
                      height(upper.top()) > 0
                          && other.top() == upper.bottom()
                          && height(other.bottom()) < 0)
              .findFirst();
      lower.ifPresent(upright::remove);
      columns.add(
          lower
              .map(
                  own ->
                      new Column(
                          List.of(upper.top(), upper.bottom(), own.bottom()),
                          List.of(upper.network(), own.network())))
              .orElse(new Column(List.of(upper.top(), upper.bottom()), List.of(upper.network()))));
    }
    return columns;
  }

  /** 1 for a supply, -1 for a ground and 0 for a signal. */
  private int height(int net) {
    NetRole role = cell.logic().roles().get(net);
    return role == NetRole.SUPPLY ? 1 : role == NetRole.GROUND ? -1 : 0;
  }

  /** Next comes the column of whose gates the fewest are still to be driven. */
  private List<Column> inSignalOrder(List<Column> columns) {
    Set<Integer> driven =
        cell.logic().inputs().stream()
            .map(pin -> wires.root(pin.net()))
            .collect(Collectors.toCollection(HashSet::new));
    List<Column> ordered = new ArrayList<>();
    while (!columns.isEmpty()) {
      Column next =
          Collections.min(
              columns,
              Comparator.comparingDouble(
                  column ->
                      column.networks().stream()
                          .flatMapToInt(Network::devices)
                          .mapToDouble(
                              group ->
                                  driven.contains(wires.root(transistor(group).gate())) ? 0 : 1)
                          .average()
                          .orElseThrow()));
      columns.remove(next);
      ordered.add(next);
      driven.addAll(next.nets());
    }
    return ordered;
  }
}
