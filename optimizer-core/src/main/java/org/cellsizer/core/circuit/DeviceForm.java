package org.cellsizer.core.circuit;

import java.util.Optional;

/**
 * What sets a transistor apart from a planar one that SPICE has built in.
 *
 * @param module the Verilog-A module of its card, which ngspice loads through OSDI; empty for none
 * @param ignoresMultiplier whether it is a wrapper whose {@code m} ngspice leaves without effect
 * @param choosesJunctions whether it is a wrapper that works out its junctions where they are zero
 */
public record DeviceForm(
    String module, boolean ignoresMultiplier, boolean choosesJunctions, Optional<Fins> fins) {
  public static final DeviceForm PLAIN = new DeviceForm("", false, false, Optional.empty());

  /** The level of BSIM-CMG, which ngspice has through OSDI alone. */
  public static final int FINFET_LEVEL = 72;

  public boolean isCompiled() {
    return !module.isEmpty();
  }

  public DeviceForm with(Optional<Fins> otherFins) {
    return new DeviceForm(module, ignoresMultiplier, choosesJunctions, otherFins);
  }
}
