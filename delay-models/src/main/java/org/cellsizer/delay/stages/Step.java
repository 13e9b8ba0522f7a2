package org.cellsizer.delay.stages;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.core.logic.Level;

/**
 * One gate or output net switching, as its stage drives it.
 *
 * @param drive the network that conducts at that time
 * @param triggers the nets that switched before, and that turn this network on or feed it
 * @param opposition the network that held the net, if there was one
 * @param releases the nets that switched before, and that turn the opposition off
 * @param moved all nets that switched before, the inputs among them
 */
public record Step(
    int target,
    Level level,
    Flows drive,
    List<Integer> triggers,
    Optional<Flows> opposition,
    List<Integer> releases,
    Set<Integer> moved) {
  /** 1 if the net rises, and -1 if it falls. */
  public int sign() {
    return level == Level.HIGH ? 1 : -1;
  }
}
