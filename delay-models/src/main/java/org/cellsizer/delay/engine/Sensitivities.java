package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;
import org.cellsizer.delay.lanes.TableBlend;

/** Sums z . dq + u . di over the steps of each lane, for each of some {@link Perturbations}. */
final class Sensitivities {
  private static final int VALUES = DeviceTable.SWITCHING_VALUES;

  /** As a share of the supply. It is small, for these lookups have no slopes to bridge it. */
  private static final double BYPASS_TOLERANCE = 3e-4;

  /** The rows and the program for one more table of each device. */
  private final class Layer {
    /** For each device, the first of four rows with the table's values. */
    final int[] changes = new int[devices.length];

    /** By device and lane. */
    final TableBlend[][] tables = new TableBlend[devices.length][rows.width];

    /** By device and side. */
    final int[][] ofCurrent = new int[devices.length][];

    final int[][] ofCharge = new int[devices.length][];
    final LaneProgram program = new LaneProgram(rows);

    Layer(boolean separates) {
      for (int i = 0; i < devices.length; i++) {
        int[] change = rows.add(VALUES);
        changes[i] = change[0];
        ofCharge[i] = rows.add(sides);
        ofCurrent[i] = new int[sides];
        for (int side = 0; side < sides; side++) {
          int[] on = weights[i][side];
          Sum all =
              Sum.of(ofCharge[i][side])
                  .plus(on[1], change[1])
                  .plus(on[2], change[2])
                  .plus(on[3], change[3]);
          if (separates && side <= Adjoint.SLEW) {
            ofCurrent[i][side] = rows.add();
            program.set(ofCurrent[i][side], Sum.of(ofCurrent[i][side]).plus(on[0], change[0]));
          } else {
            all.plus(on[0], change[0]);
          }
          program.set(ofCharge[i][side], all);
        }
      }
    }
  }

  /** The part of a junction that belongs to one group, and the row of its charge's derivative. */
  private record Part(Junction junction, int group, int byWidth) {}

  final Bypass bypass;

  private final Rows rows;
  private final int[] voltage;
  private final int sides;
  private final Rails rails;
  private final SwitchingDevice[] devices;

  /** By device and side, the rows by which the four values of its table count. */
  private final int[][][] weights;

  /** Those that keep the effect of the current apart, those that do not, and those in use. */
  private final List<Layer> separating = new ArrayList<>();

  private final List<Layer> summing = new ArrayList<>();
  private List<Layer> layers = List.of();
  private final List<Part> parts = new ArrayList<>();

  /** By group and side. */
  private final int[][] ofJunctions;

  private final LaneProgram program;
  private double[][] curves = {};

  Sensitivities(StepEquations forward, AdjointEquations back) {
    rows = forward.rows;
    voltage = forward.guess;
    sides = back.onCharge.length;
    bypass =
        new Bypass(forward.circuit.nodes, rows, voltage, BYPASS_TOLERANCE * forward.circuit.vdd);
    devices = forward.companions.devices;
    rails = forward.companions.rails;
    program = new LaneProgram(rows);
    weights = new int[devices.length][sides][];
    Map<List<Integer>, Integer> known = new HashMap<>();
    IntBinaryOperator difference =
        (first, second) ->
            known.computeIfAbsent(
                List.of(first, second), unused -> program.value(Sum.of(first).minus(second)));
    for (int i = 0; i < devices.length; i++) {
      Device device = devices[i].device;
      for (int side = 0; side < sides; side++) {
        int[] z = back.onCharge[side];
        int[] u = back.onCurrent[side];
        weights[i][side] =
            new int[] {
              difference.applyAsInt(u[device.drain()], u[device.source()]),
              difference.applyAsInt(z[device.gate()], z[device.bulk()]),
              difference.applyAsInt(z[device.drain()], z[device.bulk()]),
              difference.applyAsInt(z[device.source()], z[device.bulk()])
            };
      }
    }
    for (Junction junction : forward.circuit.junctions) {
      Arrays.stream(junction.groups())
          .forEach(group -> parts.add(new Part(junction, group, rows.add())));
    }
    ofJunctions = new int[devices.length][sides];
    parts.stream()
        .collect(Collectors.groupingBy(Part::group, TreeMap::new, Collectors.toList()))
        .forEach(
            (group, own) -> {
              ofJunctions[group] = rows.add(sides);
              for (int side = 0; side < sides; side++) {
                int[] z = back.onCharge[side];
                Sum sum = Sum.of(ofJunctions[group][side]);
                own.forEach(
                    part ->
                        sum.plus(
                            part.byWidth,
                            difference.applyAsInt(
                                z[part.junction.node()], z[part.junction.bulk()])));
                program.set(ofJunctions[group][side], sum);
              }
            });
  }

