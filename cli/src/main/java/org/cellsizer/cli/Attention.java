package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.batch.Batch;
import org.cellsizer.batch.CellResult;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/** The close of a batch: the cells that the user should look at, each with the reason. */
final class Attention {
  private Attention() {}

  /** Why a cell of the library needs attention; empty if it does not. */
  static Function<CellResult, String> reasons(CellLibrary library) {
    Set<String> unknown =
        library
            .recognized()
            .filter(cell -> cell.logic().kind() == CellKind.UNKNOWN)
            .map(LibraryCell::name)
            .collect(Collectors.toSet());
    return result -> unknown.contains(result.cell()) ? "not understood" : reason(result);
  }

  private static String reason(CellResult result) {
    if (result.status() == Status.FAILED || result.status() == Status.INFEASIBLE) {
      return result.status().label();
    } else if (result.status() == Status.UNCHANGED && result.search().refused()) {
      return SizingResult.REFUSED;
    } else if (result.note().contains(SizingResult.DISAGREEMENT)) {
      return SizingResult.DISAGREEMENT;
    }
    return result
        .search()
        .stopped()
        .filter(stopped -> stopped.isBudget() || stopped == StopReason.NUMERICAL_FAILURE)
        .map(
            stopped ->
                stopped.isBudget()
                    ? "stopped by --" + stopped.label()
                    : "a search met a numerical failure")
        .orElse("");
  }

  /** Names them, and says whether any failed or is infeasible. */
  static boolean report(Console console, CellLibrary library, List<CellResult> results) {
    Function<CellResult, String> reasons = reasons(library);
    Map<String, List<String>> byReason = new TreeMap<>();
    long unfinished = 0;
    boolean troubled = false;
    for (CellResult result : results) {
      if (result.note().equals(Batch.UNFINISHED)) {
        unfinished++;
      } else {
        troubled |= console.reportTrouble(result.cell(), result.status(), result.note());
        byReason
            .computeIfAbsent(reasons.apply(result), unused -> new ArrayList<>())
            .add(result.cell());
      }
    }
    byReason.remove("");
    byReason.forEach(
        (reason, cells) ->
            console.say("Needs attention, " + reason + ": " + String.join(", ", cells)));
    if (unfinished > 0) {
      console.say(
          "Stopped with "
              + Console.count(unfinished, "cell")
              + " not finished; the same command goes on from here.");
    }
    return troubled || unfinished > 0;
  }
}
