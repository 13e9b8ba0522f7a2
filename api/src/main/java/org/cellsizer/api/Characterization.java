package org.cellsizer.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.batch.Build;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.characterization.CharacterizedCell;
import org.cellsizer.timing.characterization.Characterizer;
import org.cellsizer.timing.characterization.PinCapacitance;
import org.cellsizer.timing.characterization.SpotCheck;
import org.cellsizer.timing.characterization.TableAxes;
import org.cellsizer.timing.liberty.LibertyView;
import org.cellsizer.timing.liberty.LibraryViews;
import org.cellsizer.timing.liberty.Template;

/** A library, measured over its tables at each corner. */
public final class Characterization {
  private static final String TITLE = "Characterising";

  private final CellSizer sizer;
  private final EvaluationAlgorithm evaluator;
  private final LibraryViews views;
  private final String parasitics;
  private final Optional<Template> template;
  private final Map<String, Map<String, Map<Pin, PinCapacitance>>> diodesByCorner = new HashMap<>();
  private final List<CharacterizedCell> cells = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  /** Measures the library's selected cells on the last of the sizer's evaluators. */
  public Characterization(CellLibrary library, CellSizer sizer, ViewRequest request) {
    this.sizer = sizer;
    String source =
        library.layout().drawings().filter(CellDrawings::isChecked).isPresent()
            ? ", as extracted from the layouts"
            : library.layout().estimatesParasitics() ? ", with estimated parasitics" : "";

    evaluator = sizer.bare(sizer.usualChain().get(sizer.usualChain().size() - 1));
    template = request.template(library);
    template.ifPresent(own -> checkTemplate(own, library));
    EvaluationSettings settings = sizer.settings();
    List<SizableCell> thorough =
        Workers.map(
            library.sizable(),
            settings.jobs(),
            cell -> library.asExtracted(library.withEveryEdge(cell)));
    views =
        new LibraryViews(
            request.members(
                library,
                thorough.stream().collect(Collectors.toMap(SizableCell::name, cell -> cell)),
                warnings::add));
    warnings.addAll(views.warnings());
    List<SizableCell> simulated =
        request.withLayoutEffects(thorough, library, evaluator, warnings::add);
    parasitics = source + (simulated.equals(thorough) ? "" : ", with estimated layout effects");
    evaluator.calibrate(simulated, library.technology().corners(), WidthScope.ORIGINAL);
    Set<String> remarks = new LinkedHashSet<>();
    sizer
        .benches()
        .forEach(
            bench ->
                diodesByCorner.put(
                    bench.corner().name(),
                    new DiodeCells(library, evaluator, remarks::add).measure(bench)));
    warnings.addAll(remarks);
    if (!evaluator.isSimulator()
        && thorough.stream().anyMatch(cell -> cell.logic().kind() == CellKind.TRISTATE)) {
      warnings.add(
          "three-state outputs get no capacitance on " + evaluator.name() + "; use transient");
    }
    List<Request> work =
        simulated.stream()
            .flatMap(
                cell ->
                    sizer.benches().stream()
                        .map(bench -> Request.of(cell, bench, cell.originalWidths())))
            .toList();
    AtomicInteger done = new AtomicInteger();
    settings.progress().update(TITLE, 0, work.size());
    List<Runnable> endings =
        Workers.map(
            work,
            settings.jobs(),
            each -> {
              Runnable ending =
                  measure(new Characterizer(evaluator, axes(request, each.cell().name())), each);
              settings.progress().update(TITLE, done.incrementAndGet(), work.size());
              return ending;
            });
    endings.forEach(Runnable::run);
  }

  private void checkTemplate(Template given, CellLibrary library) {
    List<String> lacking =
        library.sizable().stream().map(SizableCell::name).filter(name -> !given.has(name)).toList();
    if (!lacking.isEmpty() && library.recognized().noneMatch(cell -> given.has(cell.name()))) {
      throw new InputException(
          given.name()
              + " has none of the cells, such as "
              + lacking.get(0)
              + "; give the Liberty file of this netlist's library");
    }
    for (SizableCell cell : library.sizable()) {
      TableAxes.Given axes = given.axes(cell.name());
      if (!evaluator.isSimulator()
          && Stream.concat(axes.slews().stream(), Stream.of(library.technology().slew()))
              .anyMatch(slew -> !axes.conventions().apply(slew).equals(Convention.USUAL))) {
        throw new InputException(
            given.name()
                + " has thresholds or an input waveform that "
                + evaluator.name()
                + " cannot follow; use --evaluator transient, ngspice or hspice");
      }
    }
    warnings.addAll(given.warnings());
    if (!lacking.isEmpty()) {
      warnings.add(
          given.name()
              + " lacks "
              + String.join(", ", lacking)
              + "; these get its units and thresholds, and axes of their own");
    }
  }

  private TableAxes.Given axes(ViewRequest request, String cell) {
    TableAxes.Given asked = request.axes();
    return template
        .map(own -> own.axes(cell))
        .map(
            own ->
                new TableAxes.Given(
                    own.slews().isEmpty() ? asked.slews() : own.slews(),
                    own.loads().isEmpty() ? asked.loads() : own.loads(),
                    own.checkSlews(),
                    own.conventions()))
        .orElse(asked);
  }

  /**
   * Measures on any thread, and returns what files the result, so that the order is the input's.
   */
  private Runnable measure(Characterizer characterizer, Request request) {
    String name = request.cell().name() + " at " + request.bench().corner().name();
    try {
      CharacterizedCell cell = characterizer.characterize(request.cell(), request.bench());
      return () -> {
        cells.add(cell);
        if (!cell.note().isEmpty()) {
          warnings.add(name + ": " + cell.note());
        }
      };
    } catch (EvaluationException e) {
      return () -> failures.add(name + " is left out: " + e.reason());
    }
  }

  /** Each cell with arcs that could be measured, once for each corner. */
  public List<CharacterizedCell> cells() {
    return List.copyOf(cells);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The cells that could not be measured, each with the reason. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** The Liberty file of a corner. */
  public String liberty(String name, Corner corner) {
    return libertyView(name, corner).text();
  }

  /** The template that the request names. */
  public Optional<Template> template() {
    return template;
  }

  /** The Liberty file of a corner, with its comparison with the template. */
  public LibertyView libertyView(String name, Corner corner) {
    return views.liberty(
        name,
        corner,
        cells.stream()
            .filter(cell -> cell.bench().corner().name().equals(corner.name()))
            .collect(Collectors.toMap(cell -> cell.cell().name(), cell -> cell)),
        diodesByCorner.getOrDefault(corner.name(), Map.of()),
        "Characterised by cellsizer " + Build.version() + " on " + evaluator.name() + parasitics,
        template);
  }

  /** The Verilog models. */
  public String verilog() {
    return views.verilog();
  }

  /** Measures some points of the tables again on another evaluator. */
  public SpotCheck spotCheck(String reference, int points) {
    return SpotCheck.of(
        cells,
        sizer.bare(reference),
        points,
        sizer.usualOptions().seed(),
        sizer.settings().jobs(),
        sizer.settings().progress());
  }
}
