package org.cellsizer.core.circuit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cellsizer.core.SourceLocation;

/**
 * A cell with its hierarchy flattened and its shorts merged.
 *
 * @param netNames for each net, every name that it goes by at the cell's top level or globally
 * @param globals the nets that reach the outside without a pin
 * @param declaredOutputs the nets that the netlist marks as outputs: a hint only
 * @param notes what the user should know about how the cell was read
 * @param source the text that it was read from
 */
public record Cell(
    String name,
    SourceLocation location,
    List<List<String>> netNames,
    List<Pin> pins,
    Set<Integer> globals,
    Set<Integer> declaredOutputs,
    List<Transistor> transistors,
    List<Passive> passives,
    List<String> notes,
    Optional<CellSource> source) {

  /** A cell that has no text behind it. */
  public Cell(
      String name,
      SourceLocation location,
      List<List<String>> netNames,
      List<Pin> pins,
      Set<Integer> globals,
      Set<Integer> declaredOutputs,
      List<Transistor> transistors,
      List<Passive> passives,
      List<String> notes) {
    this(
        name,
        location,
        netNames,
        pins,
        globals,
        declaredOutputs,
        transistors,
        passives,
        notes,
        Optional.empty());
  }

  /** The nets that resistors join. To the logic, each such set is one wire. */
  public NetUnion wires() {
    NetUnion wires = new NetUnion();
    passives.stream()
        .filter(passive -> passive.type() == Passive.Type.RESISTOR)
        .forEach(passive -> wires.join(passive.first(), passive.second()));
    return wires;
  }

  /**
   * Whether a pin shares its net with one that is named like a rail, as the output of a tie cell
   * does.
   */
  public boolean isTiedOutput(Pin pin) {
    Predicate<Pin> rail = own -> own.name().matches("(?i)[ad]?(v.*|gnd.*)");
    return !rail.test(pin)
        && pins.stream().anyMatch(other -> other.net() == pin.net() && rail.test(other));
  }

  public int netCount() {
    return netNames.size();
  }

  public String netName(int net) {
    return netNames.get(net).get(0);
  }

  /** The same nets and pins with other devices. */
  public Cell with(List<Transistor> otherTransistors, List<Passive> otherPassives) {
    return new Cell(
        name,
        location,
        netNames,
        pins,
        globals,
        declaredOutputs,
        otherTransistors,
        otherPassives,
        notes,
        source);
  }

  /** The same cell with the text that it was read from. */
  public Cell readFrom(CellSource text) {
    return new Cell(
        name,
        location,
        netNames,
        pins,
        globals,
        declaredOutputs,
        transistors,
        passives,
        notes,
        Optional.of(text));
  }
}
