package org.cellsizer.cells.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.technology.LayoutRules;

/** A configuration file: sections for the cells that match globs. */
public final class Configuration {
  /** Says nothing about any cell. */
  public static final Configuration NONE = new Configuration(List.of());

  private static final Pattern RATIO =
      Pattern.compile("\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*\\*\\s*(\\S+)\\s*");

  /** One section, with its place for messages. */
  public record Section(Glob cells, String place, CellSettings settings) {}

  private final List<Section> sections;

  private Configuration(List<Section> sections) {
    this.sections = sections;
  }

  /** Reads a TOML file that holds only hints and layout rules. */
  public static Configuration read(SourceText source) {
    TomlSection file = TomlSection.parse(source);
    file.allowOnly(List.of("cells"));
    return sectionsOf(file, List.of());
  }

  /** Reads the sections alone, and refuses what neither this class nor the caller knows in them. */
  public static Configuration sectionsOf(TomlSection file, List<String> otherKeys) {
    List<Section> sections = new ArrayList<>();
    file.table("cells")
        .ifPresent(
            all ->
                all.keys()
                    .forEach(
                        glob ->
                            sections.add(
                                new Section(
                                    new Glob(glob),
                                    all.place(glob),
                                    settings(all.table(glob).orElseThrow(), otherKeys)))));
    return new Configuration(sections);
  }

  public List<Section> sections() {
    return sections;
  }

  /** All the sections that match a cell, together. Of two clocks or voltages the later counts. */
  public CellSettings of(String cell, boolean keepFootprint) {
    List<CellSettings> own =
        sections.stream()
            .filter(section -> section.cells().matches(cell))
            .map(Section::settings)
            .toList();
    Map<String, Double> supplies = new LinkedHashMap<>();
    own.forEach(each -> supplies.putAll(each.hints().supplies()));
    return new CellSettings(
        new LogicHints(
            all(own, s -> s.hints().oneHot()),
            all(own, s -> s.hints().forbidden()),
            own.stream().flatMap(s -> s.hints().clock().stream()).reduce((a, b) -> b),
            supplies),
        new LayoutRules(
            keepFootprint || own.stream().anyMatch(s -> s.layout().keepFootprint()),
            all(own, s -> s.layout().frozen()),
            all(own, s -> s.layout().ratios()),
            all(own, s -> s.layout().bounds())));
  }

  private static <T> List<T> all(
      List<CellSettings> settings, Function<CellSettings, List<T>> part) {
    return settings.stream().flatMap(each -> part.apply(each).stream()).toList();
  }

  private static CellSettings settings(TomlSection section, List<String> otherKeys) {
    section.allowOnly(
        Stream.concat(Arrays.stream(CellRule.values()).map(CellRule::label), otherKeys.stream())
            .toList());
    if (section.groups("complementary").stream().anyMatch(pair -> pair.size() != 2)) {
      throw new InputException(
          section.place("complementary") + " takes pairs; write them like [[\"A\", \"AN\"]]");
    }
    List<List<String>> oneHot =
        Stream.concat(section.groups("complementary").stream(), section.groups("one-hot").stream())
            .toList();
    List<Map<String, Level>> forbidden =
        section.list("forbidden").stream()
            .map(state -> state(state, section.place("forbidden")))
            .toList();
    List<LayoutRules.Ratio> ratios = new ArrayList<>();
    section
        .groups("matched")
        .forEach(
            group ->
                group.forEach(
                    name ->
                        ratios.add(
                            new LayoutRules.Ratio(new Glob(name), new Glob(group.get(0)), 1))));
    section
        .table("ratios")
        .ifPresent(table -> table.keys().forEach(name -> ratios.add(ratio(table, name))));
    List<LayoutRules.Bounds> bounds =
        section
            .table("bounds")
            .map(table -> table.keys().stream().map(name -> bounds(table, name)).toList())
            .orElse(List.of());
    Map<String, Double> supplies = new LinkedHashMap<>();
    section
        .table("supplies")
        .ifPresent(
            table ->
                table
                    .keys()
                    .forEach(
                        pin ->
                            supplies.put(
                                pin,
                                Quantity.VOLTAGE.parse(table.required(pin), table.place(pin)))));
    return new CellSettings(
        new LogicHints(oneHot, forbidden, section.text("clock"), supplies),
        new LayoutRules(
            section.flag("keep-footprint"),
            section.list("frozen").stream().map(Glob::new).toList(),
            ratios,
            bounds));
  }

  private static Map<String, Level> state(String text, String place) {
    Map<String, Level> levels = new LinkedHashMap<>();
    for (String word : text.strip().split("\\s+", -1)) {
      if (!word.matches("[^=]+=[01]")) {
        throw new InputException(
            place + ": cannot read '" + text + "'; write a state like \"S=1 R=1\"");
      }
      levels.put(word.substring(0, word.length() - 2), word.endsWith("1") ? Level.HIGH : Level.LOW);
    }
    return levels;
  }

  private static LayoutRules.Ratio ratio(TomlSection table, String name) {
    Matcher form = RATIO.matcher(table.required(name));
    if (!form.matches() || !(Double.parseDouble(form.group(1)) > 0)) {
      throw new InputException(
          table.place(name) + ": write a factor above zero and a transistor, like \"2 * MN1\"");
    }
    return new LayoutRules.Ratio(
        new Glob(name), new Glob(form.group(2)), Double.parseDouble(form.group(1)));
  }

  private static LayoutRules.Bounds bounds(TomlSection table, String name) {
    List<Double> ends =
        table.list(name).stream()
            .map(text -> Quantity.LENGTH.parse(text, table.place(name)))
            .toList();
    if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
      throw new InputException(
          table.place(name)
              + ": write the least and the greatest width, like [\"0.5um\", \"2um\"]");
    }
    return new LayoutRules.Bounds(new Glob(name), new Interval(ends.get(0), ends.get(1)));
  }
}
