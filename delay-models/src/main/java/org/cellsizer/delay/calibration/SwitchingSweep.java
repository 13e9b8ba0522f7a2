package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;

/** Measures {@link DeviceTable#switching}. */
final class SwitchingSweep {
  private static final float LARGEST_SHIFT = 0.5f;

  private final DeviceAtCorner subject;
  private final Grid grid;
  private final Staircase cube;

  /**
   * The plane in which the device is off. Each row of gate voltages is anchored to it, so that a
   * model that does not conserve charge cannot drift along the whole walk.
   */
  private final Staircase floor;

  SwitchingSweep(DeviceAtCorner subject) {
    this.subject = subject;
    this.grid = Grid.of(subject.corner());
    this.cube = new Staircase(grid.gate(), grid.channel(), grid.channel());
    this.floor = new Staircase(Axis.at(grid.gate().voltage(0)), grid.channel(), grid.channel());
  }

  /** A table for each device under test. */
  List<float[]> tables(
      SimulatorBackEnd backEnd, List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    SimulatorBackEnd.Readings<Staircase.Trace> full =
        backEnd.sweepRows(subject, devicesUnderTest, cube);
    SimulatorBackEnd.Readings<Staircase.Trace> off =
        backEnd.sweep(subject, devicesUnderTest, floor);
    return IntStream.range(0, devicesUnderTest.size())
        .mapToObj(
            i ->
                table(
                    Fixture.METERED.stream().map(terminal -> full.of(i, terminal)).toList(),
                    Fixture.METERED.stream().map(terminal -> off.of(i, terminal)).toList()))
        .toList();
  }

  private float[] table(List<Staircase.Trace> full, List<Staircase.Trace> off) {
    double[] intoDrain = full.get(Fixture.METERED.indexOf(Terminal.DRAIN)).current;
    double[] intoSource = full.get(Fixture.METERED.indexOf(Terminal.SOURCE)).current;
    float[] table = new float[cube.points() * DeviceTable.SWITCHING_VALUES];
    int rail = grid.channel().zero();
    for (int s = 0; s < grid.channel().count(); s++) {
      for (int d = 0; d < grid.channel().count(); d++) {
        for (int g = 0; g < grid.gate().count(); g++) {
          int point = cube.index(g, d, s);
          int entry = point * DeviceTable.SWITCHING_VALUES;
          // What flows with both ends at one voltage is not the channel's.
          double stray = intoDrain[cube.index(g, d, d)] - intoSource[cube.index(g, s, s)];
          table[entry] = (float) ((intoDrain[point] - intoSource[point] - stray) / 2);
          for (int terminal = 0; terminal < full.size(); terminal++) {
            double[] row = full.get(terminal).charge;
            double[] plane = off.get(terminal).charge;
            table[entry + 1 + terminal] =
                (float)
                    (row[point]
                        - row[cube.index(0, d, s)]
                        + plane[floor.index(0, d, s)]
                        - plane[floor.index(0, rail, rail)]);
          }
        }
      }
    }
    removeChordBias(table);
    return table;
  }

  /**
   * A chord lies off its curve by a twelfth of the second difference on average, which near
   * threshold is like a shift of millivolts. Each point moves by as much the other way, except
   * along an axis on which it is at a rail: a terminal rests there, and needs the exact value.
   */
  private void removeChordBias(float[] table) {
    int stride = DeviceTable.SWITCHING_VALUES;
    for (Axis axis : List.of(grid.gate(), grid.channel(), grid.channel())) {
      float[] before = table.clone();
      int top = axis.zero() + (int) Math.round(subject.corner().vdd() / axis.step());
      for (int entry = 0; entry < table.length; entry += DeviceTable.SWITCHING_VALUES) {
        int index = entry / stride % axis.count();
        if (index > 0 && index < axis.count() - 1 && index != axis.zero() && index != top) {
          float shift = (before[entry - stride] - 2 * before[entry] + before[entry + stride]) / 12;
          // Far below threshold a step spans decades, and the current must keep its sign.
          float most = LARGEST_SHIFT * Math.abs(before[entry]);
          table[entry] -= Math.max(-most, Math.min(most, shift));
        }
      }
      stride *= axis.count();
    }
  }
}
