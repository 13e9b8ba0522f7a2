package org.cellsizer.core.technology;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.DeviceModel;

/**
 * The models that transistors may move to, to leak less.
 *
 * @param higher by the name of the model that they come with
 */
public record Thresholds(Map<String, DeviceModel> higher) {
  public static final Thresholds NONE = new Thresholds(Map.of());

  public boolean isEmpty() {
    return higher.isEmpty();
  }

  /** The new model of each group that has one whose bins hold all the group's widths. */
  public Map<Integer, DeviceModel> options(SizableCell cell) {
    Map<Integer, DeviceModel> options = new TreeMap<>();
    for (int i = 0; i < cell.groups().size(); i++) {
      WidthGroup group = cell.groups().get(i);
      DeviceModel model = higher.get(group.kind().model().name());
      if (model != null && group.fits(group.kind().as(model, group.kind().length()))) {
        options.put(i, model);
      }
    }
    return options;
  }

  /** The cell, and the same with every option taken if it has any. */
  public Stream<SizableCell> extremes(SizableCell cell) {
    Map<Integer, DeviceModel> all = options(cell);
    return all.isEmpty() ? Stream.of(cell) : Stream.of(cell, cell.withModels(all));
  }
}
