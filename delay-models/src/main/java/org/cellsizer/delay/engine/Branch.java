package org.cellsizer.delay.engine;

/** The place in the matrices of an element with two terminals. */
final class Branch {
  final int first;
  final int second;
  private final int unknowns;
  private final int firstByFirst;
  private final int firstBySecond;
  private final int secondByFirst;
  private final int secondBySecond;

  Branch(int first, int second, SparsePattern pattern) {
    this.first = first;
    this.second = second;
    unknowns = pattern.unknowns;
    firstByFirst = pattern.slot(first, first);
    firstBySecond = pattern.slot(first, second);
    secondByFirst = pattern.slot(second, first);
    secondBySecond = pattern.slot(second, second);
  }

  double across(double[] voltage) {
    return voltage[first] - voltage[second];
  }

  /** The same with the known nodes at zero. */
  double acrossUnknowns(double[] voltage) {
    return (first < unknowns ? voltage[first] : 0) - (second < unknowns ? voltage[second] : 0);
  }

  /** Stamps a charge or a current from the first node to the second, and its slope. */
  void stamp(double[] vector, double value, double[] matrix, double slope) {
    vector[first] += value;
    vector[second] -= value;
    matrix[firstByFirst] += slope;
    matrix[firstBySecond] -= slope;
    matrix[secondByFirst] -= slope;
    matrix[secondBySecond] += slope;
  }
}
