package org.cellsizer.api;

import java.util.List;
import java.util.function.BiConsumer;
import org.cellsizer.algorithms.stochastic.GeneticFront;
import org.cellsizer.batch.CellResult;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.FrontTracer;
import org.cellsizer.core.sizing.LibrarySizer;
import org.cellsizer.core.sizing.SizingTask;

/** What is looked for in each cell: its best widths, or its front. */
sealed interface Search {
  String title();

  void run(List<SizingTask> tasks, int jobs, BiConsumer<SizingTask, CellResult> finished);

  /** The best widths for the goal. */
  record Sizing() implements Search {
    @Override
    public String title() {
      return "Sizing";
    }

    @Override
    public void run(List<SizingTask> tasks, int jobs, BiConsumer<SizingTask, CellResult> finished) {
      new LibrarySizer(jobs, Progress.SILENT)
          .size(tasks, (task, result) -> finished.accept(task, CellResult.of(result)));
    }
  }

  /** The trade-offs between some metrics. */
  record Tracing(List<Metric> metrics, int points, FrontMethod how) implements Search {
    @Override
    public String title() {
      return "Tracing";
    }

    @Override
    public void run(List<SizingTask> tasks, int jobs, BiConsumer<SizingTask, CellResult> finished) {
      Workers.forEach(
          tasks,
          jobs,
          task -> {
            FrontTracer tracer = new FrontTracer(task, metrics, points);
            finished.accept(
                task,
                CellResult.of(
                    how == FrontMethod.SWEEP ? tracer.sweep() : tracer.evolve(new GeneticFront())));
          });
    }
  }
}
