package org.cellsizer.delay.block;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.delay.engine.TableLookup;

/**
 * A channel-connected component: a few nodes that are solved together, with all else taken as
 * given.
 */
final class Component {
  private static final int VALUES = TableLookup.VALUES;

  final int[] nodes;
  final Element[] elements;

  /** What it moved by in the last solution, at most. */
  double correction;

  private final int size;
  private final double[] matrix;
  private final double[] conductance;
  private final double[] current;
  private final double[] step;

  Component(int[] nodes, List<Element> elements) {
    this.nodes = nodes;
    this.elements = elements.toArray(Element[]::new);
    size = nodes.length;
    matrix = new double[size * size];
    conductance = new double[matrix.length];
    current = new double[size];
    step = new double[size];
    List<Integer> places = Arrays.stream(nodes).boxed().toList();
    for (Element element : elements) {
      element.gatePlace = places.indexOf(element.gate);
      element.drainPlace = places.indexOf(element.drain);
      element.sourcePlace = places.indexOf(element.source);
    }
  }

  /**
   * One Newton round on q + weight i = history. It leaves the voltages and the charges of its
   * nodes. With a weight of zero it only reads the charges.
   */
  void solve(NodeState state, double weight) {
    double[] voltage = state.voltage;
    Arrays.fill(matrix, 0);
    Arrays.fill(conductance, 0);
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = state.capacitance[nodes[i]];
      step[i] = state.offset[nodes[i]] + state.capacitance[nodes[i]] * voltage[nodes[i]];
      current[i] = 0;
    }
    for (Element element : elements) {
      double gate = voltage[element.gate] - element.gateVoltage;
      double drain = voltage[element.drain] - element.drainVoltage;
      double source = voltage[element.source] - element.sourceVoltage;
      double[] companion = element.companion;
      double channel =
          companion[0]
              + companion[VALUES] * gate
              + companion[2 * VALUES] * drain
              + companion[3 * VALUES] * source;
      if (element.drainPlace >= 0) {
        step[element.drainPlace] +=
            companion[2]
                + companion[VALUES + 2] * gate
                + companion[2 * VALUES + 2] * drain
                + companion[3 * VALUES + 2] * source;
        addRow(element, element.drainPlace, 2, channel, 1);
      }
      if (element.sourcePlace >= 0) {
        step[element.sourcePlace] +=
            companion[3]
                + companion[VALUES + 3] * gate
                + companion[2 * VALUES + 3] * drain
                + companion[3 * VALUES + 3] * source;
        addRow(element, element.sourcePlace, 3, channel, -1);
      }
    }
    for (int i = 0; i < size; i++) {
      state.charge[nodes[i]] = step[i];
      step[i] = state.history[nodes[i]] - step[i] - weight * current[i];
    }
    if (weight > 0) {
      move(state, weight);
    }
  }

  private void addRow(Element element, int row, int charge, double channel, int direction) {
    current[row] += direction * channel;
    addEntry(element, row, element.gatePlace, VALUES, charge, direction);
    addEntry(element, row, element.drainPlace, 2 * VALUES, charge, direction);
    addEntry(element, row, element.sourcePlace, 3 * VALUES, charge, direction);
  }

  private void addEntry(
      Element element, int row, int column, int slopes, int charge, int direction) {
    if (column >= 0) {
      conductance[row * size + column] += direction * element.companion[slopes];
      matrix[row * size + column] += element.companion[slopes + charge];
    }
  }

  private void move(NodeState state, double weight) {
    for (int slot = 0; slot < matrix.length; slot++) {
      matrix[slot] += weight * conductance[slot];
    }
    eliminate();
    correction = 0;
    for (int i = 0; i < size; i++) {
      double flowing = current[i];
      for (int k = 0; k < size; k++) {
        flowing += conductance[i * size + k] * step[k];
      }
      state.charge[nodes[i]] = state.history[nodes[i]] - weight * flowing;
      state.move(nodes[i], step[i]);
      correction = Math.abs(step[i]) > correction ? Math.abs(step[i]) : correction;
    }
  }

  /** Nodal matrices need no pivoting. */
  private void eliminate() {
    for (int k = 0; k < size; k++) {
      double inverse = 1 / matrix[k * size + k];
      matrix[k * size + k] = inverse;
      for (int i = k + 1; i < size; i++) {
        double factor = matrix[i * size + k] * inverse;
        for (int j = k + 1; j < size && factor != 0; j++) {
          matrix[i * size + j] -= factor * matrix[k * size + j];
        }
        step[i] -= factor * step[k];
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int j = k + 1; j < size; j++) {
        step[k] -= matrix[k * size + j] * step[j];
      }
      step[k] *= matrix[k * size + k];
    }
  }
}
