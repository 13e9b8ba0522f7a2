package org.cellsizer.delay.stages;

import java.util.List;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.logic.Level;

/**
 * A path for current between two nodes: a group of parallel fingers, or a resistor.
 *
 * @param group the index of its width; -1 for a resistor
 * @param gate -1 for a resistor
 * @param copies for a resistor, its conductance
 */
public record Link(
    int group, Polarity polarity, int gate, int drain, int source, int bulk, double copies) {
  static Link resistor(int first, int second, double ohms) {
    return new Link(-1, Polarity.N, -1, first, second, -1, 1 / ohms);
  }

  public boolean isResistor() {
    return group < 0;
  }

  public boolean touches(int node) {
    return drain == node || source == node;
  }

  /** The end that is not this one. */
  public int beyond(int node) {
    return drain == node ? source : drain;
  }

  public boolean conducts(List<Level> levels) {
    return isResistor() || levels.get(gate) == (polarity == Polarity.N ? Level.HIGH : Level.LOW);
  }

  /** Whether it passes a level without losing a threshold. */
  public boolean passes(Level level) {
    return isResistor() || (polarity == Polarity.N) == (level == Level.LOW);
  }
}
