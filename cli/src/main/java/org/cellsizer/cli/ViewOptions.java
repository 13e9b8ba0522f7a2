package org.cellsizer.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Characterization;
import org.cellsizer.api.ViewRequest;
import org.cellsizer.cli.output.ComparisonTables;
import org.cellsizer.cli.output.DeviationTables;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.cli.report.ComparisonReport;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.timing.characterization.SpotCheck;
import org.cellsizer.timing.liberty.LibertyView;
import org.cellsizer.timing.liberty.TableComparison;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the Liberty and Verilog views, and their writing. */
final class ViewOptions {
  private static final String VERILOG = "library.v";
  private static final String SPOT_CHECK = "spot-check.csv";

  private static final String COMPARISON = "liberty-comparison.csv";
  private static final String COMPARISON_PAGE = "liberty-comparison.html";

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description =
          "A Liberty file, which may be gzipped, to take the axes, units, thresholds and attributes"
              + " from, and to compare with.")
  private @Nullable Path template;

  @Option(
      names = "--layout-effects",
      description =
          "For the views, add to extracted cells the resistance of contacts and diffusion, and the"
              + " stress on each finger (default with --template, where possible).")
  private boolean layoutEffects;

  @Option(
      names = "--no-layout-effects",
      description = "With --template, take the netlist as it is.")
  private boolean noLayoutEffects;

  @Option(
      names = "--slews",
      paramLabel = "T,...",
      description = "The input slews of the tables (default 7, from --slew / 6 to 15 x --slew).")
  private List<String> slews = new ArrayList<>();

  @Option(
      names = "--loads",
      paramLabel = "C,...",
      description = "The loads of the tables (default 7, up to what each cell can drive).")
  private List<String> loads = new ArrayList<>();

  @Option(
      names = "--dont-use",
      paramLabel = "GLOB",
      description = "Cells that synthesis is to leave alone; repeatable.")
  private List<String> dontUse = new ArrayList<>();

  @Option(
      names = "--library-name",
      paramLabel = "NAME",
      description = "The name in the Liberty file (default that of the first netlist).")
  private @Nullable String libraryName;

  @Option(
      names = "--spot-checks",
      paramLabel = "N",
      description = "Points of the tables for the verifier to measure again (default 20).")
  private int spotChecks = 20;

  /** A template is large, so it is read once. */
  private @Nullable ViewRequest request;

  /** Reads and checks the options. */
  ViewRequest request() {
    if (request == null) {
      request = read();
    }
    return request;
  }

  private ViewRequest read() {
    if (spotChecks < 0) {
      throw new InputException("--spot-checks " + spotChecks + ": give 0 or more");
    }
    ViewRequest asked =
        new ViewRequest()
            .slews(Values.items(slews).map(text -> Quantity.TIME.parse(text, "--slews")).toList())
            .loads(
                Values.items(loads)
                    .map(text -> Quantity.CAPACITANCE.parse(text, "--loads"))
                    .toList());
    if (layoutEffects && noLayoutEffects) {
      throw new InputException(
          "--layout-effects and --no-layout-effects contradict each other; keep one");
    } else if (layoutEffects || noLayoutEffects) {
      asked.layoutEffects(layoutEffects);
    }
    dontUse.forEach(asked::dontUse);
    Optional.ofNullable(template).ifPresent(asked::template);
    return asked;
  }

  /** For the benchmarks of circuits, whose scripts count in ns and fF. */
  ViewRequest requestInOwnUnits() {
    if (template != null) {
      throw new InputException(
          "this benchmark cannot work in a template's units; leave --template out");
    }
    return request();
  }

  private static String suffix(CellLibrary library, Corner corner) {
    return library.technology().corners().size() == 1
        ? ""
        : "_" + corner.name().replace("-", "m").replaceAll("[^\\w.]", "_");
  }

  /** The files that {@link #stage} writes. */
  List<String> files(CellLibrary library) {
    return Stream.concat(
            names(library).stream(),
            Stream.of(COMPARISON, COMPARISON_PAGE).filter(unused -> template != null))
        .toList();
  }

  private static List<String> names(CellLibrary library) {
    return Stream.concat(
            library.technology().corners().stream()
                .map(corner -> "library" + suffix(library, corner) + ".lib"),
            Stream.of(VERILOG, SPOT_CHECK))
        .toList();
  }

  /** Characterises a library and stages its views. Says whether every cell is in them. */
  boolean stage(
      CellLibrary library,
      CellSizer sizer,
      Optional<String> verifier,
      OutputFolder out,
      Console console) {
    Characterization measured = new Characterization(library, sizer, request());
    String name =
        Objects.requireNonNullElse(
            libraryName,
            library
                .files()
                .get(0)
                .path()
                .map(path -> path.getFileName().toString().replaceFirst("\\.[^.]*$", ""))
                .orElse(library.technology().name()));
    stageLiberty(library, measured, name, out, console);
    out.stage(VERILOG, measured.verilog().getBytes(StandardCharsets.UTF_8));
    SpotCheck check =
        verifier
            .map(own -> measured.spotCheck(own, spotChecks))
            .orElse(new SpotCheck(List.of(), List.of()));
    out.stage(SPOT_CHECK, DeviationTables.readings(check.deviations()).csv());
    console.show(DeviationTables.summary(check.deviations()));
    console.say(
        "Characterised "
            + Console.count(
                measured.cells().stream().map(cell -> cell.cell().name()).distinct().count(),
                "cell")
            + " with arcs; "
            + verifier
                .filter(unused -> !check.deviations().isEmpty())
                .map(own -> "the errors above are against " + own)
                .orElse("no spot check")
            + ".");
    if (template != null && !(slews.isEmpty() && loads.isEmpty())) {
      console.warn("--slews and --loads serve only the cells that the template lacks");
    }
    if (Values.items(loads).count() == 2) {
      console.warn("ABC cannot map onto tables of two loads; give --loads a third");
    }
    measured.warnings().forEach(console::warn);
    check.failures().forEach(failure -> console.warn("the spot check fails on " + failure));
    measured.failures().forEach(console::fail);
    return measured.failures().isEmpty();
  }

  private static void stageLiberty(
      CellLibrary library,
      Characterization measured,
      String name,
      OutputFolder out,
      Console console) {
    List<Corner> corners = library.technology().corners();
    Map<String, List<TableComparison>> comparisons = new LinkedHashMap<>();
    List<String> conditions = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (int i = 0; i < corners.size(); i++) {
      Corner corner = corners.get(i);
      LibertyView view = measured.libertyView(name + suffix(library, corner), corner);
      out.stage(names(library).get(i), view.text().getBytes(StandardCharsets.UTF_8));
      comparisons.put(corner.name(), view.comparisons());
      warnings.addAll(view.warnings());
      measured
          .template()
          .ifPresent(
              own -> {
                conditions.add(
                    "Corner "
                        + corner.name()
                        + ", at "
                        + Quantity.VOLTAGE.format(corner.vdd())
                        + " and "
                        + Decimals.plain(corner.temperature(), 6)
                        + " C, against a template for "
                        + own.conditions());
                console.say(conditions.get(conditions.size() - 1) + ":");
                console.show(ComparisonTables.summary(view.comparisons()));
              });
    }
    warnings.forEach(console::warn);
    if (measured.template().isPresent()) {
      out.stage(COMPARISON, ComparisonTables.tables(comparisons).csv());
      String file = Path.of(measured.template().get().name()).getFileName().toString();
      out.stage(
          COMPARISON_PAGE,
          ComparisonReport.html(name + " against " + file, conditions, comparisons));
    } else if (out.holds(COMPARISON)) {
      console.warn(COMPARISON + " and its page in " + out + " are of an earlier run");
    }
  }

  /** For a run that writes no views. */
  static void warnIfStale(CellLibrary library, OutputFolder out, Console console) {
    if (names(library).stream().anyMatch(out::holds)) {
      console.warn(
          "the Liberty and Verilog views in "
              + out
              + " are of an earlier run; renew them with --liberty");
    }
  }
}
