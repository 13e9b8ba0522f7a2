package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Characterization;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cli.benchmark.DesignBenchmark;
import org.cellsizer.cli.benchmark.FlowBenchmark;
import org.cellsizer.cli.benchmark.TimingBenchmark;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.plan.Profile;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.timing.design.DesignGoal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The parts of the benchmark that take whole circuits, with their options. */
final class CircuitBenchmarks {
  /** The run that a part belongs to. */
  record Setting(
      LibraryOptions options,
      ViewOptions views,
      BlockOptions block,
      CellLibrary library,
      CellSizer sizer,
      OutputFolder out,
      Console console) {}

  @Option(
      names = "--circuit",
      paramLabel = "FILE.v",
      arity = "1..*",
      description = "The circuits for the flow, the design and the timing parts, in Verilog.")
  private List<Path> circuits = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "The profiles to size with for the flow (default the goal); repeatable.")
  private List<String> profiles = new ArrayList<>();

  @Option(
      names = "--input-driver",
      paramLabel = "CELL",
      description = "The buffer on each input of the flow's circuits (default the smallest).")
  private @Nullable String inputDriver;

  @Option(
      names = "--repick",
      description = "For --part design, first pick each instance's cell again from the library.")
  private boolean repick;

  @Mixin private VariantOptions variantOptions;
  @Mixin private GdsOptions gdsOptions;

  /** Refuses the options of the design part in a run without it. */
  void refuseDesignOptions() {
    if (repick || variantOptions.areGiven() || gdsOptions.isGiven()) {
      throw new InputException(
          "--variants, --swap-pins, --repick and --gds are for --part design; add that alone, or"
              + " leave them out");
    }
  }

  private void requireCircuits(String part) {
    if (circuits.isEmpty()) {
      throw new InputException("--part " + part + " needs circuits; add --circuit FILE.v");
    }
  }

  /** Chooses the buffer on the inputs, and states it with the wire load. */
  private String driver(Setting setting, double wireLoad) {
    String driver =
        inputDriver == null
            ? FlowBenchmark.smallestBuffer(setting.library())
            : FlowBenchmark.buffer(setting.library(), inputDriver);
    setting
        .console()
        .say(
            "Inputs come through "
                + driver
                + ", and a wire has "
                + Quantity.CAPACITANCE.format(wireLoad)
                + " for each pin");
    return driver;
  }

  /** Says whether every mapped circuit is proved equivalent. */
  boolean flow(Setting setting, Plans plans) {
    CellLibrary library = setting.library();
    CellSizer sizer = setting.sizer();
    requireCircuits("flow");
    List<Optional<Profile>> goals = Profile.all(profiles);
    FlowBenchmark benchmark = new FlowBenchmark(circuits, sizer.settings());
    setting.block().wireLoad().ifPresent(benchmark::wireLoad);
    String driver = driver(setting, benchmark.wireLoad(library));
    benchmark.add(
        "original",
        library,
        new Characterization(library, sizer, setting.views().requestInOwnUnits()),
        driver);
    for (Optional<Profile> profile : goals) {
      List<SizingResult> results = sizer.optimize(plans.forCells(library, profile));
      CellLibrary sized = library.sized(results);
      String label = profile.map(Profile::label).orElse("sized");
      benchmark.addCells(label, results);
      benchmark.add(
          label,
          sized,
          new Characterization(sized, sizer, setting.views().requestInOwnUnits()),
          driver);
    }
    setting.out().write(BenchmarkCommand.Part.FLOW.file(), benchmark.table().csv());
    setting.console().show(benchmark.summary());
    setting.console().show(benchmark.cells());
    return benchmark.allEquivalent();
  }

  void timing(Setting setting, long seed) {
    CellLibrary library = setting.library();
    CellSizer sizer = setting.sizer();
    requireCircuits("timing");
    List<SourceText> texts = circuits.stream().map(SourceText::read).toList();
    Set<String> words =
        texts.stream()
            .flatMap(text -> Pattern.compile("\\W+").splitAsStream(text.text()))
            .collect(Collectors.toSet());
    LibraryRequest used = setting.options().request(setting.console());
    library.allNames().stream().filter(words::contains).forEach(used::select);
    String liberty =
        new Characterization(used.open(), sizer, setting.views().requestInOwnUnits())
            .liberty("library", library.technology().corners().get(0));
    TimingBenchmark benchmark = new TimingBenchmark(sizer);
    texts.forEach(
        text ->
            benchmark.add(
                text,
                () ->
                    setting
                        .options()
                        .request(setting.console())
                        .netlist(text.path().orElseThrow())
                        .openBlock(Optional.empty()),
                liberty,
                seed));
    setting.out().write(BenchmarkCommand.Part.TIMING.file(), benchmark.table().csv());
    setting.console().show(benchmark.table());
  }

  /** Says whether every written design is proved equivalent. */
  boolean designs(Setting setting, DesignGoal goal, Function<CellLibrary, CellSizer> sizers) {
    requireCircuits("design");
    gdsOptions.check(setting.options().invocation());
    double wireLoad =
        setting
            .block()
            .wireLoad()
            .orElse(FlowBenchmark.USUAL_WIRE_SHARE * setting.library().technology().load());
    Function<Set<String>, CellSizer> onCells =
        names -> {
          LibraryRequest request = setting.options().request(setting.console());
          names.forEach(request::select);
          gdsOptions.applyTo(request);
          return sizers.apply(request.open());
        };
    DesignBenchmark benchmark =
        new DesignBenchmark(
            setting.library(),
            setting.sizer(),
            new DesignBenchmark.Conditions(
                onCells, variantOptions::applyTo, goal, wireLoad, driver(setting, wireLoad)));
    setting.console().say("Each circuit gets a library of its own, for the " + goal.describe());
    circuits.forEach(circuit -> benchmark.add(circuit, repick));
    setting.out().write(BenchmarkCommand.Part.DESIGN.file(), benchmark.table().csv());
    setting.console().show(benchmark.table());
    return benchmark.allEquivalent();
  }
}
