package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cellsizer.cli.output.CouplingFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.TimingFiles;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.coupling.Crosstalk;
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

  @Option(
      names = "--coupling",
      description =
          "Let the SPEF file's coupling capacitors change delays, and check the glitches that they"
              + " cause (default grounded).")
  private boolean coupling;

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
    OutputFolder out =
        libraryOptions.output(
            opened.design().library(),
            Stream.concat(
                    TimingFiles.NAMES.stream(),
                    CouplingFiles.NAMES.stream().filter(unused -> coupling))
                .toList(),
            console);
    List<Bench> benches = opened.sizer().benches();
    List<Crosstalk> coupled =
        benches.stream()
            .filter(unused -> coupling)
            .map(bench -> opened.timer().timeCoupled(opened.design(), bench))
            .toList();
    List<BlockTiming> corners =
        coupling
            ? coupled.stream().map(Crosstalk::timing).toList()
            : benches.stream().map(bench -> opened.timer().time(opened.design(), bench)).toList();
    corners.stream()
        .flatMap(timing -> timing.warnings().stream())
        .distinct()
        .forEach(console::warn);
    TimingFiles files = new TimingFiles(opened.design(), corners, paths, pathsPerEndpoint);
    Optional<CouplingFiles> noise =
        Optional.of(coupled).filter(unused -> coupling).map(CouplingFiles::new);
    List<String> written =
        new ArrayList<>(
            files.stage(
                out,
                Stream.concat(
                        opened.conditions().stream(),
                        noise.map(own -> "With coupling. " + own.verdict()).stream())
                    .toList()));
    noise.ifPresent(own -> written.addAll(own.stage(out)));
    out.publish();
    console.show(files.summary());
    files.verdict().forEach(console::say);
    noise.map(CouplingFiles::verdict).ifPresent(console::say);
    console.say("Wrote " + String.join(", ", written) + " to " + out);
    TimingFiles.reservation(corners.get(0).gaps()).ifPresent(console::say);
    return Main.DONE;
  }
}
