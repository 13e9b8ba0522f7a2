package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.DrawnLibrary;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.cli.output.LayoutFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.core.InputException;
import org.cellsizer.core.sizing.SizingResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that have the sized cells drawn in their layouts. */
final class GdsOptions {
  @Option(
      names = "--gds",
      paramLabel = "FILE",
      description =
          "The cells' layouts. Only widths that can be drawn in them are chosen, and they are"
              + " written to sized.gds.")
  private @Nullable Path gds;

  @Option(
      names = "--magic",
      paramLabel = "PROGRAM",
      description = "Magic, which checks and extracts the layouts, if it is not on the PATH.")
  private @Nullable Path magic;

  /** Refuses what cannot be drawn in place. */
  void check(Invocation invocation) {
    if (gds == null && magic != null) {
      throw new InputException("--magic checks layouts; add --gds FILE");
    }
    for (String option :
        gds == null ? List.<String>of() : List.of("--vt", "--drive", "--max-finger")) {
      OptionSpec spec = invocation.spec().findOption(option);
      Object value = spec == null ? null : spec.getValue();
      if (value != null && !List.of().equals(value)) {
        throw new InputException(
            option + " needs new layouts, and --gds only resizes those that there are; keep one");
      }
    }
  }

  boolean isGiven() {
    return gds != null;
  }

  void applyTo(LibraryRequest request) {
    Optional.ofNullable(gds).ifPresent(request::gds);
    Optional.ofNullable(magic).ifPresent(request::magic);
  }

  /** The files that may be written. */
  Stream<String> names() {
    return LayoutFiles.NAMES.stream().filter(unused -> isGiven());
  }

  /** Draws a sized library and stages its files, if it has layouts. */
  static Optional<DrawnLibrary> stage(
      CellLibrary sized,
      List<SizingResult> results,
      CellSizer sizer,
      OutputFolder out,
      Console console) {
    Optional<DrawnLibrary> drawn = sized.drawn(sizer.settings().jobs());
    drawn.ifPresent(own -> console.say(LayoutFiles.stage(own, results, out)));
    return drawn;
  }

  /** Some names of files, without those of layouts that were not written after all. */
  static Stream<String> written(List<String> names, Optional<DrawnLibrary> drawn) {
    return names.stream()
        .filter(
            name ->
                !LayoutFiles.NAMES.contains(name)
                    || drawn.map(LayoutFiles::names).orElse(List.of()).contains(name));
  }
}
