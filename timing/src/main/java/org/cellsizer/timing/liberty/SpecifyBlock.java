package org.cellsizer.timing.liberty;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.characterization.Experiments;
import org.cellsizer.timing.characterization.ReleaseRaces;

/**
 * The paths and the checks of a Verilog module: one for each group of its Liberty, with no time.
 */
final class SpecifyBlock {
  private SpecifyBlock() {}

  /** Empty for a cell without arcs. */
  static String of(CellView view) {
    CellLogic logic = ReleaseRaces.addTo(view.logic());
    List<String> lines =
        Stream.concat(
                logic.outputs().stream().flatMap(output -> paths(view, output.pin())),
                logic.sequencing().checks().stream()
                    .filter(unused -> !view.storage().isEmpty())
                    .flatMap(check -> CheckKey.of(logic, check).stream())
                    .map(key -> check(view, key)))
            .distinct()
            .toList();
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .collect(
                Collectors.joining(
                    ";\n    ", "`ifndef SYNTHESIS\n  specify\n    ", ";\n  endspecify\n`endif\n"));
  }

  private static Stream<String> paths(CellView view, Pin output) {
    CellLogic logic = view.logic();
    List<ArcKey> keys =
        Stream.concat(
                logic.arcs().stream()
                    .filter(each -> each.getValue().output().equals(output))
                    .map(each -> ArcKey.of(view, each.getKey(), each.getValue())),
                logic.transitions().stream()
                    .filter(
                        each ->
                            !Experiments.floats(view.cell(), logic, each.from(), output)
                                && Experiments.floats(view.cell(), logic, each.to(), output))
                    .map(ArcKey::release))
            .distinct()
            .toList();
    return keys.stream()
        .flatMap(
            key -> {
              String input = name(view, key.input());
              if (key.type().endsWith("_edge")) {
                return Stream.of(
                    "(%s %s => (%s : 1'bx)) = (0, 0)"
                        .formatted(
                            key.type().startsWith("rising") ? "posedge" : "negedge",
                            input,
                            name(view, output)));
              }
              String path =
                  "("
                      + input
                      + " => "
                      + name(view, output)
                      + ") = (0, 0"
                      + (logic.isThreeState(output) ? ", 0, 0, 0, 0)" : ")");
              return key.needsCondition(keys)
                  ? Stream.of("ifnone " + path, "if (" + condition(key.when()) + ") " + path)
                  : Stream.of(path);
            });
  }

  private static String condition(String when) {
    return Pattern.compile("\\w+(?= ==)")
        .matcher(Conditions.inSdf(when))
        .replaceAll(pin -> Matcher.quoteReplacement(Names.verilog(pin.group())));
  }

  private static String check(CellView view, CheckKey key) {
    CheckKey.Relation relation = key.relation();
    String own = event(view, key.pin(), key.edge());
    String related = event(view, relation.related(), relation.edge());
    String call =
        switch (relation.kind()) {
          case CheckKey.Relation.PULSE -> "$width(" + own + ", 0, 0";
          case "recovery" -> "$recovery(" + own + ", " + related + ", 0";
          case "removal" -> "$removal(" + own + ", " + related + ", 0";
          default ->
              relation.comesFirst()
                  ? "$hold(" + related + ", " + own + ", 0"
                  : "$setup(" + own + ", " + related + ", 0";
        };
    return call + ", " + SimulatedStorage.NOTIFIER + ")";
  }

  private static String event(CellView view, Pin pin, Edge edge) {
    return (edge == Edge.RISE ? "posedge " : "negedge ") + name(view, pin);
  }

  private static String name(CellView view, Pin pin) {
    return Names.verilog(view.names().of(pin));
  }
}
