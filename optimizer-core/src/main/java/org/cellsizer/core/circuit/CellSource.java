package org.cellsizer.core.circuit;

import java.util.List;
import java.util.Set;

/** The netlist's own text of a cell, so that a simulator can read the cell for itself. */
public interface CellSource {

  /** The deck that the text goes to. */
  interface Target {

    /** The deck's node for a net of the cell. */
    String node(int net);

    /** Adds a line, unless the deck has it. */
    void addOnce(String line);

    /**
     * Defines a subcircuit, unless the deck has its like, and returns the name to call it by.
     *
     * @param rest all that follows its name, up to its {@code .ends}
     */
    String define(String stem, String rest);
  }

  /**
   * A diode between two pins of the cell.
   *
   * @param area zero if the netlist does not state it
   */
  record Diode(int anode, int cathode, double area) {}

  /** The diodes between the cell's pins. They are no part of the {@link Cell}. */
  default List<Diode> diodes() {
    return List.of();
  }

  /** How many of a cell's transistors the text holds. Any others follow them. */
  int transistorCount();

  /** The same of its resistors and capacitors. */
  int passiveCount();

  /** Whether a cell still starts with the elements of the text, whatever their sizes and models. */
  boolean describes(Cell cell);

  /** The models that the text calls besides those of its transistors. */
  Set<String> otherModels();

  /**
   * Defines the cell as it would be exported, and returns the nodes and the name of a call to it.
   *
   * @param widths the finger width of each transistor
   * @param folds the factor on each transistor's multiplier
   * @param reached the nets that the deck has to reach besides the pins
   */
  String write(Cell cell, double[] widths, double[] folds, Set<Integer> reached, Target deck);

  /** The text without its comments and its place in a file. Equal sources have the same. */
  String content();
}
