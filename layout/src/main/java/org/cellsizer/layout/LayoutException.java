package org.cellsizer.layout;

import org.cellsizer.core.evaluation.EvaluationException;

/** A layout that cannot be matched, or not be drawn at some widths. The message says why. */
public final class LayoutException extends EvaluationException {
  private static final long serialVersionUID = 1L;

  public LayoutException(String reason) {
    super(reason);
  }
}
