package org.cellsizer.cells.technology;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellsizer.cells.config.TomlSection;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.layout.DrawingRules;

/** Reads the tables {@code [drawing]} and {@code [magic]} of a technology file. */
final class DrawingReader {
  private static final Set<DrawingRules.Role> OPTIONAL =
      Set.of(DrawingRules.Role.TAP, DrawingRules.Role.IMPLANTS, DrawingRules.Role.VIAS);

  private DrawingReader() {}

  static DrawingRules rules(TomlSection table) {
    table.allowOnly(
        Stream.concat(
                Stream.of(DrawingRules.Role.values()).map(DrawingRules.Role::label),
                Stream.of(DrawingRules.Rule.values()).map(DrawingRules.Rule::label))
            .toList());
    Map<DrawingRules.Role, List<String>> layers = new EnumMap<>(DrawingRules.Role.class);
    for (DrawingRules.Role role : DrawingRules.Role.values()) {
      List<String> own = table.list(role.label());
      if ((own.isEmpty() && !OPTIONAL.contains(role))
          || own.stream().anyMatch(layer -> !layer.matches("\\d{1,4}/\\d{1,4}"))) {
        throw new InputException(
            table.place(role.label())
                + ": give GDSII layers with their data types, like \"65/20\"");
      }
      layers.put(role, own);
    }
    if (table.list("vias").size() != table.list("metals").size() - 1) {
      throw new InputException(table.place("vias") + ": give one via between each two metals");
    }
    Map<DrawingRules.Rule, Double> lengths = new EnumMap<>(DrawingRules.Rule.class);
    for (DrawingRules.Rule rule : DrawingRules.Rule.values()) {
      String text = table.required(rule.label());
      lengths.put(
          rule,
          text.equals("0") && rule != DrawingRules.Rule.MANUFACTURING_GRID
              ? 0
              : Quantity.LENGTH.parse(text, table.place(rule.label())));
    }
    return new DrawingRules(layers, lengths);
  }

  /**
   * The path is worked out only when it is needed, for it may name a variable that other runs do
   * without.
   */
  static Supplier<MagicSettings> magic(
      TomlSection table, SourceText source, Map<String, String> environment) {
    table.allowOnly(List.of("technology", "input-style", "drc-style"));
    String file = table.required("technology");
    UnaryOperator<String> style =
        key -> {
          String name = table.text(key).orElse("");
          if (!name.matches("[\\w().-]*")) {
            throw new InputException(
                table.place(key) + ": give the name of a style, like drc(full)");
          }
          return name;
        };
    String input = style.apply("input-style");
    String drc = style.apply("drc-style");
    return () ->
        new MagicSettings(
            source.resolve(FileNames.expand(file, environment, table.place("technology"))),
            input,
            drc);
  }
}
