package org.cellsizer.cli.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.FoldedCell;
import org.cellsizer.core.layout.RowGeometry;
import org.cellsizer.core.technology.Footprints;
import org.cellsizer.core.technology.SizableCell;

/**
 * One way to lay a cell's fingers out in its two rows, in as few diffusion strips as there can be.
 * The names of the components are those that the page's script reads.
 *
 * @param pmosLimit the widest finger that the row holds, in micrometres
 */
record StickDiagram(List<Stick> pmos, List<Stick> nmos, double pmosLimit, double nmosLimit) {
  private static final int MOST_FINGERS_TO_DRAW = 400;

  /** How many orders are tried, to find one in which the two rows share many gates. */
  private static final int TRIES = 60;

  /** The node that joins the ends of all strips, which turns them into one Euler circuit. */
  private static final int OUTSIDE = -1;

  /** A finger between two nets, with its width in micrometres. */
  record Stick(int column, int left, int gate, int right, double width) {
    Stick reversed() {
      return new Stick(column, right, gate, left, width);
    }
  }

  /** Empty if the cell has too many fingers to draw. */
  static Optional<StickDiagram> of(SizableCell cell, double[] widths) {
    FoldedCell folded = new Footprints(cell).drawn(widths);
    if (IntStream.range(0, cell.cell().transistors().size()).mapToLong(folded::fingers).sum()
        > MOST_FINGERS_TO_DRAW) {
      return Optional.empty();
    }
    List<Stick> upper = fingers(cell, widths, folded, Polarity.P);
    List<Stick> lower = fingers(cell, widths, folded, Polarity.N);
    RowGeometry row = cell.layout().row();
    Random random = new Random(1);
    return IntStream.range(0, TRIES)
        .mapToObj(
            attempt -> {
              boolean pmosLeads = attempt % 2 == 0;
              List<Stick> leader = chained(pmosLeads ? upper : lower, Map.of(), random);
              List<Stick> follower =
                  chained(pmosLeads ? lower : upper, gatesByColumn(leader), random);
              return new StickDiagram(
                  pmosLeads ? leader : follower,
                  pmosLeads ? follower : leader,
                  Shown.micrometres(row.pmosFinger()),
                  Shown.micrometres(row.nmosFinger()));
            })
        .max(Comparator.comparingLong(StickDiagram::sharedGates));
  }

  private static List<Stick> fingers(
      SizableCell cell, double[] widths, FoldedCell folded, Polarity polarity) {
    NetUnion wires = cell.cell().wires();
    List<Stick> fingers = new ArrayList<>();
    for (int group = 0; group < widths.length; group++) {
      for (int index : cell.groups().get(group).transistors()) {
        Transistor each = cell.cell().transistors().get(index);
        int count = folded.fingers(index);
        double width = Shown.micrometres(widths[group] * each.fingerCount() / count);
        Stick stick =
            new Stick(
                0,
                wires.root(each.drain()),
                wires.root(each.gate()),
                wires.root(each.source()),
                width);
        fingers.addAll(Collections.nCopies(each.polarity() == polarity ? count : 0, stick));
      }
    }
    return fingers;
  }

  private long sharedGates() {
    Map<Integer, Integer> above = gatesByColumn(pmos);
    return nmos.stream()
        .filter(each -> above.getOrDefault(each.column(), OUTSIDE) == each.gate())
        .count();
  }

  private static Map<Integer, Integer> gatesByColumn(List<Stick> row) {
    return row.stream().collect(Collectors.toMap(Stick::column, Stick::gate));
  }

  /** Hierholzer's algorithm, which prefers in each column the gate that the other row has there. */
  private static List<Stick> chained(
      List<Stick> fingers, Map<Integer, Integer> wantedGates, Random random) {
    List<Stick> unused = new ArrayList<>(fingers);
    Collections.shuffle(unused, random);
    unused.addAll(stripEnds(unused));
    Deque<Stick> walk = new ArrayDeque<>(List.of(new Stick(-1, OUTSIDE, OUTSIDE, OUTSIDE, 0)));
    Deque<Stick> circuit = new ArrayDeque<>();
    while (!walk.isEmpty()) {
      Stick last = walk.getLast();
      int column = nextColumn(last, last.column());
      int wanted = wantedGates.getOrDefault(column, Integer.MIN_VALUE);
      Optional<Stick> next =
          unused.stream()
              .filter(each -> each.left() == last.right() || each.right() == last.right())
              .min(
                  Comparator.comparing((Stick each) -> each.gate() != wanted)
                      .thenComparing(each -> each.gate() == OUTSIDE));
      if (next.isEmpty()) {
        circuit.addFirst(walk.removeLast());
      } else {
        unused.remove(next.get());
        walk.addLast(
            placed(next.get().left() == last.right() ? next.get() : next.get().reversed(), column));
      }
    }
    List<Stick> row = new ArrayList<>();
    int column = -1;
    for (Stick each : circuit) {
      if (each.gate() != OUTSIDE) {
        row.add(placed(each, column));
      }
      column = nextColumn(each, column);
    }
    return row;
  }

  /** A finger takes a column, and so does the gap at the end of a strip. */
  private static int nextColumn(Stick step, int column) {
    return step.left() == OUTSIDE && step.right() != OUTSIDE ? column : column + 1;
  }

  private static Stick placed(Stick stick, int column) {
    return new Stick(column, stick.left(), stick.gate(), stick.right(), stick.width());
  }

  /** Edges to the outside from each net of odd degree, and two from a part that has no such net. */
  private static List<Stick> stripEnds(List<Stick> fingers) {
    NetUnion parts = new NetUnion();
    Map<Integer, Integer> degrees = new LinkedHashMap<>();
    for (Stick each : fingers) {
      parts.join(each.left(), each.right());
      degrees.merge(each.left(), 1, Integer::sum);
      degrees.merge(each.right(), 1, Integer::sum);
    }
    List<Integer> ends = new ArrayList<>();
    degrees.forEach((net, degree) -> ends.addAll(Collections.nCopies(degree % 2, net)));
    for (int net : degrees.keySet()) {
      if (ends.stream().noneMatch(end -> parts.root(end) == parts.root(net))) {
        ends.addAll(List.of(net, net));
      }
    }
    return ends.stream().map(net -> new Stick(0, OUTSIDE, OUTSIDE, net, 0)).toList();
  }
}
