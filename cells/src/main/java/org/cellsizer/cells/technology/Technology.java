package org.cellsizer.cells.technology;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.models.OsdiFiles;
import org.cellsizer.cells.netlist.DeviceCatalog;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.layout.DrawingRules;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.LayoutEffects;
import org.cellsizer.core.technology.WidthRules;

/** A process, ready to use: a technology file and options merged, and the models read. */
public final class Technology {

  /** The technology of the built-in library when none is named. */
  public static final String DEFAULT = "generic-250nm";

  private static final double ROOM_TEMPERATURE = 25;
  private static final double USUAL_LOAD = 10e-15;
  private static final double USUAL_SLEW = 100e-12;

  private record ReadCorner(String name, ModelLibrary models, ProcessSettings settings) {}

  private final TechnologyFile file;
  private final ProcessSettings options;
  private final ProcessSettings merged;
  private final Map<String, String> environment;
  private final OsdiFiles osdi;
  private final List<ReadCorner> corners = new ArrayList<>();

  private Technology(
      TechnologyFile file,
      ProcessSettings options,
      List<String> cornerNames,
      Map<String, String> environment) {
    this.file = file;
    this.options = options;
    this.merged = options.over(file.settings());
    this.environment = environment;
    this.osdi = options.osdiOver(file.settings());
    if (cornerNames.isEmpty() && !merged.models().isEmpty()) {
      corners.add(read("", merged, file.section(), false));
    }
    cornerNames.stream().distinct().forEach(name -> corners.add(readNamed(name)));
  }

  /**
   * Loads a process.
   *
   * @param technology a built-in technology's name or a TOML file
   * @param options what outranks the technology
   * @param corners each {@code NAME}, {@code NAME:VDD} or {@code NAME:VDD:TEMP}; none for the usual
   *     one
   */
  public static Technology load(
      Optional<String> technology,
      ProcessSettings options,
      List<String> corners,
      Map<String, String> environment) {
    TechnologyFile file =
        technology
            .map(name -> TechnologyFile.load(name, environment, options.models().isEmpty()))
            .orElse(TechnologyFile.NONE);
    return new Technology(file, options, corners, environment);
  }

