package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.lanes.TableBlend;

/** What a circuit's elements are at one set of widths. Nobody may write to its arrays. */
final class SizedCircuit {
  /** These go by the groups. */
  final WidthBlend[] blends;

  final TableBlend[] tables;

  /** A charge curve for each junction. */
  final double[][] curves;

  /** For each unknown, the voltages beyond which it is clamped. */
  final double[] lowest;

  final double[] highest;

  SizedCircuit(Circuit circuit, double[] widths) {
    blends = new WidthBlend[widths.length];
    tables = new TableBlend[widths.length];
    for (Device device : circuit.devices) {
      blends[device.group()] = device.at(widths[device.group()]);
      tables[device.group()] = device.tables(blends[device.group()]);
    }
    curves = new double[circuit.junctions.size()][];
    Arrays.setAll(curves, i -> circuit.junctions.get(i).curve(blends));
    lowest = new double[circuit.nodes.unknowns];
    highest = new double[circuit.nodes.unknowns];
    Clamps.setLimits(circuit, blends, lowest, highest);
  }
}
