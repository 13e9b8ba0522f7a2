package org.cellsizer.cli;

import org.cellsizer.api.DesignSizer;
import picocli.CommandLine.Option;

/** What may change in a design that a library is sized for. */
final class VariantOptions {
  @Option(
      names = "--variants",
      paramLabel = "N",
      description = "For a design, the most sizings of each cell (default 1).")
  private int variants = 1;

  @Option(
      names = "--swap-pins",
      description = "For a design, let instances exchange equivalent inputs.")
  private boolean swapPins;

  boolean areGiven() {
    return variants != 1 || swapPins;
  }

  boolean swapsPins() {
    return swapPins;
  }

  DesignSizer applyTo(DesignSizer sizer) {
    return sizer.variants(variants).swapPins(swapPins);
  }
}