  /** Makes room for some perturbations. It may add rows. */
  void prepare(Perturbations by) {
    layers = by.separatesCurrents() ? separating : summing;
    while (layers.size() < by.mostOfADevice) {
      layers.add(new Layer(by.separatesCurrents()));
    }
    for (int i = 0; i < devices.length; i++) {
      for (int k = 0; k < by.tables[i].length; k++) {
        Arrays.fill(layers.get(k).tables[i], by.tables[i][k]);
      }
    }
    curves =
        parts.stream()
            .map(part -> part.junction.curveByWidth(part.group, by.sized.blends))
            .toArray(double[][]::new);
  }

  void clear(int lane) {
    bypass.expire(lane);
    double[] values = rows.values();
    for (int i = 0; i < devices.length; i++) {
      for (int side = 0; side < sides; side++) {
        values[ofJunctions[i][side] + lane] = 0;
        for (Layer layer : layers) {
          values[layer.ofCurrent[i][side] + lane] = 0;
          values[layer.ofCharge[i][side] + lane] = 0;
        }
      }
    }
  }

  /**
   * Adds the present step of the lanes that have a bit in a mask. In the others of a run, z and u
   * are zero.
   */
  void add(Perturbations by, int lanes) {
    double[] values = rows.values();
    bypass.follow();
    for (int i = 0; i < devices.length; i++) {
      int stale = lanes & bypass.stale(devices[i].device);
      for (int k = 0; stale != 0 && k < by.tables[i].length; k++) {
        Layer layer = layers.get(k);
        devices[i].read(values, stale, layer.tables[i], rails, layer.changes[i]);
      }
    }
    for (int i = 0; i < curves.length; i++) {
      Part part = parts.get(i);
      for (int left = lanes & bypass.stale(part.junction.node(), part.junction.bulk());
          left != 0;
          left &= left - 1) {
        int lane = Integer.numberOfTrailingZeros(left);
        double across =
            values[voltage[part.junction.node()] + lane]
                - values[voltage[part.junction.bulk()] + lane];
        values[part.byWidth + lane] = part.junction.charge(curves[i], across);
      }
    }
    bypass.clear();
    program.run();
    for (int k = 0; k < by.mostOfADevice; k++) {
      layers.get(k).program.run();
    }
  }

  /** What each perturbation does to one side in a lane. */
  double[] read(Perturbations by, int lane, int side) {
    double[] values = rows.values();
    double[] effects = new double[by.count];
    double[] ofCurrent = new double[by.mostOfADevice];
    double[] ofCharge = new double[by.mostOfADevice];
    for (int i = 0; i < devices.length; i++) {
      for (int k = 0; k < by.tables[i].length; k++) {
        ofCurrent[k] = values[layers.get(k).ofCurrent[i][side] + lane];
        ofCharge[k] = values[layers.get(k).ofCharge[i][side] + lane];
      }
      by.combine(i, ofCurrent, ofCharge, values[ofJunctions[i][side] + lane], effects);
    }
    return effects;
  }
}
