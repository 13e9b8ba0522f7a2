package org.cellsizer.cli.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.Characterization;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.technology.SizableCell;

/**
 * The same circuits on several libraries, each against the first: once mapped again by each ABC
 * script, and once as an unchanged netlist whose cells are swapped.
 */
public final class FlowBenchmark {
  /** A wire's capacitance for each pin that it drives, over the technology's load. */
  public static final double USUAL_WIRE_SHARE = 0.24;

  private static final List<Metric> CELL_METRICS =
      List.of(Metric.DELAY, Metric.MEAN_DELAY, Metric.ENERGY, Metric.INPUT_CAP);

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
    "equivalent",
    "footprint_um2",
    "period_direct_ps",
    "period_balanced_ps",
    "same_period_ps",
    "same_period_ratio",
    "same_area_ratio",
    "same_power_ratio"
  };

  /** A circuit's figures on one library, in SI units, or their ratios to those on another. */
  private record Figures(double period, double footprint, double power) {
    Figures over(Figures base) {
      return new Figures(period / base.period, footprint / base.footprint, power / base.power);
    }

    static Figures mean(List<Figures> all) {
      return new Figures(
          geometricMean(all, Figures::period),
          geometricMean(all, Figures::footprint),
          geometricMean(all, Figures::power));
    }
  }

  /** One circuit on one library. */
  private record Timed(Synthesis.Mapped direct, Synthesis.Mapped balanced, Synthesis.Mapped same) {
    List<Synthesis.Mapped> again() {
      return List.of(direct, balanced);
    }
  }

  /** One circuit on the first library, and the netlist that all libraries are timed in. */
  private record Base(Figures again, Figures same, SourceText netlist) {}

  private final Synthesis synthesis;
  private final List<SourceText> circuits;
  private final EvaluationSettings settings;
  private final Table table = new Table(COLUMNS);
  private final Table summary =
      new Table(
          "library",
          "circuit",
          "same: period",
          "area",
          "power",
          "mapped again: period",
          "area ",
          "power ",
          "equivalent");
  private final Table cells =
      new Table(
          Stream.concat(Stream.of("library", "cells"), CELL_METRICS.stream().map(Metric::label))
              .toList());
  private final List<Base> bases = new ArrayList<>();
  private Optional<Double> wireLoad = Optional.empty();
  private boolean allEquivalent = true;

  public FlowBenchmark(List<Path> circuits, EvaluationSettings settings) {
    this.synthesis = new Synthesis(settings.simulator());
    this.circuits = circuits.stream().map(SourceText::read).toList();
    this.settings = settings;
  }

  /** Sets a wire's capacitance for each pin that it drives. */
  public FlowBenchmark wireLoad(double capacitance) {
    wireLoad = Optional.of(capacitance);
    return this;
  }

  /** That capacitance on a library. */
  public double wireLoad(CellLibrary library) {
    return wireLoad.orElse(USUAL_WIRE_SHARE * library.technology().load());
  }

  /** Maps and times every circuit on a library at its first corner. */
  public void add(String label, CellLibrary library, Characterization measured, String driver) {
    Synthesis.Views views =
        new Synthesis.Views(
            measured.liberty("library", library.technology().corners().get(0)),
            measured.verilog(),
            driver,
            library.technology().load(),
            wireLoad(library),
            library.technology().slew());
    AtomicInteger done = new AtomicInteger();
    List<Timed> all =
        Workers.map(
            IntStream.range(0, circuits.size()).boxed().toList(),
            settings.jobs(),
            i -> {
              Timed timed = time(i, views);
              settings
                  .progress()
                  .update("Mapping onto " + label, done.incrementAndGet(), circuits.size());
              return timed;
            });
    List<Figures> again = new ArrayList<>();
    List<Figures> same = new ArrayList<>();
    Map<String, Double> footprints = library.footprints();
    Function<Synthesis.Mapped, Figures> figures =
        mapped -> new Figures(mapped.period(), sum(mapped, footprints), mapped.power());
    Map<String, Double> areas = transistorAreas(library);
    for (int i = 0; i < all.size(); i++) {
      Timed timed = all.get(i);
      Figures own = Figures.mean(timed.again().stream().map(figures).toList());
      if (bases.size() == i) {
        bases.add(
            new Base(
                own,
                figures.apply(timed.same()),
                SourceText.of(circuits.get(i).name(), timed.same().netlist())));
      }
      again.add(own.over(bases.get(i).again()));
      same.add(figures.apply(timed.same()).over(bases.get(i).same()));
      boolean equivalent = timed.again().stream().allMatch(Synthesis.Mapped::equivalent);
      allEquivalent &= equivalent;
      Map<String, Object> row = new HashMap<>();
      row.put(
          "instances", Math.round(geometricMean(timed.again(), mapped -> mapped.cells().size())));
      row.put("period_ps", own.period() * 1e12);
      row.put(
          "transistor_area_um2", geometricMean(timed.again(), mapped -> sum(mapped, areas)) * 1e12);
      row.put("power_uw", own.power() * 1e6);
      row.put("equivalent", equivalent ? "proved" : "NOT PROVED");
      row.put("footprint_um2", own.footprint() * 1e12);
      row.put("period_direct_ps", timed.direct().period() * 1e12);
      row.put("period_balanced_ps", timed.balanced().period() * 1e12);
      row.put("same_period_ps", timed.same().period() * 1e12);
      addRow(
          label,
          circuits.get(i).path().orElseThrow().getFileName().toString(),
          again.get(i),
          same.get(i),
          row);
    }
    addRow(label, "geometric mean", Figures.mean(again), Figures.mean(same), Map.of());
  }

  /** Notes what sizing did to a library's cells, to set beside what it does to the circuits. */
  public void addCells(String label, List<SizingResult> results) {
    List<SizingResult> measured =
        results.stream().filter(result -> result.figures().isPresent()).toList();
    Stream<Double> ratios =
        CELL_METRICS.stream()
            .map(metric -> geometricMean(measured, result -> SizingTables.ratio(result, metric)));
    cells.add(Stream.concat(Stream.of(label, measured.size()), ratios).toArray());
  }

  /** A circuit that is not made of the library's cells stays as the first library maps it. */
  private Timed time(int index, Synthesis.Views views) {
    SourceText circuit = circuits.get(index);
    Synthesis.Mapped direct = synthesis.run(circuit, views, Synthesis.Mapper.DIRECT);
    Synthesis.Mapped balanced = synthesis.run(circuit, views, Synthesis.Mapper.BALANCED);
    SourceText netlist = index < bases.size() ? bases.get(index).netlist() : circuit;
    return new Timed(direct, balanced, synthesis.unchanged(netlist, views).orElse(direct));
  }

  private void addRow(
      String label, String circuit, Figures again, Figures same, Map<String, Object> others) {
    Map<String, Object> row = new HashMap<>(others);
    row.putAll(
        Map.of(
            "library",
            label,
            "circuit",
            circuit,
            "period_ratio",
            again.period(),
            "area_ratio",
            again.footprint(),
            "power_ratio",
            again.power(),
            "same_period_ratio",
            same.period(),
            "same_area_ratio",
            same.footprint(),
            "same_power_ratio",
            same.power()));
    table.add(Arrays.stream(COLUMNS).map(column -> row.getOrDefault(column, "")).toArray());
    summary.add(
        label,
        circuit,
        same.period(),
        same.footprint(),
        same.power(),
        again.period(),
        again.footprint(),
        again.power(),
        row.getOrDefault("equivalent", ""));
  }

  private static Map<String, Double> transistorAreas(CellLibrary library) {
    return library
        .recognized()
        .collect(
            Collectors.toMap(
                LibraryCell::name,
                cell ->
                    cell.flat().cell().transistors().stream()
                        .mapToDouble(
                            each -> each.width() * each.fingerCount() * each.kind().length())
                        .sum()));
  }

  private static double sum(Synthesis.Mapped mapped, Map<String, Double> byCell) {
    return mapped.cells().stream()
        .mapToDouble(cell -> Objects.requireNonNull(byCell.get(cell), cell))
        .sum();
  }

  private static <T> double geometricMean(List<T> all, ToDoubleFunction<T> value) {
    return Math.exp(all.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
  }

  /** The buffer with the least transistor area. */
  public static String smallestBuffer(CellLibrary library) {
    return buffers(library)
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

  /** A buffer's name, spelled as the library has it. */
  public static String buffer(CellLibrary library, String name) {
    return buffers(library)
        .map(SizableCell::name)
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--input-driver "
                        + name
                        + " is no buffer among the selected cells; name one, like "
                        + smallestBuffer(library)));
  }

  private static Stream<SizableCell> buffers(CellLibrary library) {
    return library.sizable().stream()
        .filter(
            cell ->
                cell.logic().kind() == CellKind.COMBINATIONAL
                    && cell.logic().inputs().size() == 1
                    && cell.logic().outputs().size() == 1)
        .filter(
            cell ->
                !cell.logic().outputs().get(0).function().startsWith("!")
                    && cell.name().matches("[A-Za-z_]\\w*"));
  }

  /** {@code flow.csv}. */
  public Table table() {
    return table;
  }

  /** The ratios alone, for the terminal. */
  public Table summary() {
    return summary;
  }

  /** For each sized library, the geometric means of its cells' ratios. */
  public Table cells() {
    return cells;
  }

  public boolean allEquivalent() {
    return allEquivalent;
  }
}
