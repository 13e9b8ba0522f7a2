package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.NetUnion;

/** What transistors may change besides their widths: their model and their gate length. */
public record DeviceChoices(Thresholds thresholds, GateLengths lengths) {
  public static final DeviceChoices NONE = new DeviceChoices(Thresholds.NONE, GateLengths.NONE);

  public boolean isEmpty() {
    return thresholds.isEmpty() && lengths.isEmpty();
  }

  /** What that leaves to choose in a cell. Parallel fingers that share a width choose together. */
  public DeviceOptions of(SizableCell cell) {
    if (isEmpty()) {
      return new DeviceOptions(cell, List.of());
    }
    record Fingers(int gate, List<DeviceKind> kinds) {}
    List<DeviceOptions.Slot> slots = new ArrayList<>();
    NetUnion wires = cell.cell().wires();
    for (FreeWidth free : cell.free()) {
      Map<Fingers, List<Integer>> alike = new LinkedHashMap<>();
      for (int index : free.groups()) {
        WidthGroup group = cell.groups().get(index);
        int gate = wires.root(cell.cell().transistors().get(group.transistors().get(0)).gate());
        alike
            .computeIfAbsent(new Fingers(gate, kinds(cell, group)), unused -> new ArrayList<>())
            .add(index);
      }
      alike.forEach(
          (fingers, groups) -> slots.add(new DeviceOptions.Slot(groups, fingers.kinds())));
    }
    slots.removeIf(slot -> slot.kinds().size() == 1);
    return new DeviceOptions(cell, slots);
  }

  /** Its own kind, and each other whose bins hold all the group's widths. */
  private List<DeviceKind> kinds(SizableCell cell, WidthGroup group) {
    DeviceKind own = group.kind();
    return Stream.concat(
            Stream.of(own.model()), Stream.ofNullable(thresholds.higher().get(own.model().name())))
        .flatMap(model -> lengths.of(cell, group).stream().map(length -> own.as(model, length)))
        .filter(kind -> kind.equals(own) || group.fits(kind))
        .toList();
  }
}
