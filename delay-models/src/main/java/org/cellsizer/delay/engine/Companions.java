package org.cellsizer.delay.engine;

import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.TableBlend;

/**
 * The companion models of a circuit's elements in every lane. An element keeps its model while its
 * nodes stay near, as most do for most of the time.
 */
final class Companions {
  /**
   * How far an unknown node may move before its elements take new models, as a share of the supply.
   */
  private static final double BYPASS_TOLERANCE = 0.004;

  final Stamps currents;
  final Stamps charges;
  final SwitchingDevice[] devices;
  final Rails rails;
  final Bypass bypass;

  /** The row of the capacitance on the outputs. */
  final int load;

  private final Rows rows;
  private final int unknowns;
  private final int[] voltage;

  private final Clamps clamps;
  private final Junction[] junctions;

  /** For each junction, the row of its offset, with that of its capacitance behind it. */
  private final int[] junctionModels;

  private final LaneProgram beforeLookups;

  /** These go by the lanes. */
  private final SizedCircuit[] sized;

  private final double[] bends;

  /** A bit for each lane with a bend. */
  private int bent;

  /** By device and lane. */
  private final TableBlend[][] tables;

  /** {@code voltage} has the row of each node at which the elements are linearised. */
  Companions(Circuit circuit, Rows rows, int[] voltage) {
    this.rows = rows;
    this.voltage = voltage;
    Nodes nodes = circuit.nodes;
    unknowns = nodes.unknowns;
    bypass = new Bypass(nodes, rows, voltage, BYPASS_TOLERANCE * circuit.vdd);
    currents = new Stamps(circuit);
    charges = new Stamps(circuit);
    rails = new Rails(circuit);
    beforeLookups = new LaneProgram(rows);
    devices =
        circuit.devices.stream()
            .map(device -> new SwitchingDevice(device, circuit, rows, voltage, beforeLookups))
            .toArray(SwitchingDevice[]::new);
    for (SwitchingDevice device : devices) {
      device.stamp(currents, charges, voltage);
    }
    junctions = circuit.junctions.toArray(Junction[]::new);
    junctionModels = new int[junctions.length];
    for (int i = 0; i < junctions.length; i++) {
      junctionModels[i] = rows.add();
      charges.addOffset(junctions[i].node(), junctions[i].bulk(), junctionModels[i]);
      charges.addBranch(junctions[i].node(), junctions[i].bulk(), rows.add());
    }
    clamps = new Clamps(circuit, rows, currents);
    load = rows.add();
    for (int output : circuit.outputs) {
      charges.addBranch(output, nodes.ground, load);
      charges.offset(output).plus(load, nodes.isInput(output) ? voltage[output] : Rows.ZERO);
    }
    // A supply only adds a constant to a capacitor's charge.
    charges.addLinear(circuit.capacitors, rows, voltage, nodes.firstSupply);
    currents.addLinear(circuit.resistors, rows, voltage, nodes.ground);

    tables = new TableBlend[devices.length][rows.width];

    sized = new SizedCircuit[rows.width];
    bends = new double[rows.width];
  }

  /** Gives a lane other widths; {@code bend} is how much of the {@link Bend} to add. */
  void begin(int lane, SizedCircuit circuit, double bend) {
    if (sized[lane] != circuit) {
      sized[lane] = circuit;
      for (int i = 0; i < devices.length; i++) {
        tables[i][lane] = circuit.tables[i];
      }
      clamps.begin(lane, circuit);
    }
    bends[lane] = bend;
    bent = bend == 0 ? bent & ~(1 << lane) : bent | 1 << lane;
    bypass.expire(lane);
  }

  /** The sums have no slope by a known node, so any move of one takes new models. */
  void move(int lane, int node, double volts) {
    rails.set(lane, node, volts);
    bypass.move(lane, node);
  }

  /** Brings the models up to date with the voltages, in the lanes that have a bit in a mask. */
  void linearise(int lanes) {
    double[] values = rows.values();
    bypass.follow();
    for (int node = 0; node < unknowns; node++) {

      clamps.linearise(values, node, voltage[node]);
    }
    beforeLookups.run();
    for (int i = 0; i < devices.length; i++) {
      SwitchingDevice switching = devices[i];
      int stale = bypass.stale(switching.device);
      switching.linearise(values, stale & lanes, tables[i], rails);
      for (int left = stale & lanes & bent; left != 0; left &= left - 1) {
        int lane = Integer.numberOfTrailingZeros(left);
        switching.addBend(values, lane, tables[i][lane], bends[lane]);
      }
    }
    for (int i = 0; i < junctions.length; i++) {
      int stale = bypass.stale(junctions[i].node(), junctions[i].bulk());
      for (int left = stale & lanes; left != 0; left &= left - 1) {
        lineariseJunction(values, i, Integer.numberOfTrailingZeros(left));
      }
    }
    bypass.clear();
  }

  /** Prepares lookups that take no new models. */
  void prepareLookups() {
    beforeLookups.run();
  }

  private void lineariseJunction(double[] values, int index, int lane) {
    Junction junction = junctions[index];
    double[] curve = sized[lane].curves[index];
    double atNode = values[voltage[junction.node()] + lane];
    double atBulk = values[voltage[junction.bulk()] + lane];
    double capacitance = junction.capacitance(curve, atNode - atBulk);
    double acrossUnknowns =
        (junction.node() < unknowns ? atNode : 0) - (junction.bulk() < unknowns ? atBulk : 0);
    values[junctionModels[index] + lane] =
        junction.charge(curve, atNode - atBulk) - capacitance * acrossUnknowns;
    values[junctionModels[index] + rows.width + lane] = capacitance;
  }
}
