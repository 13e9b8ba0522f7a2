package org.cellsizer.cells;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.circuit.Cell;

/** Reads netlist text with the built-in 0.25 um models. */
public final class Samples {
  private Samples() {}

  public static DeviceCatalog catalog() {
    return Technology.load(
            Optional.empty(),
            new ProcessSettings()
                .addModels(
                    new ModelFile(SourceText.builtIn("generic-250nm.models"), Optional.empty())),
            List.of(),
            Map.of())
        .catalog();
  }

  public static Netlist netlist(String text) {
    return Netlist.read(List.of(SourceText.of("cells.sp", text)), Map.of());
  }

  public static Cell cell(String text, String name) {
    return netlist(text).flatten(name, catalog()).cell();
  }
}
