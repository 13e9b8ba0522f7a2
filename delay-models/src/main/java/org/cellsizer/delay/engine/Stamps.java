package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;

/**
 * The charges or the currents of all elements together, as sums of their rows: each node's value
 * with the unknown voltages at zero, and its slopes. Currents count as leaving their node.
 */
final class Stamps {
  private final SparsePattern pattern;
  private final int ground;
  private final Sum[] offsets;
  private final Sum[] slopes;

  Stamps(Circuit circuit) {
    pattern = circuit.pattern;
    ground = circuit.nodes.ground;
    offsets = new Sum[circuit.nodes.count];
    slopes = new Sum[pattern.total + 1];
    Arrays.setAll(offsets, node -> new Sum());
    Arrays.setAll(slopes, slot -> new Sum());
  }

  /** Nobody asks what the ground delivers, so its sums stay empty. */
  Sum offset(int node) {
    return node == ground ? new Sum() : offsets[node];
  }

  Sum slope(int slot) {
    return slopes[slot];
  }

  private Sum slope(int node, int column) {
    return node == ground ? new Sum() : slopes[pattern.slot(node, column)];
  }

  /** Adds a row to the offset of one node, and takes it from that of another. */
  void addOffset(int first, int second, int row) {
    offset(first).plus(row);
    offset(second).minus(row);
  }

  /** The same for the slope by one node's voltage. */
  void addSlope(int first, int second, int column, int row) {
    slope(first, column).plus(row);
    slope(second, column).minus(row);
  }

  /** The same for the slope by the voltage between the two. */
  void addBranch(int first, int second, int row) {
    addSlope(first, second, first, row);
    addSlope(second, first, second, row);
  }

  /**
   * Adds resistors or capacitors, merged into one constant for each pair of nodes.
   *
   * @param voltage the row of each node's voltage
   * @param knownEnd the known nodes from this one on add nothing to the offsets
   */
  void addLinear(List<Circuit.Linear> elements, Rows rows, int[] voltage, int knownEnd) {
    int count = offsets.length;
    Map<Integer, Double> matrix = new TreeMap<>();
    for (Circuit.Linear each : elements) {
      matrix.merge(each.first() * count + each.first(), each.value(), Double::sum);
      matrix.merge(each.second() * count + each.second(), each.value(), Double::sum);
      matrix.merge(each.first() * count + each.second(), -each.value(), Double::sum);
      matrix.merge(each.second() * count + each.first(), -each.value(), Double::sum);
    }
    matrix.forEach(
        (place, value) -> {
          int node = place / count;
          int column = place % count;
          if (node != ground && column < knownEnd) {
            int row = rows.constant(value);
            slope(node, column).plus(row);
            offset(node).plus(row, column < pattern.unknowns ? Rows.ZERO : voltage[column]);
          }
        });
  }

  /** Adds to the offsets what a slope makes of a node's voltage, if that is known. */
  void addKnownPart(int first, int second, int column, int row, int[] voltage) {
    if (column >= pattern.unknowns) {
      offset(first).plus(row, voltage[column]);
      offset(second).minus(row, voltage[column]);
    }
  }
}
