package org.cellsizer.core.logic;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;

/** Which transistors of a cell have to multiply for it to drive a larger load. */
public final class DriveScaling {
  /** The effort of each stage in a fast chain. */
  private static final int STAGE_EFFORT = 4;

  private DriveScaling() {}

  /**
   * A factor for each transistor: the drive for the output stages, and a quarter of the next
   * stage's for those before. A cell with memory keeps its inner stages, for their ratios matter.
   */
  public static double[] factors(Cell cell, CellLogic logic, int drive) {
    NetUnion wires = cell.wires();
    double[] factors = new double[cell.transistors().size()];
    Arrays.fill(factors, 1);
    boolean tapers = logic.kind() == CellKind.COMBINATIONAL || logic.kind() == CellKind.TRISTATE;
    Set<Integer> driven =
        logic.outputs().stream()
            .map(output -> wires.root(output.pin().net()))
            .collect(Collectors.toSet());
    for (int factor = drive;
        factor > 1;
        factor = tapers ? (factor + STAGE_EFFORT - 1) / STAGE_EFFORT : 1) {
      Set<Integer> gates = new HashSet<>();
      for (List<Integer> stage : logic.stages()) {
        if (channelNets(cell, stage).map(wires::root).anyMatch(driven::contains)) {
          for (int transistor : stage) {
            factors[transistor] = Math.max(factors[transistor], factor);
            gates.add(wires.root(cell.transistors().get(transistor).gate()));
          }
        }
      }
      gates.removeIf(net -> logic.roles().get(net).isRail());
      driven = gates;
    }
    return factors;
  }

  private static Stream<Integer> channelNets(Cell cell, List<Integer> stage) {
    return stage.stream()
        .map(cell.transistors()::get)
        .flatMap(each -> Stream.of(each.drain(), each.source()));
  }
}
