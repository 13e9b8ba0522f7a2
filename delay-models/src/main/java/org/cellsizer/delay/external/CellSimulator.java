package org.cellsizer.delay.external;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.delay.Waveforms;

/** An external simulator, as far as measuring cells goes. */
public interface CellSimulator {
  /** For each job, what gives its recordings or throws an {@link EvaluationException}. */
  List<Supplier<List<Recording>>> run(List<Job> jobs);

  /** Whether a transient from this state begins with the currents that the cell has at rest. */
  boolean startsAtRest(CellState state);

  /** One job, with a second and last try on forgiving options. */
  default List<Recording> runPatiently(Request request, List<Analysis> analyses) {
    try {
      return run(List.of(new Job(request, analyses, false))).get(0).get();
    } catch (EvaluationException e) {
      return run(List.of(new Job(request, analyses, true))).get(0).get();
    }
  }

  /**
   * One job on tolerances that hold delays to a few percent, which is enough for logic levels;
   * empty if it has none or they fail.
   */
  default Optional<List<Recording>> runForLevels(Request request, List<Analysis> analyses) {
    return Optional.empty();
  }

  /** Whether it runs a job's analyses one by one, each with its own window and load. */
  default boolean runsAnalysesInTurn() {
    return false;
  }

  /** Whether its recordings are {@link Waveforms} too. */
  default boolean givesWaveforms() {
    return false;
  }
}
