package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.delay.lanes.TableBlend;

/**
 * Finite steps from one set of widths to some neighbours. Each step is priced by the tables at its
 * own width, so that its effect has the ripple of a binned model, which a gradient misses.
 */
final class WidthSteps extends Perturbations {

  /** A group at another width. */
  private record Step(int group, double width) {}

  private final double[] centre;
  private final List<Step> steps;
  private final WidthBlend[] blends;

  /**
   * For each group, the index of its first step. Its tables are those of the centre, and then of
   * its steps.
   */
  private final int[] firsts;

  /** For each neighbour, the indices of the steps that lead to it. */
  private final int[][] routes;

  static WidthSteps of(Circuit circuit, double[] centre, List<double[]> neighbours) {
    SizedCircuit sized = new SizedCircuit(circuit, centre);
    List<Step> steps = new ArrayList<>();
    List<WidthBlend> blends = new ArrayList<>();
    TableBlend[][] tables = new TableBlend[centre.length][];
    for (Device device : circuit.devices) {
      int group = device.group();
      List<TableBlend> own = new ArrayList<>(List.of(sized.tables[group]));
      for (double[] neighbour : neighbours) {
        if (neighbour[group] != centre[group]
            && !steps.contains(new Step(group, neighbour[group]))) {
          WidthBlend blend = device.at(neighbour[group]);
          steps.add(new Step(group, neighbour[group]));
          blends.add(blend);
          own.add(device.tables(blend));
        }
      }
      tables[group] = own.size() > 1 ? own.toArray(TableBlend[]::new) : new TableBlend[0];
    }
    return new WidthSteps(sized, tables, centre, neighbours, steps, blends);
  }

  private WidthSteps(
      SizedCircuit sized,
      TableBlend[][] tables,
      double[] centre,
      List<double[]> neighbours,
      List<Step> steps,
      List<WidthBlend> blends) {
    super(sized, tables, steps.stream().mapToInt(Step::group).toArray());
    this.centre = centre;
    this.steps = steps;
    this.blends = blends.toArray(WidthBlend[]::new);
    firsts = new int[centre.length];
    for (int i = count - 1; i >= 0; i--) {
      firsts[groups[i]] = i;
    }
    routes = new int[neighbours.size()][];
    Arrays.setAll(
        routes,
        i ->
            IntStream.range(0, count)
                .filter(step -> neighbours.get(i)[groups[step]] == steps.get(step).width())
                .toArray());
  }

  @Override
  boolean separatesCurrents() {
    return true;
  }

  @Override
  void combine(
      int group, double[] ofCurrent, double[] ofCharge, double ofJunctions, double[] effects) {
    for (int k = 1; k < tables[group].length; k++) {
      int step = firsts[group] + k - 1;
      double width = steps.get(step).width();
      // A time goes with the inverse of the current that drives it, and the rest with the width.
      double curve = ofCurrent[0] < 0 ? centre[group] / width : 1;
      effects[step] =
          curve * (ofCurrent[k] - ofCurrent[0])
              + ofCharge[k]
              - ofCharge[0]
              + ofJunctions * (width - centre[group]);
    }
  }

  @Override
  double[] restingChanges(LeakingDevice[] devices, double[] voltage) {
    double[] changes = new double[count * LeakingDevice.TERMINALS];
    for (int i = 0; i < count; i++) {
      int first = i * LeakingDevice.TERMINALS;
      if (i == firsts[groups[i]]) {
        for (int k = 1; k < tables[groups[i]].length; k++) {
          devices[groups[i]].addCurrents(-1, changes, first + (k - 1) * LeakingDevice.TERMINALS);
        }
      }
      devices[groups[i]].evaluate(blends[i], voltage);
      devices[groups[i]].addCurrents(1, changes, first);
    }
    return changes;
  }

  /**
   * The measurement at each neighbour, from one at the centre that has the effects of the steps.
   */
  List<Measurement> apply(Measurement atCentre) {
    List<Measurement> estimates = new ArrayList<>();
    for (int[] route : routes) {
      Map<Measurement.Series, List<Reading>> moved = new EnumMap<>(Measurement.Series.class);
      atCentre.readings().forEach((series, readings) -> moved.put(series, along(route, readings)));
      estimates.add(new Measurement(moved));
    }
    return estimates;
  }

  private static List<Reading> along(int[] route, List<Reading> readings) {
    List<Reading> moved = new ArrayList<>(readings.size());
    for (Reading reading : readings) {
      double value = reading.value();
      for (int step : route) {
        value += reading.gradient()[step];
      }
      moved.add(Reading.of(value));
    }
    return moved;
  }
}
