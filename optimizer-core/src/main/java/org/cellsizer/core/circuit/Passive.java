package org.cellsizer.core.circuit;

/** A linear resistor or capacitor between two nets of a cell, in ohms or farads. */
public record Passive(Type type, int first, int second, double value) {
  /** What the value is. */
  public enum Type {
    RESISTOR,
    CAPACITOR
  }
}
