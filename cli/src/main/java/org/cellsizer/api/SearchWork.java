package org.cellsizer.api;

import java.util.List;
import java.util.function.Consumer;
import org.cellsizer.batch.CellResult;
import org.cellsizer.batch.Work;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.sizing.SizingTask;

/** A search on a workbench, as a batch sees it. */
record SearchWork(Workbench bench, Search search, boolean waveforms) implements Work {
  @Override
  public String title() {
    return search.title();
  }

  @Override
  public List<Object> circumstances(SizingTask task) {
    return List.of(search, waveforms, bench.circumstances(task));
  }

  @Override
  public void calibrate(List<SizingTask> tasks) {
    bench.calibrate(tasks, WidthScope.BOUNDS);
  }

  @Override
  public void run(List<SizingTask> tasks, Consumer<CellResult> finished) {
    search.run(
        tasks,
        bench.settings().jobs(),
        (task, result) -> finished.accept(waveforms ? result.withWaveforms(task) : result));
  }
}
