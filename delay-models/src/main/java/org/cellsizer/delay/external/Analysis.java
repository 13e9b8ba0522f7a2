package org.cellsizer.delay.external;

import java.util.List;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.delay.Stimulus;

/**
 * A transient of a cell on its bench or, with a window of zero, its state at rest.
 *
 * @param instants the times at which the outputs will be read
 */
public record Analysis(
    Stimulus stimulus, double window, double longestStep, List<Double> instants) {
  public Analysis(Stimulus stimulus, double window, double longestStep) {
    this(stimulus, window, longestStep, List.of());
  }

  static Analysis atRest(Request request, int state) {
    return new Analysis(
        new Stimulus(
            request.cell().logic(), request.bench(), List.of(new Stimulus.Ramp(0, state, state))),
        0,
        0);
  }

  public boolean isStatic() {
    return window == 0;
  }
}
