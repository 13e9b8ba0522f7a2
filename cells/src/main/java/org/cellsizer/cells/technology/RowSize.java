package org.cellsizer.cells.technology;

import java.util.Locale;

/**
 * The sizes of a row of standard cells that a technology file's {@code [layout]} table can give.
 */
public enum RowSize {
  SITE,
  ROW_HEIGHT,
  PITCH,
  GATE_LENGTH,
  NMOS_FINGER,
  PMOS_FINGER;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
