package org.cellsizer.delay.engine;

/** The lanes in which each known node sits on a rail, and so on a point of the tables. */
final class Rails {
  private final double vdd;

  /** For each node, a bit for each lane. */
  private final int[] onEither;

  private final int[] onSupply;

  Rails(Circuit circuit) {
    vdd = circuit.vdd;
    onEither = new int[circuit.nodes.count];
    onSupply = new int[circuit.nodes.count];
  }

  void set(int lane, int node, double volts) {
    int bit = 1 << lane;
    onSupply[node] = volts == vdd ? onSupply[node] | bit : onSupply[node] & ~bit;
    onEither[node] = volts == vdd || volts == 0 ? onEither[node] | bit : onEither[node] & ~bit;
  }

  int lanesOnEither(int node) {
    return onEither[node];
  }

  int lanesOnSupply(int node) {
    return onSupply[node];
  }
}
