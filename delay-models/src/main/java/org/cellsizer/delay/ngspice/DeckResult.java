package org.cellsizer.delay.ngspice;

import java.util.List;
import java.util.function.Function;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.external.Program;

/**
 * What came of one deck.
 *
 * @param complete whether every analysis left a plot
 * @param complaint what ngspice objected to, or why it stopped; may be empty
 * @param analysisSeconds ngspice's own count of its time in analyses, without reading the deck
 */
public record DeckResult(
    List<Plot> plots, boolean complete, String complaint, double analysisSeconds) {
  /**
   * Reads the plots.
   *
   * @throws EvaluationException with ngspice's complaint, if they are incomplete or unreadable
   */
  public <T> T read(Function<List<Plot>, T> reader) {
    try {
      if (!complete) {
        throw new EvaluationException("ngspice did not finish");
      }
      return reader.apply(plots);
    } catch (EvaluationException e) {
      throw Program.explained(e, complaint);
    }
  }
}
