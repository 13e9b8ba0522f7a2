package org.cellsizer.cli.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cells.spice.SourceText;

/** The names of exported netlists, and the built-in models that go beside them. */
public final class NetlistFiles {
  private static final Pattern EXTENSION = Pattern.compile("\\.([^./\\\\]+)$");

  private NetlistFiles() {}

  /** A stem with the extension of the first input. */
  public static String name(CellLibrary library, String stem) {
    Matcher extension = EXTENSION.matcher(library.files().get(0).name());
    return stem + "." + (extension.find() ? extension.group(1) : "spice");
  }

  public static Stream<String> modelNames(CellLibrary library) {
    return library.technology().shippedModels().stream().map(SourceText::name);
  }

  /** Writes the built-in models, and with them all that is staged. */
  public static void writeModels(CellLibrary library, OutputFolder out) {
    stageModels(library, out);
    out.publish();
  }

  /** Stages the built-in models, and the files that the netlist includes by relative names. */
  public static void stageModels(CellLibrary library, OutputFolder out) {
    library.companions().forEach((name, file) -> out.stageCopy(name, file.encode(file.text())));
    library
        .technology()
        .shippedModels()
        .forEach(file -> out.stage(file.name(), file.encode(file.text())));
  }
}
