package org.cellsizer.core.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.technology.SizableCell;

/**
 * One cell to measure, on one bench, at one width for each of its groups.
 *
 * @param likelyChecks where a search for each timing check may start; empty if nothing is known
 * @param estimate what the measurement is likely to be, which may save a simulator some work
 */
public record Request(
    SizableCell cell,
    Bench bench,
    List<Double> widths,
    List<Double> likelyChecks,
    Optional<Measurement> estimate) {

  public Request(SizableCell cell, Bench bench, List<Double> widths, List<Double> likelyChecks) {
    this(cell, bench, widths, likelyChecks, Optional.empty());
  }

  public static Request of(SizableCell cell, Bench bench, double[] widths) {
    return new Request(cell, bench, Arrays.stream(widths).boxed().toList(), List.of());
  }

  /** The same request, with another measurement as its estimate, and its checks as a start. */
  public Request expecting(Measurement other) {
    return new Request(
        cell,
        bench,
        widths,
        other.get(Measurement.Series.CHECKS).stream().map(Reading::value).toList(),
        Optional.of(other));
  }

  /** One series of the estimate; empty if there is none. */
  public List<Double> likely(Measurement.Series series) {
    return estimate.stream()
        .flatMap(known -> known.get(series).stream())
        .map(Reading::value)
        .toList();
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
