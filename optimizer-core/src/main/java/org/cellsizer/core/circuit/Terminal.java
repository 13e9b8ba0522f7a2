package org.cellsizer.core.circuit;

/** The terminals of a MOS transistor, in the order of a SPICE {@code M} line. */
public enum Terminal {
  DRAIN,
  GATE,
  SOURCE,
  BULK
}
