package org.cellsizer.cells.technology;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.cells.config.TomlSection;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.technology.LayoutEffects;
import org.cellsizer.core.technology.SeriesResistance;

/** Reads a technology's TOML file and refuses what it does not know. */
final class TechnologyReader {
  private static final List<String> CORNER_KEYS = List.of("models", "section", "vdd", "temp");
  private static final List<String> LIBRARY_KEYS = List.of("nmos", "pmos", "length", "unit-width");
  private static final List<String> OTHER_KEYS =
      List.of(
          "name",
          "models",
          "osdi",
          "section",
          "model-prefix",
          "fixed-models",
          "aliases",
          "corners",
          "library",
          "layout",
          "parasitics",
          "resistances",
          "drawing",
          "magic");

  private static final Pattern ALTERNATIVES = Pattern.compile("\\{([\\w,]+)}");

  private final SourceText source;
  private final Map<String, String> environment;
  private final boolean withModels;

  /** Without {@code withModels} the model files are not opened, for options replace them. */
  TechnologyReader(SourceText source, Map<String, String> environment, boolean withModels) {
    this.source = source;
    this.environment = environment;
    this.withModels = withModels;
  }

  TechnologyFile read(String defaultName) {
    TomlSection file = TomlSection.parse(source);
    file.allowOnly(
        Stream.concat(
                Arrays.stream(ProcessSettings.Key.values()).map(ProcessSettings.Key::label),
                OTHER_KEYS.stream())
            .toList());
    ProcessSettings settings = settings(file);
    osdiFiles(file).forEach(settings::addOsdi);
    file.table("aliases")
        .ifPresent(
            aliases ->
                aliases.keys().forEach(name -> settings.alias(name, aliases.required(name))));
    Map<String, TechnologyFile.NamedCorner> corners = new LinkedHashMap<>();
    file.table("corners")
        .ifPresent(
            all -> {
              for (String name : all.keys()) {
                TomlSection corner = all.table(name).orElseThrow();
                corner.allowOnly(CORNER_KEYS);
                corners.put(
                    name, new TechnologyFile.NamedCorner(settings(corner), corner.text("section")));
              }
            });
    return new TechnologyFile(
        file.text("name").orElse(defaultName),
        settings,
        file.text("section"),
        corners,
        file.text("model-prefix").orElse(""),
        file.list("fixed-models").stream().map(Glob::new).toList(),
        file.table("library").map(this::devices),
        numbers(file.table("layout"), RowSize.values(), RowSize::label, size -> Quantity.LENGTH),
        numbers(
            file.table("parasitics"),
            ParasiticTerm.values(),
            ParasiticTerm::label,
            ParasiticTerm::quantity),
        file.table("resistances").map(TechnologyReader::layoutEffects),
        file.table("drawing").map(DrawingReader::rules),
        file.table("magic").map(table -> DrawingReader.magic(table, source, environment)));
  }

  private static LayoutEffects layoutEffects(TomlSection table) {
    table.allowOnly(
        List.of("n-contact", "p-contact", "n-diffusion", "p-diffusion", "contact-pitch"));
    ToDoubleFunction<String> ohms =
        key -> Quantity.RESISTANCE.parse(table.required(key), table.place(key));
    double pitch =
        Quantity.LENGTH.parse(table.required("contact-pitch"), table.place("contact-pitch"));
    Function<String, SeriesResistance> of =
        side ->
            new SeriesResistance(
                ohms.applyAsDouble(side + "-contact"),
                ohms.applyAsDouble(side + "-diffusion"),
                pitch);
    return new LayoutEffects(Map.of(Polarity.N, of.apply("n"), Polarity.P, of.apply("p")));
  }

  /** The values that a table gives, each under the label of one of the keys. */
  private static <K> Map<K, Double> numbers(
      Optional<TomlSection> section,
      K[] keys,
      Function<K, String> label,
      Function<K, Quantity> quantity) {
    Map<K, Double> numbers = new LinkedHashMap<>();
    section.ifPresent(
        table -> {
          table.allowOnly(Arrays.stream(keys).map(label).toList());
          for (K key : keys) {
            String name = label.apply(key);
            table
                .text(name)
                .ifPresent(
                    text -> numbers.put(key, quantity.apply(key).parse(text, table.place(name))));
          }
        });
    return Collections.unmodifiableMap(numbers);
  }

  private ProcessSettings settings(TomlSection table) {
    ProcessSettings settings = new ProcessSettings();
    for (ProcessSettings.Key key : ProcessSettings.Key.values()) {
      table
          .text(key.label())
          .ifPresent(text -> settings.set(key, key.parse(text, table.place(key.label()))));
    }
    for (String entry : withModels ? table.list("models") : List.<String>of()) {
      boolean shipped = source.path().isEmpty() && !entry.contains("/");
      settings.addModels(
          shipped
              ? new ModelFile(SourceText.builtIn(entry), Optional.empty())
              : ModelFile.parse(installed(entry, where(table, "models")), source::resolve));
    }
    return settings;
  }

  private String where(TomlSection table, String key) {
    return source.path().isPresent()
        ? table.place(key)
        : "--tech " + source.name().replace(".toml", "");
  }

  /**
   * An entry with its variables expanded. A built-in technology may list the folders of a PDK's
   * variants or releases, as in {@code a{b,c}}: the first that is there counts.
   */
  private String installed(String entry, String where) {
    Matcher choice = ALTERNATIVES.matcher(entry);
    if (source.path().isPresent() || !choice.find()) {
      return FileNames.expand(entry, environment, where);
    }
    List<String> all =
        Stream.of(choice.group(1).split(",", -1))
            .map(each -> FileNames.expand(choice.replaceFirst(each), environment, where))
            .toList();
    return all.stream().filter(each -> Files.exists(Path.of(each))).findFirst().orElse(all.get(0));
  }

  /** A PDK may come without its compiled models, which only a simulation needs. */
  private List<Path> osdiFiles(TomlSection file) {
    boolean builtIn = source.path().isEmpty();
    if (builtIn && environment.getOrDefault("PDK_ROOT", "").isEmpty()) {
      return List.of();
    }
    return file.list("osdi").stream()
        .map(entry -> source.resolve(installed(entry, where(file, "osdi"))))
        .filter(path -> !builtIn || Files.isRegularFile(path))
        .toList();
  }

  private BuiltInLibrary.Devices devices(TomlSection table) {
    table.allowOnly(LIBRARY_KEYS);
    ToDoubleFunction<String> size =
        key -> Quantity.LENGTH.parse(table.required(key), table.place(key));
    return new BuiltInLibrary.Devices(
        table.required("nmos"),
        table.required("pmos"),
        size.applyAsDouble("length"),
        size.applyAsDouble("unit-width"));
  }
}
