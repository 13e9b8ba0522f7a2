package org.cellsizer.core.block;

import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.technology.SizableCell;

/**
 * A part of a block that is timed as one: a channel-connected component, or a few that belong
 * together, as those of a cell do.
 *
 * @param label what reports call its kind: its cell's name, if it is an instance of one
 * @param type its transistors and their behaviour, shared by all units that are alike
 * @param nets the block's net for each net of the type
 * @param transistors the block's transistor for each transistor of the type
 * @param isInstance whether it is an instance in the netlist; if not, it is named for a net
 */
public record Unit(
    String name,
    String label,
    SizableCell type,
    List<Integer> nets,
    List<Integer> transistors,
    boolean isInstance) {
  /**
   * A unit that is an instance unless its name is a net's in brackets.
   *
   * @deprecated Use the constructor that says whether it is an instance.
   */
  @Deprecated
  public Unit(
      String name, String label, SizableCell type, List<Integer> nets, List<Integer> transistors) {
    this(name, label, type, nets, transistors, !name.matches("\\(.*\\)"));
  }

  /** The block's net on one of its pins. */
  public int net(Pin pin) {
    return nets.get(pin.net());
  }

  /** Whether a net of the block is on one of its inputs. */
  public boolean hears(int net) {
    return type.logic().inputs().stream().anyMatch(pin -> net(pin) == net);
  }

  /** The name of its pin on a net of the block, like {@code u1/A}. */
  public String pinName(int net) {
    return name
        + "/"
        + type.cell().pins().stream()
            .filter(pin -> net(pin) == net)
            .findFirst()
            .orElseThrow()
            .name();
  }

  /** Whether it holds state from one clock cycle to the next. */
  public boolean stores() {
    CellKind kind = type.logic().kind();
    return kind == CellKind.FLIP_FLOP || kind == CellKind.LATCH;
  }

  public Unit with(SizableCell other) {
    return new Unit(name, label, other, nets, transistors, isInstance);
  }
}
