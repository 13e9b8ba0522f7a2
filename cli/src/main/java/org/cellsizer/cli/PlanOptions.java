package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cli.plan.DesignGoals;
import org.cellsizer.cli.plan.Key;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.core.technology.WidthRules;
import org.cellsizer.timing.design.DesignGoal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options that can differ from cell to cell. {@link Main} adds the flag of each {@link Key}.
 */
final class PlanOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--goals",
      paramLabel = "FILE.csv",
      description = "A table of settings for single cells; later rows win.")
  private @Nullable Path goalTable;

  Plans read(LibraryOptions library) {
    return new Plans(
        Objects.requireNonNull(command).commandLine().getParseResult(),
        Optional.ofNullable(goalTable),
        library.usualGoals());
  }

  /** The goal of a run for designs, if one is given. */
  Optional<DesignGoal> forDesigns() {
    if (goalTable != null) {
      throw new InputException("--goals is for cells; leave it out with --design");
    }
    return DesignGoals.read(Objects.requireNonNull(command).commandLine().getParseResult());
  }

  /** States the widths and the aim, so that no default goes unseen. */
  static String announce(Console console, CellLibrary library, Plans plans, String aim) {
    long special = plans.cellsWithTheirOwn(library);
    String line =
        widths(library)
            + "; "
            + aim
            + (special == 0 ? "" : "; own settings for " + Console.count(special, "cell"));
    console.say(line);
    return line;
  }

  /** The sizes that the selected cells may take. */
  static String widths(CellLibrary library) {
    WidthRules rules = library.widthRules();
    boolean hasFins =
        library
            .recognized()
            .flatMap(cell -> cell.flat().cell().transistors().stream())
            .anyMatch(each -> each.kind().fins().isPresent());
    return widths(
        rules.bounds() + " in steps of " + Quantity.LENGTH.format(rules.grid()),
        hasFins ? library.sizable() : List.of());
  }

  /** The sizes that some cells may take, given the words for their planar transistors. */
  static String widths(String planar, List<SizableCell> cells) {
    List<WidthGroup> groups = cells.stream().flatMap(cell -> cell.groups().stream()).toList();
    LongSummaryStatistics fins =
        groups.stream()
            .flatMap(
                group ->
                    group.kind().fins().stream()
                        .flatMap(
                            own ->
                                Stream.of(group.reach().min(), group.reach().max())
                                    .map(own::count)))
            .mapToLong(Math::round)
            .summaryStatistics();
    return fins.getCount() == 0
        ? "Widths " + planar
        : "Whole fins, "
            + fins.getMin()
            + " to "
            + fins.getMax()
            + " in a finger"
            + (fins.getCount() < 2L * groups.size() ? ", and planar widths " + planar : "");
  }
}
