package org.cellsizer.core.layout;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;

/**
 * A cell with the number of fingers that each transistor is drawn in. Its width and its parasitics
 * are estimated from this. Nets that resistors join count as one.
 */
public final class FoldedCell {
  /*
   * Pitches that a cell needs beyond its gates: for each diffusion strip, as the mean of the two
   * rows; for each inner net that has to be routed to a gate; for each input's contact; and for the
   * cell's ends. They are a least-squares fit to a drawn library (docs/layout.md).
   */
  private static final double COLUMNS_PER_STRIP = 0.55;
  private static final double COLUMNS_PER_INNER_GATE_NET = 0.38;
  private static final double COLUMNS_PER_INPUT = 0.25;
  private static final double COLUMNS_AT_ENDS = 0.15;

  private final Cell cell;
  private final NetUnion wires;
  private final int[] fingers;
  private final int[] gates;
  private final Map<Polarity, int[]> terminals = new EnumMap<>(Polarity.class);

  /** {@code folds} has, for each transistor, the number of fingers that each of its own becomes. */
  public FoldedCell(Cell cell, double[] folds) {
    this.cell = cell;
    wires = cell.wires();
    fingers = new int[folds.length];
    gates = new int[cell.netCount()];
    for (Polarity polarity : Polarity.values()) {
      terminals.put(polarity, new int[cell.netCount()]);
    }
    for (int i = 0; i < fingers.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      fingers[i] = (int) Math.ceil(transistor.fingerCount() * folds[i]);
      int[] row = terminalsOf(transistor.polarity());
      gates[wire(transistor.gate())] += fingers[i];
      row[wire(transistor.drain())] += fingers[i];
      row[wire(transistor.source())] += fingers[i];
    }
  }

  /** The cell with the fingers that its netlist gives it. */
  public static FoldedCell asStated(Cell cell) {
    return new FoldedCell(cell, cell.transistors().stream().mapToDouble(unused -> 1).toArray());
  }

  /** The cell with every finger that is too wide for the row folded. */
  public static FoldedCell inRow(Cell cell, RowGeometry row) {
    return new FoldedCell(
        cell,
        cell.transistors().stream()
            .mapToDouble(each -> row.fingersFor(each.polarity(), each.width()))
            .toArray());
  }

  public Cell cell() {
    return cell;
  }

  /** How many fingers a transistor has. */
  public int fingers(int transistor) {
    return fingers[transistor];
  }

  int fingerCount() {
    return Arrays.stream(fingers).sum();
  }

  /** The net that stands for all those that resistors join to this one. */
  int wire(int net) {
    return wires.root(net);
  }

  /** How many fingers have their gate on a net. */
  int gatesOn(int net) {
    return gates[wire(net)];
  }

  /** How many drains and sources of one row's fingers lie on a net. */
  int terminalsOn(int net, Polarity polarity) {
    return terminalsOf(polarity)[wire(net)];
  }

  int terminalsOn(int net) {
    return terminalsOn(net, Polarity.N) + terminalsOn(net, Polarity.P);
  }

  private int[] terminalsOf(Polarity polarity) {
    return Objects.requireNonNull(terminals.get(polarity));
  }

  /**
   * The fewest unbroken diffusion strips that hold a row's fingers. A strip is an Euler trail in
   * the graph of nets and fingers, so each connected part needs one for each two nets of odd
   * degree, and at least one.
   */
  public int strips(Polarity polarity) {
    NetUnion parts = cell.wires();
    cell.transistors().stream()
        .filter(each -> each.polarity() == polarity)
        .forEach(each -> parts.join(each.drain(), each.source()));
    int[] degrees = terminalsOf(polarity);
    Map<Integer, Integer> oddNets = new HashMap<>();
    for (int net = 0; net < degrees.length; net++) {
      if (degrees[net] > 0) {
        oddNets.merge(parts.root(net), degrees[net] % 2, Integer::sum);
      }
    }
    return oddNets.values().stream().mapToInt(odd -> Math.max(1, odd / 2)).sum();
  }

  /** The room that the gates of the fuller row take, in pitches. */
  double gateColumns(RowGeometry row) {
    Map<Polarity, Double> columns = new EnumMap<>(Polarity.class);
    for (int i = 0; i < fingers.length; i++) {
      Transistor transistor = cell.transistors().get(i);
      columns.merge(
          transistor.polarity(),
          fingers[i] * row.columnsOfGate(transistor.kind().length()),
          Double::sum);
    }
    return columns.values().stream().reduce(0.0, Math::max);
  }

  /** The estimated width of the cell, in whole sites. */
  public int sites(RowGeometry row) {
    double columns =
        gateColumns(row)
            + COLUMNS_PER_STRIP * (strips(Polarity.N) + strips(Polarity.P)) / 2
            + COLUMNS_AT_ENDS;
    for (int net = 0; net < gates.length; net++) {
      if (gates[net] > 0) {
        columns += terminalsOn(net) > 0 ? COLUMNS_PER_INNER_GATE_NET : COLUMNS_PER_INPUT;
      }
    }
    return (int) Math.max(1, Math.round(columns * row.pitch() / row.site()));
  }
}
