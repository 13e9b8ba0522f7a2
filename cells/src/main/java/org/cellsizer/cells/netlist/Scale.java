package org.cellsizer.cells.netlist;

import java.util.OptionalDouble;

/**
 * The unit of the sizes in a netlist.
 *
 * @param stated metres for each unit, if the files say so themselves
 */
record Scale(OptionalDouble stated) {
  private static final double MICRON = 1e-6;

  /** No transistor is measured in units as long as this, in metres, unless they are metres. */
  private static final double TOO_LONG = 1e-4;

  /** Magic writes {@code scale=10m} for steps of 10 nm, which it counts from a micron. */
  boolean countsFromAMicron() {
    return stated.isPresent() && stated.getAsDouble() >= TOO_LONG && stated.getAsDouble() < 1;
  }

  /** Metres for each unit of a width or a length. */
  double unit(double ofModel) {
    return stated.orElse(ofModel) * (countsFromAMicron() ? MICRON : 1);
  }

  boolean isThatOf(DeviceCatalog catalog) {
    return stated.isEmpty() || stated.getAsDouble() == catalog.modelOption("scale", 1);
  }
}
