package org.cellsizer.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.api.BlockDesign;
import org.cellsizer.api.BlockTimer;
import org.cellsizer.api.CellPlan;
import org.cellsizer.cli.output.BlockTables;
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.TimingFiles;
import org.cellsizer.cli.report.GoalText;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.technology.Thresholds;
import org.cellsizer.timing.sizing.BlockSizer;

/** What {@code optimize} does with a block. */
record BlockOptimization(
    BlockOptions.Opened opened, LibraryOptions libraryOptions, Console console) {
  private static final String RESULTS = "results.csv";
  private static final String WIDTHS = "widths.csv";

  /** Sizes the block, writes it and its timing, and returns the exit status. */
  int run(CellPlan plan, Thresholds thresholds, Optional<String> verifier) {
    BlockDesign design = opened.design();
    String algorithm = plan.algorithm().orElse("auto");
    if (!List.of("auto", "tilos").contains(algorithm)) {
      throw new InputException(
          "--algorithm " + algorithm + " is for cells; a block takes auto or tilos");
    }
    String netlist = NetlistFiles.name(design.library(), "sized");
    OutputFolder out =
        libraryOptions.output(
            design.library(),
            Stream.of(
                    Stream.of(netlist, RESULTS, WIDTHS),
                    TimingFiles.NAMES.stream(),
                    NetlistFiles.modelNames(design.library()))
                .flatMap(names -> names)
                .toList(),
            console);
    console.say(
        PlanOptions.widths(design.widthRules().bounds().toString(), design.block().types())
            + "; "
            + GoalText.of(plan.goal()));
    long start = System.nanoTime();
    BlockTimer.Sized sized =
        opened
            .timer()
            .optimize(
                design,
                plan.goal(),
                algorithm.equals("tilos") ? BlockSizer.Method.TILOS : BlockSizer.Method.LAGRANGIAN,
                thresholds,
                verifier);
    sized.timing().warnings().forEach(console::warn);
    String outcome =
        sized.status().label()
            + ", cost "
            + Decimals.plain(sized.cost(), 3)
            + "; "
            + VerifyOption.words(verifier)
            + (sized.note().isEmpty() ? "" : "; " + sized.note());
    out.stage(netlist, sized.design().export());
    out.stage(
        RESULTS,
        BlockTables.result(
                sized,
                verifier,
                (System.nanoTime() - start) * 1e-9,
                algorithm,
                GoalText.of(plan.goal()))
            .csv());
    out.stage(WIDTHS, BlockTables.widths(design, sized.design()).csv());
    NetlistFiles.stageModels(design.library(), out);
    List<String> written =
        new TimingFiles(sized.design(), List.of(sized.timing()), TimingFiles.USUAL_PATHS, 1)
            .stage(
                out,
                Stream.concat(
                        opened.conditions().stream(),
                        Stream.of(GoalText.of(plan.goal()) + ": " + outcome))
                    .toList());
    out.publish();
    console.show(BlockTables.summary(sized));
    console.say(design.block().name() + " is " + outcome + ".");
    console.say(
        "Wrote "
            + String.join(", ", netlist, RESULTS, WIDTHS, String.join(", ", written))
            + " to "
            + out);
    TimingFiles.reservation(sized.timing().gaps()).ifPresent(console::say);
    return console.reportTrouble(design.block().name(), sized.status(), sized.note())
        ? Main.CELL_FAILED
        : Main.DONE;
  }
}
