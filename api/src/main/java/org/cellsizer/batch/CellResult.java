package org.cellsizer.batch;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.sizing.Front;
import org.cellsizer.core.sizing.SearchRecord;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;

/**
 * How a cell ended, whether it was sized or its front was traced.
 *
 * @param points the sized cell, or the points of its front; none if it has no figures
 * @param chosen the index of the point that stands for the cell: a front's knee
 */
public record CellResult(
    String cell,
    Status status,
    List<SizingResult.Figures> points,
    int chosen,
    SearchRecord search,
    double seconds,
    String note) {

  /** Of a cell that was sized. */
  public static CellResult of(SizingResult result) {
    return new CellResult(
        result.cell(),
        result.status(),
        result.figures().stream().toList(),
        0,
        result.search(),
        result.seconds(),
        result.note());
  }

  /** Of a cell whose front was traced. */
  public static CellResult of(Front front) {
    return new CellResult(
        front.cell(),
        front.status(),
        front.points(),
        front.knee(),
        SearchRecord.NONE,
        0,
        front.note());
  }

  /** Of a cell that was not measured. */
  public static CellResult without(String cell, Status status, String note) {
    return of(SizingResult.without(cell, status, note));
  }

  /** The same with the waveforms of the chosen point's slowest arc. */
  public CellResult withWaveforms(SizingTask task) {
    List<SizingResult.Figures> traced =
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    i == chosen
                        ? points.get(i).withWaveforms(task.method().evaluator(), task.cell())
                        : points.get(i))
            .toList();
    return new CellResult(cell, status, traced, chosen, search, seconds, note);
  }

  public SizingResult asResult() {
    return new SizingResult(
        cell, status, points.stream().skip(chosen).findFirst(), search, seconds, note);
  }

  public Front asFront() {
    return new Front(cell, status, points, chosen, note);
  }
}
