package org.cellsizer.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.TimingFiles;
import org.cellsizer.core.InputException;
import org.cellsizer.timing.analysis.BlockTiming;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times a block. */
@Command(
    name = "timing",
    description =
        "Time a block at transistor level, and write its slacks, worst paths, budgets and"
            + " report.html.")
final class TimingCommand implements Callable<Integer> {
  private final Console console;
  @Mixin private LibraryOptions libraryOptions;
  @Mixin private BlockOptions blockOptions;

  @Option(
      names = "--paths",
      paramLabel = "K",
      description = "The worst paths to report, for setup and for hold (default 10).")
  private int paths = TimingFiles.USUAL_PATHS;

  @Option(
      names = "--paths-per-endpoint",
      paramLabel = "N",
      description = "The most of them that end at one pin (default 1).")
  private int pathsPerEndpoint = 1;

  @Mixin private SimulationOptions simulationOptions;

  TimingCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (paths < 1 || pathsPerEndpoint < 1) {
      throw new InputException("--paths and --paths-per-endpoint take 1 or more");
    }
    BlockOptions.Opened opened = blockOptions.open(libraryOptions, simulationOptions, console);
    OutputFolder out = libraryOptions.output(opened.design().library(), TimingFiles.NAMES, console);
    List<BlockTiming> corners =
        opened.sizer().benches().stream()
            .map(bench -> opened.timer().time(opened.design(), bench))
            .toList();
    corners.stream()
        .flatMap(timing -> timing.warnings().stream())
        .distinct()
        .forEach(console::warn);
    TimingFiles files = new TimingFiles(opened.design(), corners, paths, pathsPerEndpoint);
    List<String> written = files.stage(out, opened.conditions());
    out.publish();
    console.show(files.summary());
    files.verdict().forEach(console::say);
    console.say("Wrote " + String.join(", ", written) + " to " + out);
    return Main.DONE;
  }
}
