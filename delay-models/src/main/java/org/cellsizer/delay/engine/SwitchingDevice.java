package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.delay.calibration.Axis;
import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Lanes;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;
import org.cellsizer.delay.lanes.TableAxis;
import org.cellsizer.delay.lanes.TableBlend;
import org.cellsizer.delay.lanes.TableView;

/**
 * A transistor during a transient: in each lane, the companion model of its channel current and its
 * charges.
 */
final class SwitchingDevice {
  private static final int VALUES = DeviceTable.SWITCHING_VALUES;

  /**
   * A terminal that has an axis of the table, and the points of that axis that lie on the rails.
   */
  record Port(int node, TableAxis axis, int zero, int top) {}

  final Device device;
  private final Lanes lanes;
  private final Nodes nodes;
  private final int width;

  /** The gate comes last. An end that rests on a rail has no port, which halves the work. */
  private final List<Port> ports = new ArrayList<>();

  /** How many of them have their slopes in the rows. */
  private final int slopes;

  /**
   * The first of the rows: the current and three charges at zero volts on the unknown nodes, and
   * then their slopes.
   */
  private final int model;

  /** For a gate between the rails, and for one on a rail, which halves the work again. */
  private final TableView moving;

  private final TableView resting;

  /** The same without slopes. */
  private final TableView movingValues;

  private final TableView restingValues;
  private final Bend bend;

  /**
   * Adds its rows.
   *
   * @param voltage the row of each node at which it is linearised
   * @param before takes what has to run before a lookup
   */
  SwitchingDevice(Device device, Circuit circuit, Rows rows, int[] voltage, LaneProgram before) {
    this.device = device;
    lanes = rows.lanes;
    nodes = circuit.nodes;
    width = rows.width;
    Grid grid = circuit.grid;
    int drainStride = VALUES * grid.gate().count();
    int[] terminals = {device.drain(), device.source(), device.gate()};
    int[] strides = {drainStride, drainStride * grid.channel().count(), VALUES};
    int corner = 0;
    for (int i = 0; i < terminals.length; i++) {
      int node = terminals[i];
      boolean isGate = i == 2;
      Axis axis = isGate ? grid.gate() : grid.channel();
      int top = axis.zero() + (int) Math.round(circuit.vdd / axis.step());
      if (!isGate && !bulkMoves() && node >= nodes.supply && ports.size() == i) {
        corner = strides[i] * (node == device.bulk() ? axis.zero() : top);
      } else {
        int row =
            bulkMoves()
                ? before.value(Sum.of(voltage[node]).minus(voltage[device.bulk()]))
                : voltage[node];
        int origin = device.bulk() == nodes.supply ? top : axis.zero();
        ports.add(
            new Port(
                node,
                new TableAxis(
                    row,
                    origin,
                    device.sign() / axis.step(),
                    axis.count(),
                    strides[i],
                    bulkMoves() || node < nodes.unknowns),
                axis.zero(),
                top));
      }
    }
    Port gate = ports.get(ports.size() - 1);
    List<TableAxis> axes = ports.stream().map(Port::axis).toList();
    List<TableAxis> ends = axes.subList(0, axes.size() - 1);
    slopes = bulkMoves() || gate.node < circuit.pattern.columnCount ? axes.size() : ends.size();
    model = rows.add(VALUES * (1 + slopes))[0];
    int low = VALUES * (device.sign() > 0 ? gate.zero : gate.top);
    int high = VALUES * (device.sign() > 0 ? gate.top : gate.zero);
    moving = new TableView(axes, slopes, corner, 0);
    resting = new TableView(ends, ends.size(), corner + low, high - low);
    movingValues = new TableView(axes, 0, corner, 0);
    restingValues = new TableView(ends, 0, corner + low, high - low);
    bend = new Bend(ports, corner);
  }

  private boolean bulkMoves() {
    return device.bulk() < nodes.supply;
  }

  void stamp(Stamps currents, Stamps charges, int[] voltage) {
    int[] firsts = {device.drain(), device.gate(), device.drain(), device.source()};
    for (int k = 0; k < VALUES; k++) {
      Stamps stamps = k == 0 ? currents : charges;
      int first = firsts[k];
      int second = k == 0 ? device.source() : device.bulk();
      stamps.addOffset(first, second, model + k * width);
      for (int i = 0; i < slopes; i++) {
        int row = model + ((i + 1) * VALUES + k) * width;
        int node = ports.get(i).node;
        stamps.addSlope(first, second, node, row);
        if (bulkMoves()) {
          stamps.addSlope(second, first, device.bulk(), row);
          stamps.addKnownPart(first, second, node, row, voltage);
          stamps.addKnownPart(second, first, device.bulk(), row, voltage);
        }
      }
    }
  }

  /** Takes new companion models in the lanes that have a bit in a mask. */
  void linearise(double[] values, int stale, TableBlend[] tables, Rails rails) {
    lookUp(moving, resting, values, stale, tables, rails, model);
  }

  /** Puts what some tables hold at the present voltages into four rows, from a target on. */
  void read(double[] values, int wanted, TableBlend[] tables, Rails rails, int target) {
    lookUp(movingValues, restingValues, values, wanted, tables, rails, target);
  }

  private void lookUp(
      TableView between,
      TableView onRail,
      double[] values,
      int wanted,
      TableBlend[] tables,
      Rails rails,
      int target) {
    int rest = bulkMoves() ? 0 : wanted & rails.lanesOnEither(device.gate());
    if (rest != wanted) {
      lanes.lookUp(between, tables, wanted & ~rest, 0, values, target);
    }
    if (rest != 0) {
      lanes.lookUp(onRail, tables, rest, rails.lanesOnSupply(device.gate()), values, target);
    }
  }

  /** Adds a share of the tables' bend to the current of a new model. */
  void addBend(double[] values, int lane, TableBlend tables, double share) {
    values[model + lane] += share * bend.at(values, lane, tables);
  }
}
