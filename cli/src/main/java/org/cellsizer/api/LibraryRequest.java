package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.Glob;

/** Says which cells to read, in which process. With nothing set it is the built-in library. */
public final class LibraryRequest {
  private final List<Path> netlists = new ArrayList<>();
  private final ProcessSettings process = new ProcessSettings();
  private final List<String> corners = new ArrayList<>();
  private final List<Glob> cells = new ArrayList<>();
  private final List<Glob> supplies = new ArrayList<>();
  private final List<Glob> grounds = new ArrayList<>();
  private Optional<String> technology = Optional.empty();
  private Map<String, String> environment = System.getenv();
  private boolean hasModels;
  private Configuration configuration = Configuration.NONE;
  private boolean keepFootprint;

  /** Adds a SPICE or CDL file. */
  public LibraryRequest netlist(Path file) {
    netlists.add(file);
    return this;
  }

  /** Names a built-in technology or a TOML file. */
  public LibraryRequest technology(String nameOrFile) {
    technology = Optional.of(nameOrFile);
    return this;
  }

  /** Adds a model file, as {@code FILE} or {@code FILE:SECTION}. */
  public LibraryRequest models(String file) {
    process.addModels(ModelFile.parse(file, Path::of));
    hasModels = true;
    return this;
  }

  /** Sets a number of the process or the bench, in SI units or degrees Celsius. */
  public LibraryRequest set(ProcessSettings.Key key, double value) {
    process.set(key, value);
    return this;
  }

  /** Says which model a device name in the netlist stands for. */
  public LibraryRequest alias(String name, String model) {
    process.alias(name, model);
    return this;
  }

  /** Adds a corner, as {@code NAME}, {@code NAME:VDD} or {@code NAME:VDD:TEMP}. */
  public LibraryRequest corner(String corner) {
    corners.add(corner);
    return this;
  }

  /** Selects the cells that match a glob. Without any, all are selected. */
  public LibraryRequest select(String glob) {
    cells.add(new Glob(glob));
    return this;
  }

  /** Declares the nets that match a glob to be supplies. */
  public LibraryRequest supply(String glob) {
    supplies.add(new Glob(glob));
    return this;
  }

  /** Declares the nets that match a glob to be grounds. */
  public LibraryRequest ground(String glob) {
    grounds.add(new Glob(glob));
    return this;
  }

  /** Reads a file with hints and layout rules for single cells. */
  public LibraryRequest configuration(Path file) {
    return configuration(Configuration.read(SourceText.read(file)));
  }

  /** Gives hints and layout rules for single cells. */
  public LibraryRequest configuration(Configuration sections) {
    configuration = sections;
    return this;
  }

  /** Lets no finger grow beyond its cell's widest of the same polarity. */
  public LibraryRequest keepFootprint(boolean keep) {
    keepFootprint = keep;
    return this;
  }

  /** Gives the variables, such as {@code PDK_ROOT}, in place of this process's own. */
  public LibraryRequest environment(Map<String, String> variables) {
    environment = Map.copyOf(variables);
    return this;
  }

  /**
   * Reads the files and recognises the selected cells.
   *
   * @throws InputException for any fault that is not confined to one cell
   */
  public CellLibrary open() {
    List<SourceText> files = netlists.stream().distinct().map(SourceText::read).toList();
    Optional<Netlist> given =
        files.isEmpty() ? Optional.empty() : Optional.of(Netlist.read(files, environment));
    boolean processUnknown = technology.isEmpty() && !hasModels;
    if (processUnknown
        && process.get(ProcessSettings.Key.VDD).isPresent()
        && given.filter(Netlist::namesModels).isPresent()) {
      files.forEach(deck -> process.addModels(new ModelFile(deck, Optional.empty())));
      hasModels = true;
    }
    Technology loaded =
        Technology.load(
            processUnknown && files.isEmpty() ? Optional.of(Technology.DEFAULT) : technology,
            process,
            corners,
            environment);
    Netlist netlist =
        given.orElseGet(() -> Netlist.read(List.of(loaded.builtInLibrary()), environment));
    return new CellLibrary(
        loaded,
        netlist,
        cells,
        new RailNames(List.copyOf(supplies), List.copyOf(grounds)),
        configuration,
        keepFootprint,
        environment);
  }
}
