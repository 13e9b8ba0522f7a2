package org.cellsizer.delay;

import java.util.Optional;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;

/** The voltages of one transient, from any simulator. */
public interface Waveforms {
  /** The most that a net has left a level, and at which sample. */
  record Peak(int net, int sample, double sign, double height) {}

  /** The sample times; the array may be longer than {@link #count}. */
  double[] times();

  int count();

  /** The samples of an output or a stored net. The array is good until the next call. */
  double[] voltages(int net);

  /** The voltage of a net when it is high. */
  double high(int net);

  default Optional<OutputEdge> edge(Arc arc) {
    return OutputEdge.of(
        times(), voltages(arc.output().net()), count(), high(arc.output().net()), arc.edge());
  }

  /** How far a net has moved from its level towards the other rail. */
  default Peak peak(int net, Level level) {
    double[] voltages = voltages(net);
    double sign = level == Level.HIGH ? -1 : 1;
    int worst = 0;
    for (int i = 1; i < count(); i++) {
      worst = sign * voltages[i] > sign * voltages[worst] ? i : worst;
    }
    return new Peak(
        net, worst, sign, sign * voltages[worst] + (level == Level.HIGH ? high(net) : 0));
  }

  /**
   * A remembered net or a stored output that ends on the wrong side of half the supply. An inner
   * dynamic node may, for it can have done its work by then.
   */
  default Optional<Integer> strayNet(CellLogic logic, int state) {
    CellState expected = logic.states().get(state);
    for (int net : expected.stored()) {
      boolean counts =
          expected.remembered().contains(net) || logic.roles().get(net) == NetRole.OUTPUT;
      if (counts
          && (voltages(net)[count() - 1] > high(net) / 2) != (expected.level(net) == Level.HIGH)) {
        return Optional.of(net);
      }
    }
    return Optional.empty();
  }
}
