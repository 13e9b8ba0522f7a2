package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.JunctionCharge;
import org.cellsizer.delay.calibration.JunctionKnee;

/**
 * The drain or the source region of one transistor.
 *
 * @param laterOfItsKind the widths of the like transistors that follow it, where that matters
 */
record Region(
    Device device,
    Transistor transistor,
    int node,
    WidthLaw area,
    WidthLaw perimeter,
    List<WidthBlend> laterOfItsKind) {
  /** The regions of a cell whose voltage against their bulk can change. */
  static List<Region> of(SizableCell cell, List<Device> devices, Nodes nodes, boolean smooth) {
    List<Region> regions = new ArrayList<>();
    for (Device device : devices) {
      for (int index : cell.groups().get(device.group()).transistors()) {
        Transistor finger = cell.cell().transistors().get(index);
        List<WidthBlend> later =
            device.blend().calibration.junction().raisesPerimeter()
                ? laterOfItsKind(cell, smooth ? List.of(device) : devices, index)
                : List.of();
        Function<Diffusion, WidthLaw> law =
            part -> finger.diffusion().getOrDefault(part, WidthLaw.ZERO);
        regions.add(
            new Region(
                device,
                finger,
                nodes.of(finger.drain()),
                law.apply(Diffusion.DRAIN_AREA),
                law.apply(Diffusion.DRAIN_PERIMETER),
                later));
        regions.add(
            new Region(
                device,
                finger,
                nodes.of(finger.source()),
                law.apply(Diffusion.SOURCE_AREA),
                law.apply(Diffusion.SOURCE_PERIMETER),
                later));
      }
    }
    regions.removeIf(region -> Math.min(region.node(), region.device().bulk()) >= nodes.supply);
    return regions;
  }

  private static List<WidthBlend> laterOfItsKind(
      SizableCell cell, List<Device> devices, int transistor) {
    DeviceKind kind = cell.cell().transistors().get(transistor).kind();
    return devices.stream()
        .filter(
            device -> {
              WidthGroup group = cell.groups().get(device.group());
              return group.kind().equals(kind) && Collections.max(group.transistors()) > transistor;
            })
        .map(Device::blend)
        .toList();
  }

  /** Whether the device's table leaves any of its charge to be added. */
  boolean addsCharge() {
    return transistor.kind().hasDiffusion()
        || device.blend().calibration.junction().raisesPerimeter();
  }

  /** See {@link JunctionCharge#raisesPerimeter}. */
  boolean isLastOfItsSize() {
    for (WidthBlend later : laterOfItsKind) {
      if (Math.abs(later.width - device.blend().width) < Interval.TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** The forward voltage at which it conducts. */
  double knee() {
    JunctionKnee knee = device.blend().calibration.junction().knee();
    if (area.at(device.blend().width) > 0 || perimeter.at(device.blend().width) > 0) {
      return knee.sized();
    }
    return isLastOfItsSize() ? knee.raised() : knee.bare();
  }
}
