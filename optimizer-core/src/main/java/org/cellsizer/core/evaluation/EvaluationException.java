package org.cellsizer.core.evaluation;

import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Transition;

/** A cell could not be measured at some widths. The message says why. */
public class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public EvaluationException(String message) {
    super(message);
  }

  public EvaluationException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The failure of an output that stays short of its last threshold. */
  public static EvaluationException noSwitch(Transition transition, Arc arc) {
    return new EvaluationException(
        "output "
            + arc.output().name()
            + " does not complete its "
            + arc.edge().label()
            + " after a "
            + transition.edge().label()
            + " of "
            + transition.pin().name()
            + (transition.when().isEmpty() ? "" : " with " + transition.when())
            + "; check --vdd, --load and the cell's widths");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
