package org.cellsizer.cells.technology;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.layout.DrawingRules;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.technology.LayoutEffects;

/**
 * A technology as its TOML file describes it.
 *
 * @param section the section to take from model files that name none
 * @param devices the transistors for the built-in library, if the file names them
 */
record TechnologyFile(
    String name,
    ProcessSettings settings,
    Optional<String> section,
    Map<String, NamedCorner> corners,
    String modelPrefix,
    List<Glob> fixedModels,
    Optional<BuiltInLibrary.Devices> devices,
    Map<RowSize, Double> rowSizes,
    Map<ParasiticTerm, Double> parasitics,
    Optional<LayoutEffects> layoutEffects,
    Optional<DrawingRules> drawing,
    Optional<Supplier<MagicSettings>> magic) {

  static final List<String> BUILT_IN =
      List.of("generic-250nm", "generic-700nm", "sky130", "ihp-sg13g2", "gf180");

  /** No technology: options say all that is known. */
  static final TechnologyFile NONE =
      new TechnologyFile(
          "",
          new ProcessSettings(),
          Optional.empty(),
          Map.of(),
          "",
          List.of(),
          Optional.empty(),
          Map.of(),
          Map.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  /** A corner that the file spells out. */
  record NamedCorner(ProcessSettings settings, Optional<String> section) {}

  /** A built-in technology by its name, or a file. */
  static TechnologyFile load(
      String nameOrPath, Map<String, String> environment, boolean withModels) {
    String name = nameOrPath.toLowerCase(Locale.ROOT);
    if (BUILT_IN.contains(name)) {
      return new TechnologyReader(SourceText.builtIn(name + ".toml"), environment, withModels)
          .read(name);
    }
    Path path = Path.of(nameOrPath);
    if (!Files.exists(path)) {
      throw new InputException(
          "--tech "
              + nameOrPath
              + ": no such technology or file; give "
              + String.join(", ", BUILT_IN)
              + " or a TOML file");
    }
    return new TechnologyReader(SourceText.read(path), environment, withModels)
        .read(path.getFileName().toString().replaceFirst("\\.toml$", ""));
  }
}
