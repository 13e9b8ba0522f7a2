package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;

/** The charge of a drain or source junction along a grid's channel axis, for any size. */
public final class JunctionCharge {
  /** Two twins whose charges differ by less than this share differ by rounding. */
  private static final double ROUNDING = 1e-4;

  private final float[] perArea;

  /** For each metre of the perimeter that runs along the gate. */
  private final float[] perGateEdge;

  private final float[] perOuterEdge;

  /**
   * For each metre of gate edge that the simulator adds by itself; see {@link #raisesPerimeter}.
   */
  private final float[] perRaisedEdge;

  private final JunctionKnee knee;

  JunctionCharge(List<float[]> arrays) {
    this.perArea = arrays.get(0);
    this.perGateEdge = arrays.get(1);
    this.perOuterEdge = arrays.get(2);
    this.perRaisedEdge = arrays.get(3);
    this.knee = JunctionKnee.of(arrays.get(4));
  }

  public JunctionKnee knee() {
    return knee;
  }

  /**
   * Whether a perimeter below the width is raised to it, but only for the last transistor of each
   * size in a deck. ngspice does that with BSIM3 3.1. A table is always of such a transistor.
   */
  public boolean raisesPerimeter() {
    return perRaisedEdge[perRaisedEdge.length - 1] != 0;
  }

  /** Adds to {@code curve} the charge of a junction with this area and these edges. */
  public void addTo(
      double[] curve, double area, double gateEdge, double outerEdge, double raisedEdge) {
    for (int i = 0; i < curve.length; i++) {
      curve[i] +=
          area * perArea[i]
              + gateEdge * perGateEdge[i]
              + outerEdge * perOuterEdge[i]
              + raisedEdge * perRaisedEdge[i];
    }
  }

  /**
   * The charge that a finger's drain or source junction takes between two voltages, by its width.
   */
  public WidthLaw between(Transistor finger, boolean drain, Axis axis, double from, double to) {
    WidthLaw area =
        finger
            .diffusion()
            .getOrDefault(drain ? Diffusion.DRAIN_AREA : Diffusion.SOURCE_AREA, WidthLaw.ZERO);
    WidthLaw perimeter =
        finger
            .diffusion()
            .getOrDefault(
                drain ? Diffusion.DRAIN_PERIMETER : Diffusion.SOURCE_PERIMETER, WidthLaw.ZERO);
    ToDoubleFunction<float[]> change = curve -> axis.read(curve, to) - axis.read(curve, from);
    double gateEdge =
        Math.min(perimeter.at(finger.width()) / finger.width(), finger.kind().fingers());
    double byArea = change.applyAsDouble(perArea);
    double byEdge = change.applyAsDouble(perOuterEdge);
    return new WidthLaw(
        area.constant() * byArea + perimeter.constant() * byEdge,
        area.slope() * byArea
            + perimeter.slope() * byEdge
            + gateEdge
                * (change.applyAsDouble(perGateEdge)
                    - byEdge
                    - change.applyAsDouble(perRaisedEdge)),
        0);
  }

  List<float[]> arrays() {
    return List.of(perArea, perGateEdge, perOuterEdge, perRaisedEdge, knee.array());
  }

  /** Measures it as the differences between devices that differ in their junctions alone. */
  static JunctionCharge measure(
      SimulatorBackEnd backEnd, DeviceAtCorner subject, double fingerWidth) {
    Axis axis = Grid.of(subject.corner()).channel();
    double width = fingerWidth * subject.kind().fingers();
    Staircase sweep = new Staircase(Axis.at(0), axis, Axis.at(0));
    List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest =
        List.of(
            subject.bare(fingerWidth),
            subject.withJunctions(fingerWidth, width * width, 0),
            subject.withJunctions(fingerWidth, 0, 2 * width),
            subject.withJunctions(fingerWidth, 0, 3 * width),
            subject.bare(fingerWidth));
    SimulatorBackEnd.Readings<Staircase.Trace> traces =
        backEnd.sweep(subject, devicesUnderTest, sweep);
    double[][] charges =
        IntStream.range(0, devicesUnderTest.size())
            .mapToObj(i -> traces.of(i, Terminal.DRAIN).charge)
            .toArray(double[][]::new);
    float[][] curves = new float[4][axis.count()];
    for (int i = 0; i < axis.count(); i++) {
      double outer = (charges[3][i] - charges[2][i]) / width;
      double raised = charges[4][i] - charges[0][i];
      curves[0][i] = (float) ((charges[1][i] - charges[0][i]) / (width * width));
      curves[1][i] = (float) ((charges[2][i] - charges[0][i]) / width - outer);
      curves[2][i] = (float) outer;
      curves[3][i] =
          Math.abs(raised) > ROUNDING * Math.abs(charges[0][i]) ? (float) (raised / width) : 0;
    }
    return new JunctionCharge(
        List.of(
            curves[0],
            curves[1],
            curves[2],
            curves[3],
            JunctionKnee.measure(backEnd, subject, fingerWidth).array()));
  }
}
