package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cli.plan.DesignGoals;
import org.cellsizer.cli.plan.Key;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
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
    Set<Boolean> withFins =
        library
            .recognized()
            .flatMap(cell -> cell.flat().cell().transistors().stream())
            .map(each -> each.kind().fins().isPresent())
            .collect(Collectors.toSet());
    WidthRules rules = library.widthRules();
    String planar = rules.bounds() + " in steps of " + Quantity.LENGTH.format(rules.grid());
    if (!withFins.contains(true)) {
      return "Widths " + planar;
    }
    LongSummaryStatistics fins =
        library.sizable().stream()
            .flatMap(cell -> cell.groups().stream())
            .flatMap(
                group ->
                    group.kind().fins().stream()
                        .flatMap(
                            own ->
                                Stream.of(group.reach().min(), group.reach().max())
                                    .map(own::count)))
            .mapToLong(Math::round)
            .summaryStatistics();
    return "Whole fins"
        + (fins.getCount() == 0
            ? ""
            : ", " + fins.getMin() + " to " + fins.getMax() + " in a finger")
        + (withFins.contains(false) ? ", and planar widths " + planar : "");
  }
}
