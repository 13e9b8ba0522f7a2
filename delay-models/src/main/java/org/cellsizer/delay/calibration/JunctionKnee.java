package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;

/**
 * The forward voltage at which a drain or source junction conducts in earnest. It goes with the
 * logarithm of the junction's size, so one figure serves all sizes.
 *
 * @param sized for a junction with an area or a perimeter
 * @param bare for one with neither
 * @param raised for a bare one whose perimeter the simulator has raised
 */
public record JunctionKnee(double sized, double bare, double raised) {
  /** The current at the knee. */
  public static final double CONDUCTING = 2e-3;

  private static final Axis FORWARD = new Axis(0.02, 60, 61);

  /** Stands for a junction that never conducts. */
  private static final double NEVER = 100;

  static JunctionKnee measure(
      SimulatorBackEnd backEnd, DeviceAtCorner subject, double fingerWidth) {
    double width = fingerWidth * subject.kind().fingers();
    double length = subject.kind().length();
    Staircase sweep = new Staircase(Axis.at(0), FORWARD, Axis.at(0));
    List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest =
        List.of(
            subject.withJunctions(fingerWidth, 2 * width * length, 2 * width),
            subject.bare(fingerWidth),
            subject.bare(fingerWidth));
    SimulatorBackEnd.Readings<Staircase.Trace> traces =
        backEnd.sweep(subject, devicesUnderTest, sweep);
    double[] knees =
        IntStream.range(0, devicesUnderTest.size())
            .mapToDouble(
                i ->
                    knee(
                        traces.of(i, Terminal.DRAIN).current,
                        traces.of(i, Terminal.SOURCE).current))
            .toArray();
    return new JunctionKnee(knees[0], knees[1], knees[2]);
  }

  /** The channel's current cancels in the sum of the two ends. */
  private static double knee(double[] intoDrain, double[] intoSource) {
    for (int i = FORWARD.zero(); i >= 0; i--) {
      if (-(intoDrain[i] + intoSource[i]) > CONDUCTING) {
        return -FORWARD.voltage(i);
      }
    }
    return NEVER;
  }

  float[] array() {
    return new float[] {(float) sized, (float) bare, (float) raised};
  }

  static JunctionKnee of(float[] array) {
    return new JunctionKnee(array[0], array[1], array[2]);
  }
}
