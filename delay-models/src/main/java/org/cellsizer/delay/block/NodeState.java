package org.cellsizer.delay.block;

/** The voltages and the charges of a block's nets, by their indices. */
final class NodeState {
  /** A junction holds a node that is coupled further than this beyond a rail. */
  private static final double BEYOND_THE_RAILS = 0.7;

  final double vdd;
  final double[] voltage;

  /** At the last two steps. */
  final double[] before;

  final double[] earlier;
  final double[] charge;
  final double[] chargeBefore;

  /** What a step has to balance. */
  final double[] history;

  /**
   * The charge of the capacitors and the gates on a net is its offset plus its capacitance times
   * its voltage.
   */
  final double[] offset;

  final double[] capacitance;

  NodeState(int count, double vdd) {
    this.vdd = vdd;
    voltage = new double[count];
    before = new double[count];
    earlier = new double[count];
    charge = new double[count];
    chargeBefore = new double[count];
    history = new double[count];
    offset = new double[count];
    capacitance = new double[count];
  }

  void move(int node, double step) {
    double moved = voltage[node] + step;
    voltage[node] =
        moved < -BEYOND_THE_RAILS
            ? -BEYOND_THE_RAILS
            : moved > vdd + BEYOND_THE_RAILS ? vdd + BEYOND_THE_RAILS : moved;
  }
}
