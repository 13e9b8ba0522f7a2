package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.batch.Build;
import org.cellsizer.batch.DesignJournal;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.design.Design;
import org.cellsizer.timing.design.DesignGoal;
import org.cellsizer.timing.design.DesignMethod;
import org.cellsizer.timing.design.DesignMetric;
import org.cellsizer.timing.design.DesignSizing;
import org.cellsizer.timing.design.Repicking;
import org.cellsizer.timing.design.SearchState;

/**
 * Sizes a library for the designs that use it, with the evaluator and the settings of a sizer.
 *
 * <pre>{@code
 * DesignSizer sizer = new DesignSizer(new CellSizer(library)).variants(4);
 * MappedDesign core = sizer.design(Path.of("core.v"), Optional.empty()).sdc(Path.of("core.sdc"));
 * SizedLibrary sized = sizer.optimize(DesignGoal.DEFAULT);
 * Files.write(Path.of("sized.spice"), sized.netlist());
 * Files.write(Path.of("sized.v"), sized.verilog(core));
 * }</pre>
 */
public final class DesignSizer {
  private static final int MOST_VARIANTS = 16;

  private final CellSizer sizer;
  private final UsedCells cells;
  private final List<MappedDesign> designs = new ArrayList<>();
  private int variants = 1;
  private boolean swapsPins;
  private Function<String, SearchState.Store> stores = key -> SearchState.Store.NONE;

  /** Only the library's selected cells are sized. */
  public DesignSizer(CellSizer sizer) {
    this.sizer = sizer;
    cells = new UsedCells(sizer.library(), sizer.settings());
  }

  /**
   * Reads a design, and adds it to those that the library is sized for.
   *
   * @param top its module; if there is none, the one that no other calls
   */
  public MappedDesign design(Path verilog, Optional<String> top) {
    MappedDesign design = new MappedDesign(verilog, top, cells);
    if (designs.stream().anyMatch(other -> other.name().equalsIgnoreCase(design.name()))) {
      throw new InputException(
          verilog
              + ": another design is named "
              + design.name()
              + " too; rename one module, or give the design once");
    }
    designs.add(design);
    return design;
  }

  public List<MappedDesign> designs() {
    return List.copyOf(designs);
  }

  /** Sets the most sizings of each cell; 1 unless set. */
  public DesignSizer variants(int count) {
    if (count < 1 || count > MOST_VARIANTS) {
      throw new InputException("--variants " + count + ": give 1 to " + MOST_VARIANTS);
    }
    variants = count;
    return this;
  }

  /** Lets instances exchange equivalent inputs. */
  public DesignSizer swapPins(boolean allowed) {
    swapsPins = allowed;
    return this;
  }

  /**
   * Stores the search in a folder after each round, and goes on from what is there unless {@code
   * fresh}.
   */
  public DesignSizer journal(Path folder, boolean fresh, Consumer<String> notices) {
    stores = key -> new DesignJournal(folder, key, fresh, notices);
    return this;
  }

  /** Sizes the library for all its designs together. */
  public SizedLibrary optimize(DesignGoal goal) {
    if (designs.isEmpty()) {
      throw new IllegalStateException("add a design first");
    }
    DesignMethod method = method();
    EvaluationAlgorithm evaluator = method.evaluator();
    List<Design> all = designs.stream().map(MappedDesign::design).toList();
    List<SizableCell> used =
        Stream.concat(
                cells.types().stream().filter(cell -> cell.logic().arcCount() > 0),
                all.stream()
                    .flatMap(
                        design -> new TreeMap<>(design.constraints().drivers()).values().stream())
                    .distinct())
            .toList();
    List<SizableCell> withEveryKind =
        used.stream().map(method.devices()).flatMap(DeviceOptions::everyKind).toList();
    evaluator.calibrate(withEveryKind, sizer.library().technology().corners(), WidthScope.BOUNDS);
    String key =
        new Fingerprint()
            .of(
                List.of(
                    Build.id(),
                    goal,
                    evaluator,
                    method.benches(),
                    method.usualPeriod(),
                    method.inputToggles(),
                    variants,
                    swapsPins,
                    designs.stream().map(MappedDesign::circumstances).toList(),
                    used.stream()
                        .map(
                            cell ->
                                List.of(
                                    cells.reasonToKeep(cell.name()),
                                    cell.layout().row(),
                                    cell.layout().drawn()))
                        .toList(),
                    new Workbench(sizer, sizer.library(), cell -> new CellPlan())
                        .circumstances(withEveryKind)));
    try {
      return new SizedLibrary(
          DesignSizing.run(all, cells, goal, method, stores.apply(key)),
          cells,
          List.copyOf(designs));
    } catch (EvaluationException e) {
      throw new InputException("the designs cannot be timed: " + e.reason(), e);
    }
  }

  /**
   * At most so many sizings on the front of two or three metrics, under some limits, in the order
   * of the first metric. If the limits cannot be met, it is one result that says so.
   */
  public List<SizedLibrary> pareto(
      List<DesignMetric> metrics, int points, Map<DesignMetric, DesignGoal.Bound> limits) {
    return DesignFront.trace(metrics, points, limits, this::optimize);
  }

  /**
   * A design's file with each instance on the best of the selected cells of its function, at their
   * own widths. This is ordinary gate sizing, as a baseline; the result is not verified.
   */
  public byte[] repick(MappedDesign design, DesignGoal goal) {
    DesignMethod method = method();
    method
        .evaluator()
        .calibrate(
            sizer.library().sizable(), sizer.library().technology().corners(), WidthScope.ORIGINAL);
    return design.export(
        Repicking.run(design.design(), cells::equivalents, goal, method), name -> name);
  }

  private DesignMethod method() {
    EvaluationSettings settings = sizer.settings();
    EvaluationAlgorithm evaluator =
        sizer.bare(sizer.usualChain().get(sizer.usualChain().size() - 1));
    return new DesignMethod(
        evaluator,
        Workbench.withLayouts(
            sizer.library(), sizer.verifier(cell -> new CellPlan()).map(sizer::bare), evaluator),
        sizer.benches(),
        1 / sizer.frequency(),
        sizer.activity(),
        variants,
        swapsPins,
        settings.jobs(),
        settings.progress(),
        cell -> sizer.choices(cell.name()).of(cell));
  }
}