  private ReadCorner readNamed(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length > 3 || parts[0].isEmpty()) {
      throw new InputException("--corner " + text + ": write NAME, NAME:VDD or NAME:VDD:TEMP");
    }
    ProcessSettings own = new ProcessSettings();
    List<ProcessSettings.Key> keys = List.of(ProcessSettings.Key.VDD, ProcessSettings.Key.TEMP);
    for (int i = 1; i < parts.length; i++) {
      if (!parts[i].isEmpty()) {
        own.set(keys.get(i - 1), keys.get(i - 1).parse(parts[i], "--corner " + text));
      }
    }
    TechnologyFile.NamedCorner named = file.corners().get(parts[0]);
    if (named != null) {
      return read(
          text,
          own.over(options).over(named.settings()).over(file.settings()),
          named.section().or(file::section),
          named.section().isPresent());
    }
    boolean sectioned = merged.models().stream().anyMatch(models -> !models.sections().isEmpty());
    if (!sectioned && !parts[0].equals("nominal")) {
      throw new InputException(
          "--corner "
              + text
              + ": the models have no sections; use "
              + Stream.concat(Stream.of("nominal"), file.corners().keySet().stream())
                  .collect(Collectors.joining(", "))
              + ", or define the corner in a technology file");
    }
    boolean nominal =
        parts[0].equals("nominal")
            && merged.models().stream().noneMatch(models -> models.sections().contains("nominal"));
    return read(text, own.over(merged), nominal ? file.section() : Optional.of(parts[0]), !nominal);
  }

  /**
   * The section goes to sectioned files that name none and, if it {@code replaces}, to all that
   * have it.
   */
  private ReadCorner read(
      String name, ProcessSettings settings, Optional<String> section, boolean replaces) {
    boolean anyHasIt = settings.models().stream().anyMatch(models -> hasSection(models, section));
    List<ModelFile> files = new ArrayList<>();
    for (ModelFile models : settings.models()) {
      boolean open = replaces || models.section().isEmpty();
      boolean takesIt =
          section.isPresent()
              && open
              && (anyHasIt ? hasSection(models, section) : !models.sections().isEmpty());
      files.add(takesIt ? new ModelFile(models.source(), section) : models);
    }
    ModelLibrary library = ModelLibrary.read(files, environment, osdi);
    if (!library.hasTransistor()) {
      throw new InputException(
          files.stream().map(models -> models.source().name()).collect(Collectors.joining(", "))
              + ": no nmos or pmos model is defined; give the PDK's model files with --models");
    }
    String sectionName =
        files.stream().flatMap(models -> models.section().stream()).findFirst().orElse("nominal");
    return new ReadCorner(name.isEmpty() ? sectionName : name, library, settings);
  }

  private static boolean hasSection(ModelFile models, Optional<String> section) {
    return section.isPresent()
        && models.sections().stream().anyMatch(section.get()::equalsIgnoreCase);
  }

  /** The technology's name; empty if the process was given by options alone. */
  public String name() {
    return file.name();
  }

  /** The model files that were read, with those that they include and the compiled ones. */
  public List<Path> modelPaths() {
    return corners.stream()
        .map(ReadCorner::models)
        .flatMap(models -> Stream.concat(models.paths().stream(), models.osdiFiles().stream()))
        .distinct()
        .toList();
  }

  /** What the netlist's device names stand for. */
  public DeviceCatalog catalog() {
    return new DeviceCatalog(
            corners.stream().findFirst().map(ReadCorner::models),
            options.aliases(),
            file.settings().aliases(),
            file.modelPrefix(),
            merged
                .get(ProcessSettings.Key.DIFFUSION_LENGTH)
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty()))
        .at(
            corners.stream()
                .map(
                    corner ->
                        corner.settings().get(ProcessSettings.Key.TEMP).orElse(ROOM_TEMPERATURE))
                .toList());
  }

  /**
   * The corners to simulate at.
   *
   * @throws InputException if the models or the supply voltage were not given
   */
  public List<Corner> corners() {
    if (corners.isEmpty()) {
      throw new InputException(
          "no process is given for this netlist; add --tech ("
              + String.join(", ", TechnologyFile.BUILT_IN)
              + " or a TOML file), or --models FILE and --vdd V");
    }
    return corners.stream()
        .map(
            corner ->
                new Corner(
                    corner.name(),
                    corner.models(),
                    corner
                        .settings()
                        .get(ProcessSettings.Key.VDD)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "the supply voltage is not given, and a wrong one would give"
                                        + " wrong numbers; add --vdd V")),
                    corner.settings().get(ProcessSettings.Key.TEMP).orElse(ROOM_TEMPERATURE)))
        .toList();
  }

  /** What the technology file says of the row of standard cells. */
  public Map<RowSize, Double> rowSizes() {
    return file.rowSizes();
  }

  /** The coefficients that the technology file gives for estimated parasitics. */
  public Map<ParasiticTerm, Double> parasitics() {
    return file.parasitics();
  }

  /** What extraction leaves out, if the technology file gives the resistances. */
  public Optional<LayoutEffects> layoutEffects() {
    return file.layoutEffects();
  }

  /** The layers and the design rules, if the technology file gives them. */
  public Optional<DrawingRules> drawingRules() {
    return file.drawing();
  }

  /** How Magic checks layouts, if the technology file says. */
  public Optional<MagicSettings> magic() {
    return file.magic().map(Supplier::get);
  }

  public double load() {
    return merged.get(ProcessSettings.Key.LOAD).orElse(USUAL_LOAD);
  }

  public double slew() {
    return merged.get(ProcessSettings.Key.SLEW).orElse(USUAL_SLEW);
  }

  /**
   * The rules for widths. Where nothing is said, the library shows what is safe: its narrowest
   * finger is known to be legal, and the top is twice its widest.
   *
   * @param library the transistors of the whole library; asked for only if a rule is not given
   */
  public WidthRules widthRules(Supplier<List<Transistor>> library) {
    return WidthRuleReader.read(merged, file.fixedModels(), library);
  }

  /** The built-in library, drawn with this technology's transistors. */
  public SourceText builtInLibrary() {
    BuiltInLibrary.Devices devices =
        file.devices()
            .orElseThrow(
                () ->
                    new InputException(
                        "no netlist is given, and the built-in library needs a technology with a"
                            + " [library] table; name your netlist file"));
    return BuiltInLibrary.drawnWith(
        devices, catalog(), merged.get(ProcessSettings.Key.DIFFUSION_LENGTH));
  }

  /** The model files that ship with the program, which a user needs to simulate the results. */
  public List<SourceText> shippedModels() {
    return merged.models().stream()
        .map(ModelFile::source)
        .filter(source -> source.path().isEmpty())
        .toList();
  }
}
