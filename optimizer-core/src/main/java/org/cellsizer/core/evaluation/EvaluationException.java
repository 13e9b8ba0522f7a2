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
            + " after "
            + transition.describe()
            + "; check --vdd, --load and the cell's widths");
  }

  /** The failure of a cell that ends a transition with a net at the wrong level. */
  public static EvaluationException wrongState(Transition transition, String net) {
    return new EvaluationException(
        "net "
            + net
            + " ends at the wrong level after "
            + transition.describe()
            + ": feedback is not overwritten, or stored charge is lost; check --vdd, --slew and the"
            + " cell's widths");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
