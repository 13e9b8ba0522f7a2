package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.LefFile;
import org.cellsizer.cells.technology.ProcessSettings;
import org.cellsizer.cells.technology.RowSize;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.cells.verilog.SpiceTranslation;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.delay.ngspice.Ngspice;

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
  private Optional<Path> ngspice = Optional.empty();
  private boolean hasModels;
  private Configuration configuration = Configuration.NONE;
  private boolean keepFootprint;
  private boolean keepWidths;
  private final LayoutSettings layout = new LayoutSettings();

  /** Adds a SPICE or CDL file, or a folder of them. */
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

  /**
   * Adds a compiled Verilog-A model for ngspice to load, in place of the technology's. It is native
   * code, and runs with the user's rights.
   */
  public LibraryRequest osdi(Path file) {
    process.addOsdi(file);
    return this;
  }

  /**
   * Names the ngspice that measures a Verilog-A transistor whose card states no polarity; unless
   * set, the one on the PATH.
   */
  public LibraryRequest ngspice(Path program) {
    ngspice = Optional.of(program);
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

  /** Lets no width change, so that only thresholds and lengths do. */
  public LibraryRequest keepWidths(boolean keep) {
    keepWidths = keep;
    return this;
  }

  /** Adds a LEF file: footprints start from its sizes, and fingers fold to what its row holds. */
  public LibraryRequest lef(Path file) {
    SourceText source = SourceText.read(file);
    layout.lefFiles.add(LefFile.read(source));
    layout.lefSources.add(source);
    return this;
  }

  /**
   * Gives the cells' layouts. Only widths that can be drawn in them are then chosen; see {@link
   * CellLibrary#drawn}.
   */
  public LibraryRequest gds(Path file) {
    layout.gds = Optional.of(file);
    return this;
  }

  /**
   * Names the program of Magic, which checks and extracts the layouts; unless set, the one on the
   * PATH.
   */
  public LibraryRequest magic(Path program) {
    layout.magic = Optional.of(program);
    return this;
  }

  /** Says whether fingers fold to the row of the LEF files; they do unless this is set. */
  public LibraryRequest foldToRow(boolean fold) {
    layout.foldsToRow = fold;
    return this;
  }

  /** Sets the distance between gates, for estimated footprints. */
  public LibraryRequest pitch(double length) {
    layout.sizes.put(RowSize.PITCH, length);
    return this;
  }

  /** Sets the height of a cell, for estimated footprints. */
  public LibraryRequest rowHeight(double length) {
    layout.sizes.put(RowSize.ROW_HEIGHT, length);
    return this;
  }

  /** Says where the parasitics come from; unless set, from the netlist alone. */
  public LibraryRequest parasitics(Parasitics source) {
    layout.parasitics = Optional.of(source);
    return this;
  }

  /** Has the parasitics estimated, with coefficients that are fitted to these extracted cells. */
  public LibraryRequest parasiticsFrom(Path netlist) {
    layout.extracted.add(netlist);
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
    List<SourceText> files = files();
    files.stream()
        .filter(SpiceTranslation::isVerilog)
        .findFirst()
        .ifPresent(
            file -> {
              throw new InputException(
                  file
                      + " is Verilog, which describes a block; use timing, simulate or optimize"
                      + " --top");
            });
    Loaded loaded = load(files);
    return library(loaded.technology(), loaded.netlist(), Optional.of(cells));
  }

  /**
   * Reads the files, of which those named like Verilog are that, and cuts one block into units.
   *
   * @param top its name; if there is none, the one module or subcircuit that no other calls
   */
  public BlockDesign openBlock(Optional<String> top) {
    if (layout.estimatesParasitics()) {
      throw new InputException(
          "parasitics are estimated for the cells of a library, not for a block; give the block"
              + " extracted cells, and its wires with --spef or --wire-load");
    }
    Map<Boolean, List<SourceText>> byLanguage =
        files().stream().collect(Collectors.partitioningBy(SpiceTranslation::isVerilog));
    Loaded loaded = load(byLanguage.getOrDefault(false, List.of()));
    CellLibrary spice = library(loaded.technology(), loaded.netlist(), Optional.empty());
    Map<String, Optional<SpiceTranslation.CellPins>> pins = new HashMap<>();
    Optional<SpiceTranslation> verilog =
        Optional.of(byLanguage.getOrDefault(true, List.of()))
            .filter(files -> !files.isEmpty())
            .map(
                files ->
                    new SpiceTranslation(
                        files, name -> pins.computeIfAbsent(name, unused -> pinsOf(spice, name))));
    CellLibrary whole =
        verilog
            .map(
                own ->
                    library(
                        loaded.technology(),
                        Netlist.read(
                            Stream.concat(
                                    loaded.netlist().files().stream(),
                                    Stream.of(SourceText.of("the Verilog as SPICE", own.text())))
                                .toList(),
                            environment,
                            true),
                        Optional.empty()))
            .orElse(spice);
    List<String> tops = verilog.map(SpiceTranslation::tops).orElseGet(loaded.netlist()::uncalled);
    String name =
        top.or(() -> tops.stream().findFirst().filter(unused -> tops.size() == 1))
            .orElseThrow(
                () ->
                    new InputException(
                        "the netlists have "
                            + tops.size()
                            + " blocks that nothing calls; name one with --top"));
    String subcircuit = verilog.map(own -> own.subcircuitOf(name)).orElse(name);
    return new BlockDesign(
        new BlockDesign.Reading(whole, rails(), this::settings, verilog),
        whole.editor(),
        whole.allNames().stream()
            .filter(subcircuit::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--top "
                            + name
                            + " is no module and no subcircuit; "
                            + Spelling.hint(name, whole.allNames())
                            + "give one of the netlists")));
  }

  private Optional<SpiceTranslation.CellPins> pinsOf(CellLibrary library, String name) {
    return library.allNames().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(
            own -> {
              Cell cell = library.editor().flatten(own).cell();
              return SpiceTranslation.CellPins.of(
                  cell, CellRecognizer.recognize(cell, rails(), settings(own).hints()).roles());
            });
  }

  private record Loaded(Technology technology, Netlist netlist) {}

  private List<SourceText> files() {
    return netlists.stream()
        .flatMap(given -> NetlistFolder.expand(given).stream())
        .distinct()
        .map(SourceText::read)
        .toList();
  }

  private Loaded load(List<SourceText> files) {
    Optional<Netlist> given =
        files.isEmpty() ? Optional.empty() : Optional.of(Netlist.read(files, environment));
    boolean processUnknown = technology.isEmpty() && !hasModels;
    if (processUnknown
        && process.get(ProcessSettings.Key.VDD).isPresent()
        && given.filter(Netlist::namesModels).isPresent()) {
      files.forEach(deck -> process.addModels(new ModelFile(deck, Optional.empty())));
      hasModels = true;
    }
    process.measureWith(
        Ngspice.polarities(
            new SimulatorSettings(
                SimulatorSettings.NGSPICE,
                ngspice,
                Optional.empty(),
                SimulatorSettings.USUAL_TIME)));
    Technology loaded =
        Technology.load(
            processUnknown && files.isEmpty() ? Optional.of(Technology.DEFAULT) : technology,
            process,
            corners,
            environment);
    return new Loaded(
        loaded, given.orElseGet(() -> Netlist.read(List.of(loaded.builtInLibrary()), environment)));
  }

  private CellLibrary library(Technology loaded, Netlist netlist, Optional<List<Glob>> selection) {
    return new CellLibrary(
        loaded,
        netlist,
        selection,
        new CellLibrary.Rules(
            rails(), configuration, this::settings, layout.under(new LayoutSettings())),
        environment);
  }

  private RailNames rails() {
    return new RailNames(List.copyOf(supplies), List.copyOf(grounds));
  }

  private CellSettings settings(String cell) {
    CellSettings own = configuration.of(cell, keepFootprint);
    return keepWidths
        ? new CellSettings(
            own.hints(), new LayoutRules(false, List.of(new Glob("*")), List.of(), List.of()))
        : own;
  }
}
