package org.cellsizer.timing.sizing;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.SchmittTrigger;
import org.cellsizer.core.technology.SizableCell;

/**
 * The units that keep their widths: those that store, are dynamic or ratioed, have hysteresis, or
 * carry a clock. A block's timing says too little about their function.
 */
final class FixedUnits {
  private FixedUnits() {}

  static boolean isFixed(BlockModel block, int unit) {
    CellLogic logic = block.graph.unit(unit).type().logic();
    return (logic.kind() != CellKind.COMBINATIONAL && logic.kind() != CellKind.TRISTATE)
        || logic.states().stream().anyMatch(state -> !state.ratioed().isEmpty())
        || SchmittTrigger.isIn(block.graph.unit(unit).type().cell(), logic)
        || block.outputs(unit).anyMatch(block.graph::isClock);
  }

  /** Gives each its model. Those that work under like conditions share one. */
  static void measure(BlockModel block) {
    IdentityHashMap<SizableCell, Integer> types = new IdentityHashMap<>();
    Map<List<Object>, List<Integer>> alike =
        IntStream.range(0, block.units.length)
            .filter(unit -> !block.isSized(unit))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    unit ->
                        List.of(
                            types.computeIfAbsent(
                                block.graph.unit(unit).type(), unused -> types.size()),
                            Math.round(4 * Math.log(block.bench(unit).load())),
                            Math.round(4 * Math.log(block.bench(unit).slew())))));
    Workers.forEach(
        List.copyOf(alike.values()),
        block.jobs(),
        same -> {
          UnitModel model = model(block, same.get(0));
          same.forEach(unit -> block.units[unit] = model);
        });
  }

  private static UnitModel model(BlockModel block, int unit) {
    SizableCell type = block.graph.unit(unit).type();
    return type.logic().arcCount() == 0
        ? UnitModel.idle(type, block.usual())
        : UnitModel.of(
            type,
            type.originalWidths(),
            block.bench(unit),
            block.inputSlews(unit),
            block.evaluator(),
            false,
            block.usual().load());
  }
}
