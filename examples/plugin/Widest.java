package example;

import org.cellsizer.algorithms.Search;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Variable;

/** A toy algorithm that tries every variable at its upper bound. */
public final class Widest implements OptimizationAlgorithm {
  @Override
  public String name() {
    return "widest";
  }

  @Override
  public Solution minimize(Problem problem, SearchOptions options) {
    return Search.run(
        problem,
        options,
        search -> {
          search.sample(search.variables().stream().mapToDouble(Variable::upper).toArray());
          return StopReason.COMPLETED;
        });
  }
}
