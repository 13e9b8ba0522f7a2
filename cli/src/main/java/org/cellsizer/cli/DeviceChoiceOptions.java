package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.ThresholdPairs;
import org.cellsizer.cli.plan.Assignment;
import org.cellsizer.cli.plan.UsualGoals;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;
import picocli.CommandLine.Option;

/** The options that let transistors change more than their widths. */
final class DeviceChoiceOptions {
  private static final int MOST_LENGTHS = 8;

  @Option(
      names = "--vt",
      paramLabel = "LOW=HIGH",
      description =
          "Let transistors move to a model that leaks less; repeatable. The goal of a cell is then"
              + " least leakage for under 1 %% more delay.")
  private List<String> thresholdPairs = new ArrayList<>();

  @Option(
      names = "--lengths",
      paramLabel = "L,L,...",
      description =
          "Let transistors take one of these gate lengths, like 50nm,55nm,60nm. The goal of a cell"
              + " is then as for --vt, with up to 10 %% more energy, area and input-cap.")
  private List<String> lengthTexts = new ArrayList<>();

  /** Whether there are lengths to choose. Layouts keep theirs. */
  private boolean choosesLengths;

  /** Checks the options, before anything is read. */
  void check(GdsOptions gds, Console console) {
    choosesLengths = !lengths().isEmpty() && !gds.isGiven();
    if (!lengthTexts.isEmpty() && gds.isGiven()) {
      console.warn(
          "--lengths is passed over, for --gds resizes layouts in place and their gates stay");
    }
  }

  private List<Double> lengths() {
    List<Double> lengths =
        Values.items(lengthTexts)
            .map(text -> Quantity.LENGTH.parse(text.strip(), "--lengths"))
            .distinct()
            .toList();
    if (lengths.size() > MOST_LENGTHS) {
      throw new InputException(
          "--lengths: each length is calibrated by itself, so give at most " + MOST_LENGTHS);
    }
    return lengths;
  }

  /** A plan with the usual goal of these options in place of the standard one. */
  CellPlan adapt(CellPlan plan, UsualGoals usual) {
    return (choosesLengths || !thresholdPairs.isEmpty()) && usual.isStandard(plan)
        ? plan.goal(usual.leastLeakage(choosesLengths))
        : plan;
  }

  Thresholds thresholds(CellLibrary library) {
    return ThresholdPairs.of(
        Values.items(thresholdPairs)
            .map(text -> Assignment.parse(text, "--vt", "nch_lvt=nch_hvt"))
            .collect(Collectors.toMap(Assignment::name, Assignment::value, (first, last) -> last)),
        library.technology());
  }

  /** Sets them on a sizer, and refuses a length that none of its cells has or can take. */
  void applyTo(CellSizer sizer, CellLibrary library, Supplier<List<SizableCell>> cells) {
    List<Double> lengths = lengths();
    sizer.thresholds(thresholds(library)).lengths(lengths);
    if (choosesLengths) {
      requireReached(lengths, cells.get());
    }
  }

  private static void requireReached(List<Double> lengths, List<SizableCell> cells) {
    DeviceChoices choices = new DeviceChoices(Thresholds.NONE, new GateLengths(lengths));
    List<Double> reached =
        cells.stream()
            .flatMap(cell -> choices.of(cell).everyKind())
            .flatMap(cell -> cell.groups().stream())
            .map(group -> group.kind().length())
            .distinct()
            .toList();
    for (double length : lengths) {
      if (!reached.isEmpty() && reached.stream().noneMatch(Interval.of(length)::contains)) {
        throw new InputException(
            "--lengths "
                + Quantity.LENGTH.format(length)
                + ": no transistor can take it, for the models' bins do not cover it or all gates"
                + " are longer than the list; list the cells' own length too, and lengths that the"
                + " models cover");
      }
    }
  }
}
