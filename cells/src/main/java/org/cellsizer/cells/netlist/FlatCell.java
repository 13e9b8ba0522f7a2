package org.cellsizer.cells.netlist;

import java.util.List;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;

/** A flattened cell that remembers where in the netlist each of its transistors is written. */
public final class FlatCell {

  /**
   * What is likely to be a mistake in a cell.
   *
   * @param emptyBoxes the place and the name of each empty subcircuit that signals would go through
   */
  record Doubts(List<String> warnings, List<String> emptyBoxes) {}

  private final Doubts doubts;
  private final Expansion expansion;
  private final Cell cell;
  private final List<DeviceLine> lines;

  private final List<Placement> instances;
  private final List<Pin> declaredInputs;
  private final List<String> passiveOwners;

  FlatCell(
      Cell cell,
      Expansion expansion,
      List<DeviceLine> lines,
      List<Placement> instances,
      List<Pin> declaredInputs,
      List<String> passiveOwners,
      Doubts doubts) {
    this.doubts = doubts;
    this.expansion = expansion;
    this.passiveOwners = passiveOwners;
    this.declaredInputs = declaredInputs;
    this.instances = instances;
    this.cell = cell;
    this.lines = lines;
  }

  public Cell cell() {
    return cell;
  }

  /** The instances of subcircuits in it, at every level. */
  public List<Placement> instances() {
    return instances;
  }

  /** The pins that the netlist marks as inputs. One may share its net with an output. */
  public List<Pin> declaredInputs() {
    return declaredInputs;
  }

  /** The {@code w} that a transistor's line states, in metres, at a given width of one finger. */
  public double statedWidth(int transistor, double fingerWidth) {
    return fingerWidth * lines.get(transistor).fingers();
  }

  /** What is likely to be a mistake in the netlist, each with its file and line. */
  public List<String> warnings() {
    return doubts.warnings();
  }

  /** Refuses a block in which signals would go through an empty subcircuit. */
  public void requireNoEmptyBox() {
    if (!doubts.emptyBoxes().isEmpty()) {
      throw new InputException(
          doubts.emptyBoxes().get(0)
              + " is empty, so "
              + cell.name()
              + " cannot be timed through it; give the netlist that defines it too");
    }
  }

  Expansion expansion() {
    return expansion;
  }

  DeviceLine line(int transistor) {
    return lines.get(transistor);
  }

  /**
   * For each resistor and capacitor, the path of the instance that holds it, with a slash at its
   * end; empty at the top.
   */
  public List<String> passiveOwners() {
    return passiveOwners;
  }
}
