package org.cellsizer.cli.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Characterization;
import org.cellsizer.api.DesignSizer;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.api.MappedDesign;
import org.cellsizer.api.SizedLibrary;
import org.cellsizer.api.ViewRequest;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.timing.design.DesignGoal;
import org.cellsizer.timing.design.DesignMetric;

/**
 * Sizes a library for each of some circuits alone, and has the result judged from outside: by
 * OpenSTA on the Liberty of the exported netlist, and by a proof that the written design has its
 * source's logic.
 */
public final class DesignBenchmark {
  private static final List<String> COLUMNS =
      List.of(
          "circuit",
          "instances",
          "period_before_ps",
          "repicked_ratio",
          "period_ratio",
          "own_period_ratio",
          "power_ratio",
          "own_power_ratio",
          "variants_added",
          "equivalent");

  private static final String CONSTRAINTS =
      """
      set_units -time ns -capacitance fF
      create_clock -name clock -period 10 {%s}
      set_clock_transition %s clock
      set_input_delay -clock clock 0 [all_inputs -no_clocks]
      set_output_delay -clock clock 0 [all_outputs]
      set_driving_cell -lib_cell {%s} [all_inputs -no_clocks]
      set_load %s [all_outputs]
      """;

  /**
   * What is the same for all circuits.
   *
   * @param sizers gives a sizer on a library with these cells selected
   * @param wireLoad a wire's capacitance for each pin that it drives
   * @param driver the buffer on each input
   */
  public record Conditions(
      Function<Set<String>, CellSizer> sizers,
      UnaryOperator<DesignSizer> options,
      DesignGoal goal,
      double wireLoad,
      String driver) {}

  private final CellLibrary library;
  private final CellSizer whole;
  private final Conditions conditions;
  private final Synthesis synthesis;
  private final Table table = new Table(COLUMNS);
  private final List<double[]> ratios = new ArrayList<>();
  private boolean allEquivalent = true;

  /** The sizer is on the library, with every cell selected that instances may be picked from. */
  public DesignBenchmark(CellLibrary library, CellSizer sizer, Conditions conditions) {
    this.library = library;
    this.whole = sizer;
    this.conditions = conditions;
    synthesis = new Synthesis(sizer.settings().simulator());
  }

  /**
   * With {@code repicks}, its instances are first picked again from the library, and that is the
   * baseline.
   */
  public void add(Path circuit, boolean repicks) {
    synthesis.yosys.inFreshFolder(
        "design",
        folder -> {
          SourceText source = SourceText.read(circuit);
          Path start = circuit;
          if (repicks) {
            DesignSizer picker = new DesignSizer(whole);
            start =
                Files.write(
                    folder.resolve("repicked.v"),
                    picker.repick(open(picker, circuit, folder), conditions.goal()));
          }
          SourceText baseline = SourceText.read(start);
          Set<String> words =
              Pattern.compile("[\\s\\\\]+")
                  .splitAsStream(source.text() + " " + baseline.text() + " " + conditions.driver())
                  .collect(Collectors.toSet());
          CellSizer sizer =
              conditions
                  .sizers()
                  .apply(
                      library.allNames().stream()
                          .filter(words::contains)
                          .collect(Collectors.toSet()));
          DesignSizer designSizer = conditions.options().apply(new DesignSizer(sizer));
          MappedDesign design = open(designSizer, start, folder);
          SizedLibrary sized = designSizer.optimize(conditions.goal());
          judge(source, baseline, design, sized, sizer);
          return true;
        });
  }

  private MappedDesign open(DesignSizer sizer, Path circuit, Path folder) throws IOException {
    MappedDesign design = sizer.design(circuit, Optional.empty()).wireLoad(conditions.wireLoad());
    if (!design.name().matches("\\w+")) {
      throw new InputException(
          circuit + ": Yosys needs a plain name for module " + design.name() + "; rename it");
    }
    Technology technology = library.technology();
    return design.sdc(
        Files.writeString(
            folder.resolve("design.sdc"),
            CONSTRAINTS.formatted(
                String.join(" ", design.clockPorts()),
                Decimals.plain(technology.slew() * 1e9, 6),
                conditions.driver(),
                Decimals.plain(technology.load() * 1e15, 6))));
  }

  private Synthesis.Views views(CellLibrary cells, CellSizer sizer) {
    Characterization measured = new Characterization(cells, sizer, new ViewRequest());
    Technology technology = library.technology();
    return new Synthesis.Views(
        measured.liberty("library", technology.corners().get(0)),
        measured.verilog(),
        conditions.driver(),
        technology.load(),
        conditions.wireLoad(),
        technology.slew());
  }

  private Synthesis.Mapped timed(SourceText netlist, Synthesis.Views views) {
    return synthesis
        .unchanged(netlist, views)
        .orElseThrow(
            () ->
                new InputException(
                    netlist + " has logic that is no cell of the library; map it first"));
  }

  private void judge(
      SourceText source,
      SourceText baseline,
      MappedDesign design,
      SizedLibrary sized,
      CellSizer sizer) {
    SourceText written =
        SourceText.of(source.name(), new String(sized.verilog(design), baseline.charset()));
    Synthesis.Views original = views(sized.unsized(), sizer);
    Synthesis.Views exported = views(sized.library(), sizer);
    Synthesis.Mapped given = timed(source, original);
    Synthesis.Mapped before =
        baseline.text().equals(source.text()) ? given : timed(baseline, original);
    Synthesis.Mapped after = timed(written, exported);
    List<String> storing =
        sized
            .library()
            .recognized()
            .filter(cell -> cell.logic().sequencing().clock().isPresent())
            .map(LibraryCell::name)
            .toList();
    boolean equivalent =
        Equivalence.holds(synthesis, source, written, design.name(), exported.liberty(), storing);
    allEquivalent &= equivalent;
    double[] own = {
      before.period() / given.period(),
      after.period() / before.period(),
      sized.ratio(DesignMetric.PERIOD),
      after.power() / before.power(),
      sized.ratio(DesignMetric.POWER)
    };
    ratios.add(own);
    table.add(
        design.name(),
        design.instances(),
        given.period() * 1e12,
        own[0],
        own[1],
        own[2],
        own[3],
        own[4],
        sized.result().cells().stream()
            .filter(cell -> !cell.origin().equals(cell.result().cell()))
            .count(),
        equivalent ? "proved" : "NOT PROVED");
  }

  /** A row for each circuit, and the geometric means. */
  public Table table() {
    IntToDoubleFunction mean =
        column ->
            Math.exp(
                ratios.stream()
                    .mapToDouble(own -> Math.log(own[column]))
                    .average()
                    .orElse(Double.NaN));
    Table all = new Table(COLUMNS);
    all.addAll(table);
    all.add(
        "geometric mean",
        "",
        "",
        mean.applyAsDouble(0),
        mean.applyAsDouble(1),
        mean.applyAsDouble(2),
        mean.applyAsDouble(3),
        mean.applyAsDouble(4),
        "",
        "");
    return all;
  }

  public boolean allEquivalent() {
    return allEquivalent;
  }
}
