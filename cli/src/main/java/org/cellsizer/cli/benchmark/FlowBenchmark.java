package org.cellsizer.cli.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.Characterization;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.logic.CellKind;

/** The same circuits on several libraries, each against the first. */
public final class FlowBenchmark {
  private static final String[] COLUMNS = {
    "library",
    "circuit",
    "instances",
    "period_ps",
    "transistor_area_um2",
    "power_uw",
    "period_ratio",
    "area_ratio",
    "power_ratio",
    "equivalent"
  };

  private final Synthesis synthesis;
  private final List<SourceText> circuits;
  private final EvaluationSettings settings;
  private final Table table = new Table(COLUMNS);
  private final List<double[]> first = new ArrayList<>();
  private boolean allEquivalent = true;

  public FlowBenchmark(List<Path> circuits, EvaluationSettings settings) {
    this.synthesis = new Synthesis(settings.simulator());
    this.circuits = circuits.stream().map(SourceText::read).toList();
    this.settings = settings;
  }

  /** Maps and times every circuit on a library at its first corner. */
  public void add(String label, CellLibrary library, Characterization measured, String driver) {
    Synthesis.Views views =
        new Synthesis.Views(
            measured.liberty("library", library.technology().corners().get(0)),
            measured.verilog(),
            driver,
            library.technology().load());
    Map<String, Double> areas =
        library
            .recognized()
            .collect(
                Collectors.toMap(
                    LibraryCell::name,
                    cell ->
                        cell.flat().cell().transistors().stream()
                            .mapToDouble(
                                each -> each.width() * each.fingerCount() * each.kind().length())
                            .sum()));
    AtomicInteger done = new AtomicInteger();
    List<Synthesis.Mapped> all =
        Workers.map(
            circuits,
            settings.jobs(),
            circuit -> {
              Synthesis.Mapped mapped = synthesis.run(circuit, views);
              settings
                  .progress()
                  .update("Mapping onto " + label, done.incrementAndGet(), circuits.size());
              return mapped;
            });
    double[] logs = new double[3];
    for (int i = 0; i < all.size(); i++) {
      Synthesis.Mapped mapped = all.get(i);
      double area =
          mapped.cells().stream()
              .mapToDouble(cell -> Objects.requireNonNull(areas.get(cell), cell))
              .sum();
      double[] figures = {mapped.period() * 1e12, area * 1e12, mapped.power() * 1e6};
      if (first.size() == i) {
        first.add(figures);
      }
      double[] base = first.get(i);
      double[] ratios =
          IntStream.range(0, logs.length).mapToDouble(k -> figures[k] / base[k]).toArray();
      Arrays.setAll(logs, k -> logs[k] + Math.log(ratios[k]) / all.size());
      table.add(
          label,
          circuits.get(i).path().orElseThrow().getFileName().toString(),
          mapped.cells().size(),
          figures[0],
          figures[1],
          figures[2],
          ratios[0],
          ratios[1],
          ratios[2],
          mapped.equivalent() ? "proved" : "NOT PROVED");
      allEquivalent &= mapped.equivalent();
    }
    table.add(
        label,
        "geometric mean",
        "",
        "",
        "",
        "",
        Math.exp(logs[0]),
        Math.exp(logs[1]),
        Math.exp(logs[2]),
        "");
  }

  /** The buffer with the least transistor area . */
  public static String smallestBuffer(CellLibrary library) {
    return library.sizable().stream()
        .filter(
            cell ->
                cell.logic().kind() == CellKind.COMBINATIONAL
                    && cell.logic().inputs().size() == 1
                    && cell.logic().outputs().size() == 1)
        .filter(
            cell ->
                !cell.logic().outputs().get(0).function().startsWith("!")
                    && cell.name().matches("[A-Za-z_]\\w*"))
        .min(
            Comparator.comparingDouble(
                cell ->
                    cell.groups().stream()
                        .mapToDouble(group -> group.original() * group.areaPerWidth())
                        .sum()))
        .orElseThrow(
            () ->
                new InputException(
                    "the library has no buffer, which ABC needs; add one, or select it with"
                        + " --cell"))
        .name();
  }

  public Table table() {
    return table;
  }

  public boolean allEquivalent() {
    return allEquivalent;
  }
}
