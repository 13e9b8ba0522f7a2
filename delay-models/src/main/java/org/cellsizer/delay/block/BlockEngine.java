package org.cellsizer.delay.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.calibration.DeviceCalibration;

/**
 * Simulates a block on the device tables. Only the components that move are solved, one after the
 * other in each step, by Gear's second-order rule. One wakes when a net that it hears moves, or a
 * gate kicks one of its own, and sleeps when all is still.
 */
public final class BlockEngine {
  /**
   * The most that a node should move in a step, and by how much its prediction should miss, as
   * shares of the supply.
   */
  private static final double SWING = 0.26;

  private static final double MISS = 0.055;

  /** A larger correction takes another Newton round. */
  private static final double CONVERGED = 0.08;

  /** A net that has moved by this share is heard. */
  private static final double AUDIBLE = 0.02;

  /** A node is still if it moves by less than this share in the time of the input ramp. */
  private static final double STILL = 0.016;

  private static final double GROWTH = 1.5;
  private static final int MAX_ROUNDS = 4;

  /** The shortest step, and the time that the first state gets to settle, in input ramps. */
  private static final double SHORTEST = 0.002;

  private static final double SETTLING = 100;

  private final Scenario scenario;
  private final Assembly assembly;
  private final NodeState state;
  private final Component[] components;
  private final double ramp;
  private final double[] heardAt;
  private final double[] kicks;
  private final BitSet watched = new BitSet();
  private final Map<Integer, List<Double>> edges = new HashMap<>();
  private BitSet awake = new BitSet();
  private BitSet next = new BitSet();
  private double time;
  private double length;
  private double lastLength;

  private BlockEngine(Scenario scenario, Assembly assembly) {
    this.scenario = scenario;
    this.assembly = assembly;
    state = assembly.state;
    components = assembly.components;
    ramp = scenario.bench().ramp();
    heardAt = state.voltage.clone();
    kicks = new double[heardAt.length];
  }

  /** The trace of each net that a unit drives. */
  public static Map<Integer, Scenario.Trace> run(
      Scenario scenario, Function<SizableCell, List<DeviceCalibration>> calibrations) {
    return new BlockEngine(scenario, new Assembly(scenario, calibrations)).run();
  }

  private Map<Integer, Scenario.Trace> run() {
    settle();
    Map<Integer, Scenario.Trace> traces = new HashMap<>();
    for (int net : scenario.drivenNets()) {
      watched.set(net);
      traces.put(
          net,
          new Scenario.Trace(
              state.voltage[net] > state.vdd / 2,
              edges.computeIfAbsent(net, unused -> new ArrayList<>())));
    }
    NavigableMap<Double, List<Integer>> starts = new TreeMap<>();
    scenario
        .inputs()
        .forEach(
            (net, trace) ->
                trace
                    .edges()
                    .forEach(
                        middle ->
                            starts
                                .computeIfAbsent(middle - ramp / 2, unused -> new ArrayList<>())
                                .add(net)));
    starts.forEach(
        (start, nets) -> {
          runUntil(start, new int[0]);
          length = Math.min(length, SWING * ramp / 4);
          runUntil(start + ramp, nets.stream().mapToInt(Integer::intValue).toArray());
        });
    runUntil(scenario.duration(), new int[0]);
    return traces;
  }

  private void settle() {
    awake.set(0, components.length);
    Arrays.stream(components).forEach(this::refresh);
    Arrays.stream(components).forEach(component -> component.solve(state, 0));
    Stream.of(state.before, state.earlier)
        .forEach(past -> System.arraycopy(state.voltage, 0, past, 0, past.length));
    System.arraycopy(state.charge, 0, state.chargeBefore, 0, heardAt.length);
    time = -SETTLING * ramp;
    length = SHORTEST * ramp;
    lastLength = length;
    runUntil(0, new int[0]);
  }

  /** The inputs move to their other rail by then. */
  private void runUntil(double end, int[] inputs) {
    double[] targets =
        Arrays.stream(inputs)
            .mapToDouble(net -> state.voltage[net] > state.vdd / 2 ? 0 : state.vdd)
            .toArray();
    while (time < end && (inputs.length > 0 || !awake.isEmpty())) {
      double left = end - time;
      double step = inputs.length > 0 ? Math.min(length, SWING * ramp / 2) : length;
      step = left <= step ? left : Math.min(step, left / 2);
      for (int i = 0; i < inputs.length; i++) {
        state.voltage[inputs[i]] += (targets[i] - state.voltage[inputs[i]]) * step / left;
        tell(inputs[i], awake);
      }
      advance(step);
      time = step == left ? end : time + step;
    }
    time = Math.max(time, end);
  }

