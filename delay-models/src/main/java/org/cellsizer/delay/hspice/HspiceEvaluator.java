package org.cellsizer.delay.hspice;

import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.external.ExternalEvaluator;

/** Measures cells in HSPICE. */
public final class HspiceEvaluator extends ExternalEvaluator {
  public HspiceEvaluator() {
    super(null);
  }

  private HspiceEvaluator(Hspice hspice) {
    super(new SharedDecks(hspice));
  }

  @Override
  public String name() {
    return SimulatorSettings.HSPICE;
  }

  @Override
  public HspiceEvaluator configured(EvaluationSettings settings) {
    return new HspiceEvaluator(Hspice.find(settings.simulator(), "measure and verify cells"));
  }
}
