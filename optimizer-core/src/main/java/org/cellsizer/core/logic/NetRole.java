package org.cellsizer.core.logic;

/** What a net is to its cell. A well has the role of the rail that it is tied to. */
public enum NetRole {
  SUPPLY,
  GROUND,
  INPUT,
  OUTPUT,
  INTERNAL;

  public boolean isRail() {
    return this == SUPPLY || this == GROUND;
  }
}
