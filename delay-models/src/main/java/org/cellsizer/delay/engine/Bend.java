package org.cellsizer.delay.engine;

import java.util.List;
import org.cellsizer.delay.lanes.TableAxis;
import org.cellsizer.delay.lanes.TableBlend;

/**
 * What straight lines miss of a table's current: the sag of each axis' parabola, less the twelfth
 * of its second difference by which the points off the rails already allow for that. It moves a
 * trip point by a millivolt or two, which shows only behind a slow ramp.
 */
final class Bend {
  private final SwitchingDevice.Port[] ports;
  private final int corner;

  /** For each port. A third that is missing stays at a fraction of zero. */
  private final int[] cells = new int[3];

  private final float[] fractions = new float[3];
  private final int[] strides = new int[3];

  Bend(List<SwitchingDevice.Port> ports, int corner) {
    this.ports = ports.toArray(SwitchingDevice.Port[]::new);
    this.corner = corner;
    for (int i = 0; i < this.ports.length; i++) {
      strides[i] = this.ports[i].axis().stride;
    }
  }

  double at(double[] values, int lane, TableBlend tables) {
    int entry = corner;
    for (int i = 0; i < ports.length; i++) {
      TableAxis axis = ports[i].axis();
      long position = axis.position(values, lane);
      cells[i] = axis.cell(position);
      fractions[i] = axis.fraction(position);
      entry += axis.offset(position);
    }
    double sum = 0;
    for (int i = 0; i < ports.length; i++) {
      int cell = cells[i];
      double share = fractions[i];
      double sag = share * (1 - share) / 2;
      double nearWeight = (1 - share) * (allowance(i, cell) - sag);
      double farWeight = share * (allowance(i, cell + 1) - sag);
      if (cell > 0 && cell < ports[i].axis().lastCell && (nearWeight != 0 || farWeight != 0)) {
        int one = i == 0 ? 1 : 0;
        int other = i == 2 ? 1 : 2;
        double before = current(tables, entry - strides[i], one, other);
        double near = current(tables, entry, one, other);
        double far = current(tables, entry + strides[i], one, other);
        double beyond = current(tables, entry + 2 * strides[i], one, other);
        sum += nearWeight * (before - 2 * near + far) + farWeight * (near - 2 * far + beyond);
      }
    }
    return sum;
  }

  private double allowance(int port, int point) {
    return point == ports[port].zero() || point == ports[port].top() ? 0 : 1.0 / 12;
  }

  /** The current alone, along two axes. An axis with a fraction of zero is not read. */
  private float current(TableBlend tables, int entry, int one, int other) {
    float near = along(tables, entry, one);
    return fractions[other] == 0
        ? near
        : near + fractions[other] * (along(tables, entry + strides[other], one) - near);
  }

  private float along(TableBlend tables, int entry, int port) {
    float origin = tables.at(entry);
    return fractions[port] == 0
        ? origin
        : origin + fractions[port] * (tables.at(entry + strides[port]) - origin);
  }
}
