package org.cellsizer.delay;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/** What is known of one transient, whether from its waveforms or from a simulator's measures. */
public interface Observation {
  /** The voltage of a net when it is high. */
  double high(int net);

  /** When an output last passes a share of its swing, provided that it then stays beyond. */
  OptionalDouble timeAt(Arc arc, double share);

  /** The most that a net has moved from its level towards the other rail. */
  double excursion(int net, Level level);

  double lastVoltage(int net);

  /**
   * A remembered net or a stored output that ends on the wrong side of half the supply. An inner
   * dynamic node may, for it can have done its work by then.
   */
  default Optional<Integer> strayNet(CellLogic logic, int state) {
    CellState expected = logic.states().get(state);
    for (int net : expected.stored()) {
      boolean counts =
          expected.remembered().contains(net) || logic.roles().get(net) == NetRole.OUTPUT;
      if (counts && (lastVoltage(net) > high(net) / 2) != (expected.level(net) == Level.HIGH)) {
        return Optional.of(net);
      }
    }
    return Optional.empty();
  }

  /** Throws an {@link EvaluationException} if a transition has left a {@link #strayNet}. */
  default void requireState(SizableCell cell, Transition transition) {
    Optional<Integer> stray = strayNet(cell.logic(), transition.to());
    if (stray.isPresent()) {
      throw EvaluationException.wrongState(transition, cell.cell().netName(stray.get()));
    }
  }
}
