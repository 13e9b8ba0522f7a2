package org.cellsizer.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.cellsizer.cli.plan.ConfigFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A key at the top of a configuration.
 *
 * @param example a value in TOML
 * @param commands those that take it
 */
record Setting(String key, String example, String description, List<String> commands) {
  /** The netlists and every option, in the order of the commands' help. */
  static List<Setting> all(CommandSpec root) {
    Properties examples = new Properties();
    try (Reader in =
        new InputStreamReader(
            Objects.requireNonNull(Setting.class.getResourceAsStream("examples.properties")),
            StandardCharsets.UTF_8)) {
      examples.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, List<OptionSpec>> byKey =
        ConfigFile.options(root).stream()
            .collect(
                Collectors.groupingBy(
                    option -> option.longestName().substring(2),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Setting> settings = new ArrayList<>();
    byKey.forEach(
        (key, options) ->
            settings.add(
                new Setting(
                    key,
                    Objects.requireNonNull(examples.getProperty(key), key),
                    describe(options.get(0)),
                    options.stream().map(option -> option.command().name()).toList())));
    settings.add(
        0,
        new Setting(
            "netlists",
            "[\"cells.spice\"]",
            "SPICE or CDL files. None: the built-in library.",
            settings.get(0).commands));
    return settings;
  }

  static String describe(ArgSpec argument) {
    return String.join(" ", argument.description()).replace("%%", "%");
  }
}