  private void tell(int net, BitSet whom) {
    heardAt[net] = state.voltage[net];
    for (int listener : assembly.listeners[net]) {
      whom.set(listener);
    }
  }

  private void advance(double step) {
    double ratio = Math.min(step / lastLength, 2);
    double memory = ratio * ratio / (1 + 2 * ratio);
    double weight = step * (1 + ratio) / (1 + 2 * ratio);
    for (int index = awake.nextSetBit(0); index >= 0; index = awake.nextSetBit(index + 1)) {
      for (int node : components[index].nodes) {
        state.move(node, ratio * (state.before[node] - state.earlier[node]));
      }
    }
    for (int index = awake.nextSetBit(0); index >= 0; index = awake.nextSetBit(index + 1)) {
      refresh(components[index]);
    }
    double swing = 0;
    double miss = 0;
    for (int index = awake.nextSetBit(0); index >= 0; index = awake.nextSetBit(index + 1)) {
      Component component = components[index];
      for (int node : component.nodes) {
        state.history[node] =
            state.charge[node] + memory * (state.charge[node] - state.chargeBefore[node]);
        state.chargeBefore[node] = state.charge[node];
      }
      component.solve(state, weight);
      for (int round = 1;
          round < MAX_ROUNDS && component.correction > CONVERGED * state.vdd;
          round++) {
        refresh(component);
        component.solve(state, weight);
      }
      for (int node : component.nodes) {
        // The nodes within a stack are quick, and matter little.
        if (assembly.listeners[node].length > 0 || watched.get(node)) {
          swing = Math.max(swing, Math.abs(state.voltage[node] - state.before[node]));
          miss =
              Math.max(
                  miss,
                  Math.abs(
                      state.voltage[node]
                          - state.before[node]
                          - ratio * (state.before[node] - state.earlier[node])));
        }
      }
      accept(index, step);
    }
    BitSet done = awake;
    awake = next;
    next = done;
    next.clear();
    lastLength = step;
    length =
        Math.max(
            SHORTEST * ramp,
            Math.min(
                GROWTH * Math.max(step, Math.min(length, 2 * step)),
                step * Math.min(SWING * state.vdd / swing, Math.sqrt(MISS * state.vdd / miss))));
  }

  private void accept(int index, double step) {
    double moved = 0;
    for (int node : components[index].nodes) {
      double now = state.voltage[node];
      double was = state.before[node];
      if ((now > state.vdd / 2) != (was > state.vdd / 2) && watched.get(node)) {
        Objects.requireNonNull(edges.get(node))
            .add(time + step * (state.vdd / 2 - was) / (now - was));
      }
      if (Math.abs(now - heardAt[node]) > AUDIBLE * state.vdd) {
        tell(node, next);
      }
      moved = Math.max(moved, Math.abs(now - was));
      state.earlier[node] = was;
      state.before[node] = now;
      kicks[node] = 0;
    }
    if (moved > STILL * state.vdd * step / ramp) {
      next.set(index);
    } else if (!next.get(index)) {
      for (int node : components[index].nodes) {
        state.earlier[node] = state.before[node];
        state.chargeBefore[node] = state.charge[node];
      }
    }
  }

  /** Takes new companion models, and hands each gate's to the net that it hangs on. */
  private void refresh(Component component) {
    for (Element element : component.elements) {
      if (element.isStale(state.voltage)) {
        int gate = element.gate;
        double volts = state.voltage[gate];
        double oldCharge = Double.isNaN(element.gateVoltage) ? 0 : element.gateCharge(volts);
        double oldCapacitance = element.gateCapacitance();
        element.linearise(state.voltage);
        double kick = element.gateCharge(volts) - oldCharge;
        state.capacitance[gate] += element.gateCapacitance() - oldCapacitance;
        state.offset[gate] += kick - (element.gateCapacitance() - oldCapacitance) * volts;
        kicks[gate] += kick;
        if (assembly.owners[gate] >= 0
            && Math.abs(kicks[gate]) > AUDIBLE * state.vdd * state.capacitance[gate]) {
          next.set(assembly.owners[gate]);
        }
      }
    }
  }
}
