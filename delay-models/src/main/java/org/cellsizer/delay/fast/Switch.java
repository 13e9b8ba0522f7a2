package org.cellsizer.delay.fast;

import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.stages.Link;

/** One transistor of a chain, in the chain's mirrored voltages. */
final class Switch {
  /** Keeps the equations solvable where it is off, as a share of its conductance. */
  private static final double LEAK = 1e-5;

  final Ramp gate;

  private final int group;
  private final boolean passes;
  private final double swing;

  /** How far the gate is from its transistor's own rail: offset + sign x the real voltage. */
  private final double offset;

  private final double sign;
  private SaturatingDevice device = new SaturatingDevice(0, 0, 1, 0);
  private double leak;

  Switch(Link link, Level level, double swing, Ramp[] ramps) {
    this.swing = swing;
    gate = ramps[link.gate()];
    group = link.group();
    passes = link.passes(level);
    sign = link.polarity().sign();
    offset = sign > 0 ? 0 : swing;
  }

  void resize(SaturatingDevice[] devices) {
    device = devices[group];
    leak = LEAK * device.gain() * swing;
  }

  double current(double time, double upper, double lower) {
    double drive = offset + sign * gate.at(time);
    return leak * (upper - lower)
        + (passes
            ? device.current(drive, upper, lower)
            : device.current(drive, swing - lower, swing - upper));
  }

  /** With both ends at its own rail. */
  double conductance(double time) {
    return device.conductance(offset + sign * gate.at(time));
  }

  /** When its gate passes the threshold. */
  double thresholdTime() {
    return gate.timeAt(sign * (device.threshold() - offset));
  }
}
