package org.cellsizer.delay.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.cellsizer.core.logic.Level;

/** How a current that enters a node finds its way through a linear network to the sources. */
public final class Flows {
  private final List<Integer> nodes;
  private final Map<Link, Double> conductances = new LinkedHashMap<>();
  private final RealMatrix resistances;

  /** The ends of links that are not among the nodes are at zero. Each node needs a way there. */
  Flows(List<Integer> nodes, List<Link> links, ToDoubleFunction<Link> conductance) {
    this.nodes = nodes;
    RealMatrix matrix = new Array2DRowRealMatrix(nodes.size(), nodes.size());
    for (Link link : links) {
      double own = conductance.applyAsDouble(link);
      conductances.put(link, own);
      int first = nodes.indexOf(link.drain());
      int second = nodes.indexOf(link.source());
      IntStream.of(first, second)
          .filter(end -> end >= 0)
          .forEach(end -> matrix.addToEntry(end, end, own));
      if (first >= 0 && second >= 0) {
        matrix.addToEntry(first, second, -own);
        matrix.addToEntry(second, first, -own);
      }
    }
    resistances = new LUDecomposition(matrix, 0).getSolver().getInverse();
  }

  /** The part of a network that some links join to a node, with the sources at one level alone. */
  static Flows around(
      Network network, int node, Level level, List<Level> levels, Predicate<Link> usable) {
    Predicate<Link> own =
        usable.and(
            link ->
                IntStream.of(link.drain(), link.source())
                    .noneMatch(end -> network.isSource(end) && levels.get(end) != level));
    List<Integer> nodes =
        network.reach(node, own).stream().filter(each -> !network.isSource(each)).toList();
    return new Flows(
        nodes,
        nodes.stream()
            .flatMap(each -> network.linksAt(each).stream())
            .distinct()
            .filter(own)
            .toList(),
        link -> network.conductance(link, level));
  }

  /** Without the sources. */
  public List<Integer> nodes() {
    return nodes;
  }

  public List<Link> links() {
    return List.copyOf(conductances.keySet());
  }

  /** The links that carry some of a current into a node. */
  public List<Link> carrying(int entry) {
    return links().stream().filter(link -> share(link, entry) != 0).toList();
  }

  /** A node's voltage for a unit current into another: the resistance that their paths share. */
  public double voltage(int node, int entry) {
    return nodes.contains(node)
        ? resistances.getEntry(nodes.indexOf(node), nodes.indexOf(entry))
        : 0;
  }

  /** The share of a current into a node that passes a link from its drain to its source. */
  public double share(Link link, int entry) {
    double share =
        conductances.getOrDefault(link, 0.0)
            * (voltage(link.drain(), entry) - voltage(link.source(), entry));
    return Math.abs(share) < 1e-6 ? 0 : share;
  }

  /** The end of a link that is nearer to where a current enters. */
  public int upperEnd(Link link, int entry) {
    return share(link, entry) >= 0 ? link.drain() : link.source();
  }

  /** The nodes along the strongest flow from a node, with the source last. */
  public List<Integer> mainPath(int entry) {
    List<Integer> path = new ArrayList<>(List.of(entry));
    for (int node = entry; nodes.contains(node); path.add(node)) {
      int from = node;
      node =
          carrying(entry).stream()
              .filter(link -> upperEnd(link, entry) == from)
              .max(Comparator.comparingDouble(link -> Math.abs(share(link, entry))))
              .orElseThrow()
              .beyond(from);
    }
    return path;
  }
}
