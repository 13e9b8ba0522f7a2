package org.cellsizer.delay.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.cellsizer.delay.calibration.Axis;

/** All the junctions of stated size between one node and one bulk, as a single charge curve. */
record Junction(int node, int bulk, double sign, Axis axis, List<Region> regions) {
  /** Gathers the regions that add any charge. */
  static List<Junction> of(List<Region> regions, Axis axis) {
    record Place(int node, int bulk, double sign) {}
    return regions.stream()
        .filter(Region::addsCharge)
        .collect(
            Collectors.groupingBy(
                region -> new Place(region.node(), region.device().bulk(), region.device().sign()),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            entry ->
                new Junction(
                    entry.getKey().node(),
                    entry.getKey().bulk(),
                    entry.getKey().sign(),
                    axis,
                    entry.getValue()))
        .toList();
  }

  double[] curve(WidthBlend[] blends) {
    double[] curve = new double[axis.count()];
    for (Region region : regions) {
      region.addCharge(curve, blends);
    }
    return curve;
  }

  /** The groups that it depends on. */
  int[] groups() {
    return regions.stream().mapToInt(region -> region.device().group()).distinct().toArray();
  }

  double[] curveByWidth(int group, WidthBlend[] blends) {
    double[] curve = new double[axis.count()];
    for (Region region : regions) {
      if (region.device().group() == group) {
        region.addChargeByWidth(curve, blends);
      }
    }
    return curve;
  }

  /** A curve's charge on the node, at a voltage across the junction. */
  double charge(double[] curve, double across) {
    double position = position(across);
    int cell = cell(position);
    return sign * (curve[cell] + (position - cell) * (curve[cell + 1] - curve[cell]));
  }

  double capacitance(double[] curve, double across) {
    int cell = cell(position(across));
    return (curve[cell + 1] - curve[cell]) / axis.step();
  }

  private double position(double across) {
    return sign * across / axis.step() + axis.zero();
  }

  private int cell(double position) {
    return Math.max(0, Math.min(axis.count() - 2, (int) position));
  }
}
