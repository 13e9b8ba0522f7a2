package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.delay.calibration.Axis;
import org.cellsizer.delay.calibration.JunctionCharge;

/** All the junctions of stated size between one node and one bulk, as a single charge curve. */
final class Junction {
  private final Branch branch;
  private final double sign;
  private final Axis axis;
  private final double perVolt;
  private final Region[] regions;
  private final double[] curve;

  /** For each region, the curve's derivative by its width. */
  private final double[][] byWidth;

  private int cell;
  private double fraction;
  private final boolean dependsOnInput;

  /** What is in the sums, and the cell of the curve that it is from. */
  private double offset;

  private double capacitance;
  private int stampedCell;

  Junction(Branch branch, double sign, Axis axis, List<Region> regions, Nodes nodes) {
    this.branch = branch;
    dependsOnInput = nodes.isInput(branch.first) || nodes.isInput(branch.second);
    this.sign = sign;
    this.axis = axis;
    this.perVolt = 1 / axis.step();
    this.regions = regions.toArray(Region[]::new);
    curve = new double[axis.count()];
    byWidth = new double[regions.size()][axis.count()];
  }

  void resize(boolean withGradients) {
    Arrays.fill(curve, 0);
    for (int i = 0; i < regions.length; i++) {
      Region region = regions[i];
      WidthBlend blend = region.device().blend();
      double width = blend.width;
      int fingers = region.transistor().kind().fingers();
      double copies = region.transistor().copies();
      double perimeter = region.perimeter().at(width);
      double gateEdge = Math.min(perimeter, width * fingers);
      JunctionCharge charge = blend.calibration.junction();
      // The table holds a whole raised edge, of which this device has the rest or nothing.
      boolean raised = region.isLastOfItsSize();
      double surplus = raised ? gateEdge : width * fingers;
      double count = copies * blend.folds;
      charge.addTo(
          curve,
          count * region.area().at(width),
          count * gateEdge,
          count * (perimeter - gateEdge),
          -count * surplus);
      if (withGradients) {
        double perimeterSlope = region.perimeter().slopeAt(width);
        double edgeSlope = gateEdge < perimeter ? fingers : perimeterSlope;
        Arrays.fill(byWidth[i], 0);
        charge.addTo(
            byWidth[i],
            copies * region.area().slopeAt(width),
            copies * edgeSlope,
            copies * (perimeterSlope - edgeSlope),
            -copies * (raised ? edgeSlope : fingers));
      }
    }
  }

  private void locate(double[] voltage) {
    double position = sign * branch.across(voltage) * perVolt + axis.zero();
    cell = Math.max(0, Math.min(curve.length - 2, (int) position));
    fraction = position - cell;
  }

  /** Forgets what it has added to the sums. */
  void clear() {
    offset = 0;
    capacitance = 0;
    stampedCell = -1;
  }

  /** The curve is straight within a cell, so the sums change only when the voltage leaves it. */
  void update(Frame sums, double[] voltage) {
    locate(voltage);
    if (cell != stampedCell || dependsOnInput) {
      stampedCell = cell;
      double rise = curve[cell + 1] - curve[cell];
      double newCapacitance = rise * perVolt;
      double newOffset =
          sign * (curve[cell] + fraction * rise) - newCapacitance * branch.acrossUnknowns(voltage);
      branch.stamp(sums.charge, newOffset - offset, sums.capacitance, newCapacitance - capacitance);
      offset = newOffset;
      capacitance = newCapacitance;
    }
  }

  void addSensitivity(double[] voltage, double[] onCharge, double[] gradient) {
    locate(voltage);
    for (int i = 0; i < regions.length; i++) {
      double slope =
          sign * (byWidth[i][cell] + fraction * (byWidth[i][cell + 1] - byWidth[i][cell]));
      SparsePattern.addLanes(gradient, regions[i].device().group(), slope, onCharge, branch.first);
      SparsePattern.addLanes(
          gradient, regions[i].device().group(), -slope, onCharge, branch.second);
    }
  }
}
