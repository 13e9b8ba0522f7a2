package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.core.technology.SizableCell;

/**
 * A library cell that the designs use, with its sizings. The first of them has the cell's own name.
 */
final class Family {
  /** Beyond this many inputs, only exchanges of two pins are tried. */
  private static final int MOST_PERMUTED = 6;

  /** With every edge of its inputs. */
  final SizableCell cell;

  final List<Variant> variants = new ArrayList<>();
  final List<Site> sites = new ArrayList<>();

  /** By corner. */
  final CellEntries[] entries;

  final Lookup.Axes[] axes;

  /** The orders of its inputs that keep its functions; the first changes nothing. */
  final List<int[]> permutations = new ArrayList<>();

  /** By permutation: the timing arc that takes the place of each. */
  final List<int[]> permutedArcs = new ArrayList<>();

  /** Why none of its widths may change; empty if they may. */
  String fixedBecause = "";

  /** Why the first variant keeps its widths, though others may be added; empty if it need not. */
  String firstFixedBecause = "";

  /** Whether the goal names the footprint. If not, only folds that are exported bound a width. */
  boolean watchesFootprint = true;

  /** The models and lengths that its variants may take; none until it is released. */
  DeviceOptions devices;

  private final Footprints footprints;

  Family(SizableCell cell, List<Bench> benches, List<Lookup.Axes> byCorner, boolean swapsPins) {
    this.cell = cell;
    footprints = new Footprints(cell);
    devices = DeviceChoices.NONE.of(cell);
    axes = byCorner.toArray(Lookup.Axes[]::new);
    entries =
        IntStream.range(0, axes.length)
            .mapToObj(i -> new CellEntries(cell, benches.get(i), axes[i]))
            .toArray(CellEntries[]::new);
    int[] identity = IntStream.range(0, cell.logic().inputs().size()).toArray();
    add(identity);
    if (swapsPins && cell.logic().kind() == CellKind.COMBINATIONAL) {
      findSymmetries(identity);
    }
  }

  private void findSymmetries(int[] identity) {
    List<Pin> inputs = cell.logic().inputs();
    Map<Integer, List<Level>> table = new HashMap<>();
    for (CellState state : cell.logic().states()) {
      int vector =
          IntStream.range(0, inputs.size())
              .map(i -> state.level(inputs.get(i).net()) == Level.HIGH ? 1 << i : 0)
              .sum();
      table.put(
          vector,
          cell.logic().outputs().stream().map(output -> state.level(output.pin().net())).toList());
    }
    // With a vector missing, as where inputs are complements, an exchange cannot be shown to be
    // safe.
    if (table.size() == 1 << inputs.size()) {
      Predicate<int[]> keeps =
          order ->
              table.entrySet().stream()
                  .allMatch(row -> row.getValue().equals(table.get(moved(row.getKey(), order))));
      orders(identity, 0, identity.length > MOST_PERMUTED ? 1 : identity.length)
          .skip(1)
          .filter(keeps)
          .forEach(this::add);
    }
  }

  /** The orders that at most so many exchanges give, among the inputs from one on. */
  private static Stream<int[]> orders(int[] order, int from, int exchanges) {
    if (from == order.length || exchanges == 0) {
      return Stream.of(order);
    }
    return IntStream.range(from, order.length)
        .boxed()
        .flatMap(
            other -> {
              int[] next = order.clone();
              next[from] = order[other];
              next[other] = order[from];
              return orders(next, from + 1, other == from ? exchanges : exchanges - 1);
            });
  }

  private static int moved(int vector, int[] order) {
    return IntStream.range(0, order.length).map(i -> (vector >> i & 1) << order[i]).sum();
  }

  private void add(int[] order) {
    List<Pin> inputs = cell.logic().inputs();
    List<CellEntries.TimingArc> arcs = entries[0].arcs;
    int[] moved =
        arcs.stream()
            .mapToInt(
                arc ->
                    arcs.indexOf(
                        new CellEntries.TimingArc(
                            inputs.get(order[inputs.indexOf(arc.input())]),
                            arc.inputEdge(),
                            arc.output(),
                            arc.outputEdge())))
            .toArray();
    if (Arrays.stream(moved).allMatch(arc -> arc >= 0)) {
      permutations.add(order);
      permutedArcs.add(moved);
    }
  }

  int widthCount() {
    return cell.free().size();
  }

  /** The width of the group that leads a free width, at one of its levels on the grid. */
  double level(int width, int index) {
    return cell.free().get(width).choices().get(index).get(0);
  }

  int levelCount(int width) {
    return cell.free().get(width).choices().size();
  }

  int nearestLevel(int width, double value) {
    int best = 0;
    for (int index = 1; index < levelCount(width); index++) {
      best =
          Math.abs(level(width, index) - value) < Math.abs(level(width, best) - value)
              ? index
              : best;
    }
    return best;
  }

  /** The range of levels around one at which the cell is folded in the same way. */
  int[] sameFolding(int width, int index) {
    FreeWidth free = cell.free().get(width);
    IntFunction<List<Integer>> fingers =
        at ->
            IntStream.range(0, free.groups().size())
                .mapToObj(i -> fingers(free.groups().get(i), free.choices().get(at).get(i)))
                .toList();
    List<Integer> own = fingers.apply(index);
    int first = index;
    int last = index;
    while (first > 0 && fingers.apply(first - 1).equals(own)) {
      first--;
    }
    while (last + 1 < levelCount(width) && fingers.apply(last + 1).equals(own)) {
      last++;
    }
    return new int[] {first, last};
  }

  private int fingers(int group, double width) {
    return watchesFootprint
        ? footprints.fingers(group, width)
        : cell.groups().get(group).folds(width);
  }

  double[] originalLeaders() {
    return cell.free().stream()
        .mapToDouble(free -> cell.groups().get(free.groups().get(0)).original())
        .toArray();
  }

  /**
   * The width of every group, given those of the leaders. Followers are on the grid where their
   * leader is.
   */
  double[] groupWidths(double[] leaders) {
    if (Arrays.equals(leaders, originalLeaders())) {
      return cell.originalWidths();
    }
    double[] widths = new double[cell.groups().size()];
    for (int i = 0; i < leaders.length; i++) {
      FreeWidth free = cell.free().get(i);
      List<Double> nearest = free.choices().get(nearestLevel(i, leaders[i]));
      for (int member = 0; member < nearest.size(); member++) {
        widths[free.groups().get(member)] = nearest.get(member) * (leaders[i] / nearest.get(0));
      }
    }
    return widths;
  }
}
