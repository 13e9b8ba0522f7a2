package org.cellsizer.timing.design;

import java.util.Locale;
import org.cellsizer.core.Quantity;

/** What a design is judged by. */
public enum DesignMetric {
  /** The shortest period of the first clock at which the setup checks are met. */
  PERIOD(Quantity.TIME),
  /** Switching, internal and leakage power at the clocks of the constraints. */
  POWER(Quantity.POWER),
  /** The sum of the instances' footprints. */
  FOOTPRINT(Quantity.AREA);

  private final Quantity quantity;

  DesignMetric(Quantity quantity) {
    this.quantity = quantity;
  }

  public Quantity quantity() {
    return quantity;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
