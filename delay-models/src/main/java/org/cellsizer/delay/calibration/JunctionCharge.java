package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.delay.ngspice.Ngspice;

/** The charge of a drain or source junction along a grid's channel axis, for any size. */
public final class JunctionCharge {
  private final float[] perArea;

  /** For each metre of the perimeter that runs along the gate. */
  private final float[] perGateEdge;

  private final float[] perOuterEdge;

  JunctionCharge(List<float[]> arrays) {
    this.perArea = arrays.get(0);
    this.perGateEdge = arrays.get(1);
    this.perOuterEdge = arrays.get(2);
  }

  /** Adds to {@code curve} the charge of a junction with this area and these two edges. */
  public void addTo(double[] curve, double area, double gateEdge, double outerEdge) {
    for (int i = 0; i < curve.length; i++) {
      curve[i] += area * perArea[i] + gateEdge * perGateEdge[i] + outerEdge * perOuterEdge[i];
    }
  }

  List<float[]> arrays() {
    return List.of(perArea, perGateEdge, perOuterEdge);
  }

  /** Measures it as the differences between four devices that differ in their junctions alone. */
  static JunctionCharge measure(Ngspice ngspice, Subject subject, double fingerWidth) {
    Axis axis = Grid.of(subject.corner()).channel();
    List<float[]> curves =
        List.of(new float[axis.count()], new float[axis.count()], new float[axis.count()]);
    if (subject.kind().hasDiffusion()) {
      double width = fingerWidth * subject.kind().fingers();
      Staircase sweep = new Staircase(Axis.at(0), axis, Axis.at(0));
      List<Subject.Specimen> specimens =
          List.of(
              subject.bare(fingerWidth),
              subject.withJunctions(fingerWidth, width * width, 0),
              subject.withJunctions(fingerWidth, 0, 2 * width),
              subject.withJunctions(fingerWidth, 0, 3 * width));
      double[][] charges =
          ngspice
              .run(List.of(sweep.deck(subject, specimens)))
              .get(0)
              .read(
                  plots ->
                      IntStream.range(0, specimens.size())
                          .mapToObj(
                              i -> sweep.trace(plots.get(0), subject, i, Terminal.DRAIN).charge)
                          .toArray(double[][]::new));
      for (int i = 0; i < axis.count(); i++) {
        double outer = (charges[3][i] - charges[2][i]) / width;
        curves.get(0)[i] = (float) ((charges[1][i] - charges[0][i]) / (width * width));
        curves.get(1)[i] = (float) ((charges[2][i] - charges[0][i]) / width - outer);
        curves.get(2)[i] = (float) outer;
      }
    }
    return new JunctionCharge(curves);
  }
}
