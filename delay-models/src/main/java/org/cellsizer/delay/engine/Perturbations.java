package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellsizer.delay.lanes.TableBlend;

/**
 * The changes of a circuit's widths whose effects an adjoint run finds. These effects stand in the
 * place of a gradient in its readings.
 */
abstract class Perturbations {
  final SizedCircuit sized;

  /** For each device, the tables whose effects are summed. */
  final TableBlend[][] tables;

  final int mostOfADevice;

  /** The group that each perturbation changes. */
  final int[] groups;

  final int count;

  Perturbations(SizedCircuit sized, TableBlend[][] tables, int[] groups) {
    this.sized = sized;
    this.tables = tables;
    this.groups = groups;
    count = groups.length;
    mostOfADevice = Arrays.stream(tables).mapToInt(own -> own.length).max().orElse(0);
  }

  /** Whether the effect of a table's current on a time is wanted apart from the rest. */
  boolean separatesCurrents() {
    return false;
  }

  /**
   * Sets the effects of one group's perturbations on a side of the adjoint.
   *
   * @param ofCurrent for each of the group's tables, the effect of its current, where that is kept
   *     apart
   * @param ofCharge the rest of its effect
   * @param ofJunctions the effect of its junctions, for each metre of width
   */
  abstract void combine(
      int group, double[] ofCurrent, double[] ofCharge, double ofJunctions, double[] effects);

  /**
   * For each perturbation, the change in the currents into its device's terminals. The devices have
   * just been stamped at these voltages.
   */
  abstract double[] restingChanges(LeakingDevice[] devices, double[] voltage);

  /** The derivatives by each group's width. */
  static Perturbations gradient(Circuit circuit, SizedCircuit sized) {
    TableBlend[][] tables = new TableBlend[sized.blends.length][];
    Arrays.setAll(
        tables,
        group -> new TableBlend[] {circuit.devices.get(group).tablesByWidth(sized.blends[group])});
    return new Perturbations(sized, tables, IntStream.range(0, tables.length).toArray()) {
      @Override
      void combine(
          int group, double[] ofCurrent, double[] ofCharge, double ofJunctions, double[] effects) {
        effects[group] = ofCharge[0] + ofJunctions;
      }

      @Override
      double[] restingChanges(LeakingDevice[] devices, double[] voltage) {
        double[] changes = new double[count * LeakingDevice.TERMINALS];
        for (int group = 0; group < count; group++) {
          devices[group].copySlopesByWidth(changes, group * LeakingDevice.TERMINALS);
        }
        return changes;
      }
    };
  }
}
