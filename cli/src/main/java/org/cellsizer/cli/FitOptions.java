package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cli.plan.CurrentTable;
import org.cellsizer.core.evaluation.FitSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the {@code rwq} evaluator fits its transistors. */
final class FitOptions {
  @Option(
      names = "--rwq-regions",
      paramLabel = "2|3|4",
      description = "Regions in the fit of rwq (default 3).")
  private int regions = FitSettings.USUAL.regions();

  @Option(
      names = "--rwq-search",
      paramLabel = "NAME",
      description = "How rwq finds their borders: guided (default), random or annealing.")
  private FitSettings.Search search = FitSettings.USUAL.search();

  @Option(
      names = "--rwq-data",
      paramLabel = "FILE.csv",
      description = "Measured currents for rwq: model,width,length,vgs,vds,ids[,vsb].")
  private @Nullable Path data;

  FitSettings settings(CellLibrary library) {
    Set<String> models =
        library
            .recognized()
            .flatMap(cell -> cell.flat().cell().transistors().stream())
            .map(transistor -> transistor.kind().model().name())
            .collect(Collectors.toCollection(TreeSet::new));
    return new FitSettings(
        regions, search, data == null ? List.of() : CurrentTable.read(data, models));
  }
}
