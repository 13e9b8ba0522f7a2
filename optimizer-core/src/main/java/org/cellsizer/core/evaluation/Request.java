package org.cellsizer.core.evaluation;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.technology.SizableCell;

/**
 * One cell to measure, on one bench, at one width for each of its groups.
 *
 * @param likelyChecks where a search for each timing check may start; empty if nothing is known
 */
public record Request(
    SizableCell cell, Bench bench, List<Double> widths, List<Double> likelyChecks) {
  public static Request of(SizableCell cell, Bench bench, double[] widths) {
    return new Request(cell, bench, Arrays.stream(widths).boxed().toList(), List.of());
  }

  /** The same request, with the checks of another evaluator's measurement as a start. */
  public Request expecting(Measurement estimate) {
    return new Request(
        cell,
        bench,
        widths,
        estimate.get(Measurement.Series.CHECKS).stream().map(Reading::value).toList());
  }

  /** The voltage of a net when it is high. */
  public double high(int net) {
    return cell.logic().high(net, bench.corner().vdd());
  }

  public boolean isOriginal() {
    return Arrays.equals(widthVector(), cell.originalWidths());
  }

  public double[] widthVector() {
    return widths.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
