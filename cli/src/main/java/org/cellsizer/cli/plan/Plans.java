package org.cellsizer.cli.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import picocli.CommandLine.ParseResult;

/**
 * The plan of each cell. From the weakest to the strongest: the top of the configuration, a
 * profile, the configuration's sections, the flags, and the rows of the goal table.
 */
public final class Plans {
  private final Layer common;
  private final List<Layer> sections;
  private final Layer flags = Layer.forAll("");
  private final List<Layer> rows;
  private final UsualGoals usualGoals;

  /** Reads and checks all settings of a command. */
  public Plans(ParseResult command, Optional<Path> goalTable) {
    this(command, goalTable, new UsualGoals(false, false));
  }

  /** The same with other goals for the cells whose goal is not spelled out. */
  public Plans(ParseResult command, Optional<Path> goalTable, UsualGoals usualGoals) {
    this.usualGoals = usualGoals;
    Optional<ConfigFile> file = ConfigFile.of(command);
    common = file.map(ConfigFile::common).orElse(Layer.forAll(""));
    sections = file.map(ConfigFile::sections).orElse(List.of());
    for (Key key : Key.values()) {
      if (command.hasMatchedOption(key.flag())) {
        flags.set(
            key,
            String.join(",", command.matchedOption(key.flag()).originalStringValues()),
            key.flag());
      }
    }
    flags.checked();
    rows = goalTable.map(path -> GoalTable.read(SourceText.read(path))).orElse(List.of());
  }

  /** The plan of a cell that no section and no row names. */
  public CellPlan usual(Optional<Profile> profile) {
    if (profile.isPresent() && givesObjective(flags)) {
      throw new InputException(
          "--profile has an objective of its own; leave out --minimize and --weights, or the"
              + " profile");
    }
    return plan(profile, Stream.of(flags));
  }

  /**
   * The plan of each cell, by its name. A derived cell starts from that of the one it came from.
   */
  public Function<String, CellPlan> forCells(CellLibrary library, Optional<Profile> profile) {
    return cell -> {
      List<Layer> own = matching(library, cell).toList();
      String place =
          own.stream()
              .map(Layer::place)
              .filter(each -> !each.isEmpty())
              .reduce((a, b) -> b)
              .orElse("");
      return place.isEmpty()
          ? plan(profile, own.stream())
          : Values.at(place, () -> plan(profile, own.stream()));
    };
  }

  /** How many of the selected cells have settings of their own. */
  public long cellsWithTheirOwn(CellLibrary library) {
    return library.cells().stream()
        .filter(
            cell ->
                matching(library, cell.name())
                    .anyMatch(layer -> !layer.equals(flags) && !layer.isEmpty()))
        .count();
  }

  /** What the user may have meant otherwise. */
  public List<String> warnings(CellLibrary library) {
    List<String> warnings = new ArrayList<>();
    for (Layer row : rows) {
      if (library.allNames().stream().noneMatch(row.cells()::matches)) {
        warnings.add(row.place() + ": " + row.cells().text() + " matches no cell");
      }
    }
    for (Layer section : sections) {
      section
          .places()
          .forEach(
              (key, place) -> {
                boolean objective = key == Key.MINIMIZE || key == Key.WEIGHTS;
                if (objective
                    ? givesObjective(flags)
                    : (!key.takesAssignments() && flags.places().containsKey(key))) {
                  warnings.add(place + " is outranked by a flag");
                }
              });
    }
    return warnings;
  }

  private static boolean givesObjective(Layer layer) {
    return layer.places().containsKey(Key.MINIMIZE) || layer.places().containsKey(Key.WEIGHTS);
  }

  private Stream<Layer> matching(CellLibrary library, String cell) {
    return Stream.of(sections, List.of(flags), rows)
        .flatMap(List::stream)
        .filter(
            layer -> layer.cells().matches(cell) || layer.cells().matches(library.originOf(cell)));
  }

  private CellPlan plan(Optional<Profile> profile, Stream<Layer> stronger) {
    Draft draft = new Draft();
    common.applyTo(draft);
    profile.ifPresent(own -> usualGoals.layerOf(own).applyTo(draft));
    stronger.forEachOrdered(layer -> layer.applyTo(draft));
    return draft.finish(usualGoals.standard());
  }
}
