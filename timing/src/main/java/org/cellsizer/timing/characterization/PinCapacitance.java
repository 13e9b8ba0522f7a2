package org.cellsizer.timing.characterization;

/** The charge that a pin takes over its swing, in farads. */
public record PinCapacitance(double rise, double fall) {
  public double mean() {
    return (rise + fall) / 2;
  }
}
