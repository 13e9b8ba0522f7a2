package org.cellsizer.cells.netlist;

import java.util.List;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;

/** A flattened cell that remembers where in the netlist each of its transistors is written. */
public final class FlatCell {
  private final Cell cell;
  private final List<DeviceLine> lines;

  private final List<Placement> instances;
  private final List<Pin> declaredInputs;
  private final List<String> passiveOwners;

  FlatCell(
      Cell cell,
      List<DeviceLine> lines,
      List<Placement> instances,
      List<Pin> declaredInputs,
      List<String> passiveOwners) {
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
