package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;
import org.jspecify.annotations.Nullable;

/**
 * A design at one corner on the entries of its cells' variants, in arrays. It follows the graph and
 * the arrivals of the timer's analysis of the original, and is differentiable.
 */
final class DesignModel {
  final int corner;
  final Analysis analysis;
  final TimingGraph graph;

  /** By unit; null for one without arcs. */
  final @Nullable Site[] sites;

  /** By unit: the net on each input of the original. */
  final int[][] inputs;

  /** By unit: its edges. An edge is a timing arc of a unit, and edges are in topological order. */
  final int[][] edgesOf;

  final List<Link> links = new ArrayList<>();
  final int[] from;
  final int[] to;
  final int[] unit;
  final int[] arc;

  /** By vertex, with the derivative of the search's merit by it. */
  final double[] loads;

  final double[] loadPrices;
  final RelaxedTiming late;
  final RelaxedTiming early;
  final PowerModel power;

  /** By vertex: the wire, the port, and the pins of units without arcs. */
  private final double[] fixedLoads;

  /** The variants have to be measured, and to have the widths that the analysis was made with. */
  DesignModel(BlockTiming timing, int corner, List<Site> own, Activity activity) {
    this.corner = corner;
    analysis = timing.analysis();
    graph = timing.graph();
    int units = graph.block().units().size();
    sites = new Site[units];
    own.forEach(site -> Arrays.stream(site.units).forEach(index -> sites[index] = site));
    inputs =
        graph.block().units().stream()
            .map(each -> each.type().logic().inputs().stream().mapToInt(each::net).toArray())
            .toArray(int[][]::new);
    List<Integer> arcs = new ArrayList<>();
    IdentityHashMap<Family, int[]> arcOfCondition = new IdentityHashMap<>();
    Stream.concat(
            graph.order().stream().flatMap(net -> graph.into(net).stream()),
            graph.throughLatches().stream())
        .forEachOrdered(
            link -> {
              int[] known =
                  arcOfCondition.computeIfAbsent(
                      site(link.unit()).variant.family, DesignModel::arcOfCondition);
              link.arcs().stream()
                  .map(condition -> known[condition])
                  .distinct()
                  .forEach(
                      index -> {
                        links.add(link);
                        arcs.add(index);
                      });
            });
    from = links.stream().mapToInt(Link::start).toArray();
    to = links.stream().mapToInt(Link::end).toArray();
    unit = links.stream().mapToInt(Link::unit).toArray();
    arc = arcs.stream().mapToInt(Integer::intValue).toArray();
    edgesOf = grouped(unit, units);
    int vertices = 2 * graph.block().netCount();
    loads = new double[vertices];
    loadPrices = new double[vertices];
    fixedLoads = new double[vertices];
    updateLoads();
    Arrays.setAll(
        fixedLoads,
        vertex ->
            analysis.delays().loads().tree(vertex / 2, Edge.at(vertex)).total() - loads[vertex]);
    updateLoads();
    power = new PowerModel(this, activity);
    late = new RelaxedTiming(this, EarlyLate.LATE);
    early = new RelaxedTiming(this, EarlyLate.EARLY);
  }

  private static int[] arcOfCondition(Family family) {
    return family.cell.logic().arcs().stream()
        .map(CellEntries.TimingArc::of)
        .mapToInt(family.entries[0].arcs::indexOf)
        .toArray();
  }

  /** For each of so many keys, the places at which it stands. */
  static int[][] grouped(int[] keys, int count) {
    int[] sizes = new int[count];
    Arrays.stream(keys).forEach(key -> sizes[key]++);
    int[][] groups = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int place = keys.length - 1; place >= 0; place--) {
      groups[keys[place]][--sizes[keys[place]]] = place;
    }
    return groups;
  }

  Site site(int index) {
    return Objects.requireNonNull(sites[index]);
  }

  /** The timing arc of its cell that an edge now takes. */
  int arcOf(int edge) {
    Site site = site(unit[edge]);
    return site.variant.family.permutedArcs.get(site.permutation)[arc[edge]];
  }

  void updateLoads() {
    System.arraycopy(fixedLoads, 0, loads, 0, loads.length);
    for (int index = 0; index < sites.length; index++) {
      Site site = sites[index];
      if (site != null) {
        Family family = site.variant.family;
        int[] order = family.permutations.get(site.permutation);
        double[] entries = site.variant.entries[corner];
        for (int i = 0; i < order.length; i++) {
          loads[2 * inputs[index][i]] += entries[family.entries[corner].capacitance(order[i], 0)];
          loads[2 * inputs[index][i] + 1] +=
              entries[family.entries[corner].capacitance(order[i], 1)];
        }
      }
    }
  }

  /**
   * Works out all prices, from the last timing, for these weights of the period, the hold violation
   * and the power.
   */
  void price(double periodWeight, double holdWeight, double powerWeight) {
    Arrays.fill(loadPrices, 0);
    late.clearPrices();
    early.clearPrices();
    power.price(powerWeight);
    late.price(periodWeight);
    early.price(holdWeight);
  }

  /** Adds what one unit makes each entry of its variant cost. */
  void addPrices(int index, double[] prices, Lookup lookup) {
    Site site = site(index);
    Family family = site.variant.family;
    int[] order = family.permutations.get(site.permutation);
    for (int i = 0; i < order.length; i++) {
      for (int edge = 0; edge < 2; edge++) {
        prices[family.entries[corner].capacitance(order[i], edge)] +=
            loadPrices[2 * inputs[index][i] + edge];
      }
    }
    late.addPrices(index, prices, lookup);
    early.addPrices(index, prices, lookup);
    power.addPrices(index, prices, lookup);
  }

  /** What a unit would add to the merit with other entries and pins, up to a constant. */
  double cost(int index, double[] entries, int permutation, Lookup lookup) {
    Family family = site(index).variant.family;
    int[] order = family.permutations.get(permutation);
    double cost = 0;
    for (int i = 0; i < order.length; i++) {
      for (int edge = 0; edge < 2; edge++) {
        cost +=
            entries[family.entries[corner].capacitance(order[i], edge)]
                * loadPrices[2 * inputs[index][i] + edge];
      }
    }
    return cost
        + late.cost(index, entries, permutation, lookup)
        + early.cost(index, entries, permutation, lookup)
        + power.cost(index, entries, permutation, lookup);
  }
}
