package org.cellsizer.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cellsizer.batch.CellResult;
import org.cellsizer.batch.Work;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;

/** A search on a workbench, as a batch sees it. */
record SearchWork(Workbench bench, Search search, boolean waveforms) implements Work {
  @Override
  public String title() {
    return search.title();
  }

  @Override
  public List<Object> circumstances(SizingTask task) {
    CellLayout layout = task.cell().layout();
    boolean needsFootprint =
        task.goal().names(Metric.FOOTPRINT)
            || (search instanceof Search.Tracing tracing
                && tracing.metrics().contains(Metric.FOOTPRINT));
    return List.of(
        search,
        waveforms,
        bench.circumstances(task),
        bench.reasonToKeep(task),
        needsFootprint ? List.of(layout.row(), layout.drawn()) : List.of());
  }

  @Override
  public void calibrate(List<SizingTask> tasks) {
    bench.calibrate(tasks, WidthScope.BOUNDS);
  }

  @Override
  public void run(List<SizingTask> tasks, Consumer<CellResult> finished) {
    List<SizingTask> open = new ArrayList<>();
    for (SizingTask task : tasks) {
      bench
          .reasonToKeep(task)
          .ifPresentOrElse(
              reason ->
                  finished.accept(CellResult.without(task.cell().name(), Status.SKIPPED, reason)),
              () -> open.add(task));
    }
    search.run(
        open,
        bench.settings().jobs(),
        (task, result) -> finished.accept(waveforms ? result.withWaveforms(task) : result));
  }
}
