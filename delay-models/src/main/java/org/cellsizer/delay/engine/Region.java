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
 * @param laterOfItsKind the like transistors that follow it, where that matters
 */
record Region(
    Device device,
    Transistor transistor,
    int node,
    WidthLaw area,
    WidthLaw perimeter,
    List<Device> laterOfItsKind) {
  /** The regions of a cell whose voltage against their bulk can change. */
  static List<Region> of(SizableCell cell, List<Device> devices, Nodes nodes, boolean smooth) {
    List<Region> regions = new ArrayList<>();
    for (Device device : devices) {
      for (int index : cell.groups().get(device.group()).transistors()) {
        Transistor finger = cell.cell().transistors().get(index);
        List<Device> later =
            device.calibration().junction().raisesPerimeter()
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

  private static List<Device> laterOfItsKind(
      SizableCell cell, List<Device> devices, int transistor) {
    DeviceKind kind = cell.cell().transistors().get(transistor).kind();
    return devices.stream()
        .filter(
            device -> {
              WidthGroup group = cell.groups().get(device.group());
              return group.kind().equals(kind) && Collections.max(group.transistors()) > transistor;
            })
        .toList();
  }

  /** Whether the device's table leaves any of its charge to be added. */
  boolean addsCharge() {
    return transistor.kind().hasDiffusion() || device.calibration().junction().raisesPerimeter();
  }

  /** See {@link JunctionCharge#raisesPerimeter}. There is a blend for each group. */
  boolean isLastOfItsSize(WidthBlend[] blends) {
    for (Device later : laterOfItsKind) {
      if (Math.abs(blends[later.group()].width - blends[device.group()].width)
          < Interval.TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** The forward voltage at which it conducts. */
  double knee(WidthBlend[] blends) {
    JunctionKnee knee = device.calibration().junction().knee();
    double width = blends[device.group()].width;
    if (area.at(width) > 0 || perimeter.at(width) > 0) {
      return knee.sized();
    }
    return isLastOfItsSize(blends) ? knee.raised() : knee.bare();
  }

  /** Adds the charge that its device's table leaves out to a curve along the channel's axis. */
  void addCharge(double[] curve, WidthBlend[] blends) {
    double width = blends[device.group()].width;
    double whole = width * transistor.kind().fingers();
    double outline = perimeter.at(width);
    double gateEdge = Math.min(outline, whole);
    // The table holds a whole raised edge, of which this device has the rest or nothing.
    double surplus = isLastOfItsSize(blends) ? gateEdge : whole;
    double count = transistor.copies() * blends[device.group()].folds;
    device
        .calibration()
        .junction()
        .addTo(
            curve,
            count * area.at(width),
            count * gateEdge,
            count * (outline - gateEdge),
            -count * surplus);
  }

  /** Adds that curve's derivative by the width. */
  void addChargeByWidth(double[] curve, WidthBlend[] blends) {
    double width = blends[device.group()].width;
    int fingers = transistor.kind().fingers();
    double copies = transistor.copies();
    double outline = perimeter.slopeAt(width);
    double gateEdge = width * fingers < perimeter.at(width) ? fingers : outline;
    double surplus = isLastOfItsSize(blends) ? gateEdge : fingers;
    device
        .calibration()
        .junction()
        .addTo(
            curve,
            copies * area.slopeAt(width),
            copies * gateEdge,
            copies * (outline - gateEdge),
            -copies * surplus);
  }
}
