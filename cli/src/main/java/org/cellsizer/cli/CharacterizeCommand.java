package org.cellsizer.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.output.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Writes the Liberty and Verilog views of the cells as they are. */
@Command(
    name = "characterize",
    description = "Measure each cell over slew and load, and write library.lib and library.v.")
final class CharacterizeCommand implements Callable<Integer> {
  private final Console console;
  @Mixin private LibraryOptions libraryOptions;
  @Mixin private ViewOptions viewOptions;
  @Mixin private VerifyOption verifyOption;
  @Mixin private SimulationOptions simulationOptions;

  CharacterizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    viewOptions.request();
    CellLibrary library = libraryOptions.open(console);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    if (!sizer.surroundings().cells().isEmpty()) {
      console.warn(
          "tables are measured behind ramps and on capacitors, so --driver and --load fo4 play no"
              + " part");
    }
    Optional<String> verifier = verifyOption.applyTo(sizer, cell -> new CellPlan(), console);
    OutputFolder out = libraryOptions.output(library, viewOptions.files(library), console);
    boolean whole = viewOptions.stage(library, sizer, verifier, out, console);
    out.publish();
    console.say("Wrote " + String.join(", ", viewOptions.files(library)) + " to " + out);
    return console.reportFaults(library) || !whole ? Main.CELL_FAILED : Main.DONE;
  }
}
