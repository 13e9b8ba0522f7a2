package org.cellsizer.core.evaluation;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.technology.SizableCell;

/** One cell to measure, on one bench, at one width for each of its groups. */
public record Request(SizableCell cell, Bench bench, List<Double> widths) {
  public static Request of(SizableCell cell, Bench bench, double[] widths) {
    return new Request(cell, bench, Arrays.stream(widths).boxed().toList());
  }

  /** The voltage of a net when it is high. */
  public double high(int net) {
    return cell.logic().high(net, bench.corner().vdd());
  }

  public double[] widthVector() {
    return widths.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
