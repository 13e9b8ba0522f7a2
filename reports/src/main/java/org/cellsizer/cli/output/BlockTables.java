package org.cellsizer.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.api.BlockDesign;
import org.cellsizer.api.BlockTimer;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.timing.sizing.BlockFigures;

/** The tables of {@code optimize --top}. */
public final class BlockTables {
  private BlockTables() {}

  /** {@code results.csv}, with one row. */
  public static Table result(
      BlockTimer.Sized sized,
      Optional<String> verifier,
      double seconds,
      String algorithm,
      String goal) {
    Map<String, Object> row = new LinkedHashMap<>();
    Consumer<MetricColumn> add =
        column -> {
          row.put(column.name("_before"), column.shown(sized.before().value(column.metric())));
          row.put(column.name(""), column.shown(sized.after().value(column.metric())));
        };
    row.put("cell", sized.design().block().name());
    row.put("status", sized.status().label());
    row.put("verified_by", verifier.orElse(""));
    MetricColumn.LEADING.forEach(add);
    row.put("cost", sized.cost());
    row.put("evaluations", sized.rounds());
    row.put("seconds", Math.rint(seconds * 1e3) / 1e3);
    row.put("note", sized.note());
    MetricColumn.TRAILING.forEach(add);
    row.put("algorithm", algorithm);
    row.put("goal", goal);
    Table table = new Table(List.copyOf(row.keySet()));
    table.add(row.values().toArray());
    return table;
  }

  /** {@code widths.csv}. */
  public static Table widths(BlockDesign before, BlockDesign after) {
    Table table = new Table(SizingTables.WIDTH_COLUMNS);
    Cell old = before.block().flat();
    Cell sized = after.block().flat();
    for (int i = 0; i < old.transistors().size(); i++) {
      Transistor was = old.transistors().get(i);
      Transistor now = sized.transistors().get(i);
      SizingTables.addWidth(
          table,
          old.name(),
          was,
          before.statedWidth(i),
          now.kind(),
          now.width(),
          now.copies() / was.copies());
    }
    return table;
  }

  /** For the terminal. */
  public static Table summary(BlockTimer.Sized sized) {
    Table table = new Table("metric", "before", "after", "ratio");
    BlockFigures.METRICS.stream()
        .map(MetricColumn::new)
        .forEach(
            column ->
                table.add(
                    column.name(""),
                    column.shown(sized.before().value(column.metric())),
                    column.shown(sized.after().value(column.metric())),
                    sized.after().value(column.metric()) / sized.before().value(column.metric())));
    return table;
  }
}
