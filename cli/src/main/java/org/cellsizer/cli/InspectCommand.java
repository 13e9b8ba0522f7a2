package org.cellsizer.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cli.output.CellTables;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.core.logic.CellKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Says what each cell is. */
@Command(
    name = "inspect",
    description = "Say what each cell is, and write cells.csv. Needs no simulator and no models.")
final class InspectCommand implements Callable<Integer> {
  private static final String CELLS = "cells.csv";

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;

  InspectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    CellLibrary library = libraryOptions.open(console);
    OutputFolder out = libraryOptions.output(library, List.of(CELLS), console);
    out.write(CELLS, CellTables.cells(library).csv());
    console.show(CellTables.summary(library));
    Map<CellKind, Long> kinds =
        library
            .recognized()
            .collect(
                Collectors.groupingBy(
                    cell -> cell.logic().kind(), TreeMap::new, Collectors.counting()));
    console.say(
        Console.count(library.cells().size(), "cell")
            + kinds.entrySet().stream()
                .map(kind -> ", " + kind.getValue() + " " + kind.getKey().label())
                .collect(Collectors.joining())
            + ".");
    console.say("Wrote " + CELLS + " to " + out);
    return console.reportFaults(library) ? Main.CELL_FAILED : Main.DONE;
  }
}
