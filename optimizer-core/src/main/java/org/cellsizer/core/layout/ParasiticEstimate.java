package org.cellsizer.core.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;
import org.cellsizer.core.logic.NetRole;

/**
 * Gives a cell the junction sizes and the wire capacitance that its netlist does not state.
 *
 * @param coefficients a value for each term
 * @param junctionsOf the indices of the transistors whose junctions are estimated
 * @param wires whether the cell's capacitors are estimated
 */
public record ParasiticEstimate(
    Map<ParasiticTerm, Double> coefficients, List<Integer> junctionsOf, boolean wires) {

  /** The estimate of all that a cell lacks; empty if it lacks nothing. */
  public static Optional<ParasiticEstimate> of(Cell cell, Map<ParasiticTerm, Double> coefficients) {
    List<Integer> bare =
        IntStream.range(0, cell.transistors().size())
            .filter(i -> !statesJunctions(cell.transistors().get(i)))
            .boxed()
            .toList();
    return bare.isEmpty() && statesWires(cell)
        ? Optional.empty()
        : Optional.of(new ParasiticEstimate(coefficients, bare, !statesWires(cell)));
  }

  /** Whether a transistor has a drain or a source of some size. Netlists write 0 for "unknown". */
  public static boolean statesJunctions(Transistor transistor) {
    return transistor.diffusion().entrySet().stream()
        .anyMatch(
            part -> part.getKey().dimension() > 0 && part.getValue().at(transistor.width()) > 0);
  }

  /** Whether a cell has any capacitor. */
  public static boolean statesWires(Cell cell) {
    return cell.passives().stream().anyMatch(each -> each.type() == Passive.Type.CAPACITOR);
  }

  /** The cell with the parasitics of this folding, in place of any that were estimated before. */
  public Cell applyTo(FoldedCell folded, List<NetRole> roles) {
    Cell cell = folded.cell();
    ParasiticCounts counts = new ParasiticCounts(folded, roles);
    List<Transistor> transistors = new ArrayList<>(cell.transistors());
    junctionsOf.forEach(i -> transistors.set(i, withJunctions(transistors.get(i), counts)));
    List<Passive> passives = new ArrayList<>(cell.passives());
    if (wires) {
      passives.removeIf(each -> each.type() == Passive.Type.CAPACITOR);
      passives.addAll(capacitors(counts, roles));
    }
    return cell.with(transistors, passives);
  }

  private Transistor withJunctions(Transistor transistor, ParasiticCounts counts) {
    DeviceKind kind = transistor.kind();
    Map<Diffusion, WidthLaw> laws = new EnumMap<>(Diffusion.class);
    laws.putAll(transistor.diffusion());
    for (Terminal side : List.of(Terminal.DRAIN, Terminal.SOURCE)) {
      int net = transistor.net(side);
      double length = sum(counts.diffusion(net, transistor.polarity()));
      // A shared region gives each of its two fingers one side along the gate; an end has both.
      double sides = 1 + counts.endShare(net, transistor.polarity());
      boolean drain = side == Terminal.DRAIN;
      laws.put(
          drain ? Diffusion.DRAIN_AREA : Diffusion.SOURCE_AREA,
          new WidthLaw(0, length, 0).times(kind.fingers()));
      laws.put(
          drain ? Diffusion.DRAIN_PERIMETER : Diffusion.SOURCE_PERIMETER,
          new WidthLaw(2 * length, sides, 0).times(kind.fingers()));
    }
    return transistor.with(
        new DeviceKind(kind.model(), kind.length(), kind.fingers(), true, kind.parameters()), laws);
  }

  private List<Passive> capacitors(ParasiticCounts counts, List<NetRole> roles) {
    int rail = roles.indexOf(roles.contains(NetRole.GROUND) ? NetRole.GROUND : NetRole.SUPPLY);
    double coupling = sum(Map.of(ParasiticTerm.COUPLING, 1.0));
    return Stream.concat(
            counts.signalNets().stream()
                .map(net -> new Passive(Passive.Type.CAPACITOR, net, rail, sum(counts.wire(net)))),
            counts.coupled().entrySet().stream()
                .map(
                    pair ->
                        new Passive(
                            Passive.Type.CAPACITOR,
                            pair.getKey().lower(),
                            pair.getKey().higher(),
                            coupling * pair.getValue())))
        .filter(capacitor -> capacitor.value() > 0 && capacitor.second() >= 0)
        .toList();
  }

  private double sum(Map<ParasiticTerm, Double> counts) {
    return counts.entrySet().stream()
        .mapToDouble(
            count -> count.getValue() * Objects.requireNonNull(coefficients.get(count.getKey())))
        .sum();
  }
}
