package org.cellsizer.cells.technology;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.SourceLocation;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a technology's TOML file and refuses what it does not know. */
final class TechnologyReader {
  private static final List<String> CORNER_KEYS = List.of("models", "section", "vdd", "temp");
  private static final List<String> LIBRARY_KEYS = List.of("nmos", "pmos", "length", "unit-width");
  private static final List<String> OTHER_KEYS =
      List.of(
          "name",
          "models",
          "section",
          "model-prefix",
          "fixed-models",
          "aliases",
          "corners",
          "library");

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
    TomlParseResult file = Toml.parse(source.text().replaceAll("\r\n?", "\n"));
    if (file.hasErrors()) {
      var error = file.errors().get(0);
      throw new InputException(
          new SourceLocation(source.name(), error.position().line()),
          "not valid TOML: " + error.getMessage() + "; a value with a unit needs quotes");
    }
    allowOnly(
        file,
        Stream.concat(
                Arrays.stream(ProcessSettings.Key.values()).map(ProcessSettings.Key::label),
                OTHER_KEYS.stream())
            .toList());
    ProcessSettings settings = settings(file);
    table(file, "aliases")
        .ifPresent(
            aliases ->
                aliases.keySet().forEach(name -> settings.alias(name, required(aliases, name))));
    Map<String, TechnologyFile.NamedCorner> corners = new LinkedHashMap<>();
    table(file, "corners")
        .ifPresent(
            all -> {
              for (String name : all.keySet()) {
                TomlTable corner = table(all, name).orElseThrow();
                allowOnly(corner, CORNER_KEYS);
                corners.put(
                    name,
                    new TechnologyFile.NamedCorner(settings(corner), text(corner, "section")));
              }
            });
    return new TechnologyFile(
        text(file, "name").orElse(defaultName),
        settings,
        text(file, "section"),
        corners,
        text(file, "model-prefix").orElse(""),
        list(file, "fixed-models").stream().map(Glob::new).toList(),
        table(file, "library").map(this::devices));
  }

  private ProcessSettings settings(TomlTable table) {
    ProcessSettings settings = new ProcessSettings();
    for (ProcessSettings.Key key : ProcessSettings.Key.values()) {
      text(table, key.label())
          .ifPresent(text -> settings.set(key, key.parse(text, place(table, key.label()))));
    }
    for (String entry : withModels ? list(table, "models") : List.<String>of()) {
      String where =
          source.path().isPresent()
              ? place(table, "models")
              : "--tech " + source.name().replace(".toml", "");
      boolean shipped = source.path().isEmpty() && !entry.contains("/");
      settings.addModels(
          shipped
              ? new ModelFile(SourceText.builtIn(entry), Optional.empty())
              : ModelFile.parse(FileNames.expand(entry, environment, where), source::resolve));
    }
    return settings;
  }

  private BuiltInLibrary.Devices devices(TomlTable table) {
    allowOnly(table, LIBRARY_KEYS);
    ToDoubleFunction<String> size =
        key -> Quantity.LENGTH.parse(required(table, key), place(table, key));
    return new BuiltInLibrary.Devices(
        required(table, "nmos"),
        required(table, "pmos"),
        size.applyAsDouble("length"),
        size.applyAsDouble("unit-width"));
  }

  private void allowOnly(TomlTable table, List<String> known) {
    for (String key : table.keySet()) {
      if (!known.contains(key)) {
        throw new InputException(
            place(table, key) + " is not a setting here; use " + String.join(", ", known));
      }
    }
  }

  private String required(TomlTable table, String key) {
    return text(table, key)
        .orElseThrow(() -> new InputException(place(table, key) + " is missing; add it"));
  }

  private Optional<String> text(TomlTable table, String key) {
    Object value = table.get(List.of(key));
    if (value != null && !(value instanceof String) && !(value instanceof Number)) {
      throw new InputException(place(table, key) + " must be a number or text in quotes");
    }
    return Optional.ofNullable(value).map(Object::toString);
  }

  private List<String> list(TomlTable table, String key) {
    return table.get(List.of(key)) instanceof TomlArray array
        ? array.toList().stream().map(Object::toString).toList()
        : text(table, key).stream().toList();
  }

  private Optional<TomlTable> table(TomlTable table, String key) {
    Object value = table.get(List.of(key));
    if (value != null && !(value instanceof TomlTable)) {
      throw new InputException(
          place(table, key) + " must be a table, with its name in square brackets");
    }
    return Optional.ofNullable((TomlTable) value);
  }

  private String place(TomlTable table, String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return source.name() + (position == null ? "" : ":" + position.line()) + ": " + key;
  }
}
