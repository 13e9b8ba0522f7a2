package org.cellsizer.timing.liberty;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.circuit.Pin;

/** Names the {@code cell_footprint} of cells: those that share one can replace each other. */
final class Families {
  /** A drive strength, like {@code _2}, {@code X2} or {@code _X0P5}, and the mark of a variant. */
  private static final Pattern STRENGTH =
      Pattern.compile("(?i)(?<=.)(_?x\\d+(p\\d+)?|_\\d+)*(_v\\d+)?$");

  private Families() {}

  /** By the cell's name: that name without its strength, unless unlike cells would share it. */
  static Map<String, String> of(List<CellView> views) {
    Map<String, Set<List<Object>>> kinds =
        views.stream()
            .collect(
                Collectors.groupingBy(
                    Families::stem, Collectors.mapping(Families::behaviour, Collectors.toSet())));
    return views.stream()
        .collect(
            Collectors.toMap(
                CellView::name,
                view ->
                    kinds.getOrDefault(stem(view), Set.of()).size() == 1
                        ? stem(view)
                        : view.name()));
  }

  private static String stem(CellView view) {
    return STRENGTH.matcher(view.name()).replaceFirst("");
  }

  private static List<Object> behaviour(CellView view) {
    return List.of(
        view.inputs().stream().map(Pin::name).collect(Collectors.toSet()),
        view.outputs().stream()
            .map(output -> List.of(output.pin().name(), output.function(), output.threeState()))
            .collect(Collectors.toSet()),
        view.storage());
  }
}
