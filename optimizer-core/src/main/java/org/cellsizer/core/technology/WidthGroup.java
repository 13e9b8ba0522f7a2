package org.cellsizer.core.technology;

import java.util.List;
import java.util.stream.DoubleStream;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;

/**
 * Parallel fingers that share one width.
 *
 * @param transistors their indices in the cell
 * @param original the finger width before sizing, which may lie outside the bounds
 * @param reach the widths that the process and the model's bins allow
 * @param bounds those of them that the cell's own rules leave
 * @param mayStay whether the original width is allowed even if it is outside the bounds
 * @param maxFinger a wider finger is folded; may be infinite
 * @param areaPerWidth the sum of the lengths of all the fingers
 */
public record WidthGroup(
    List<Integer> transistors,
    DeviceKind kind,
    double original,
    Interval reach,
    Interval bounds,
    boolean mayStay,
    double maxFinger,
    double areaPerWidth) {
  /** Into how many equal fingers a width is folded. The original is as it came. */
  public int folds(double width) {
    return Interval.of(original).contains(width)
        ? 1
        : (int) Math.max(1, Math.ceil((width - Interval.TOLERANCE) / maxFinger));
  }

  /** Whether another kind takes its fingers, and has bins for all its widths. */
  boolean fits(DeviceKind other) {
    Interval needed = reach.hull(Interval.of(original));
    return (kind.fingers() == 1
            || other.model().fingerParameter().equals(kind.model().fingerParameter()))
        && other.model().widthsAt(other.length()).stream()
            .anyMatch(range -> range.contains(needed.min()) && range.contains(needed.max()));
  }

  /** The distance between its widths: the grid, or the pitch of its fins. */
  double step(double grid) {
    return kind.fins().map(Fins::pitch).orElse(grid);
  }

  /**
   * The widths that may be exported, in rising order: the grid or the whole fins within the bounds,
   * and the original width if it may stay and lies beyond either end of that.
   */
  public double[] levels(double grid) {
    double pitch = step(grid);
    double offset = kind.fins().map(Fins::offset).orElse(0.0);
    long first = (long) Math.ceil((bounds.min() - Interval.TOLERANCE) / pitch - offset);
    long last = (long) Math.floor((bounds.max() + Interval.TOLERANCE) / pitch - offset);
    DoubleStream.Builder levels = DoubleStream.builder();
    // A finger that is wider than its row stays only while its whole cell does.
    boolean stays = mayStay && original <= maxFinger + Interval.TOLERANCE;
    if (stays && (first > last || original < (first + offset) * pitch - Interval.TOLERANCE)) {
      levels.add(original);
    }
    for (long step = first; step <= last; step++) {
      double width = (step + offset) * pitch;
      int folds = folds(width);
      if (Interval.of(width).contains(original)
          ? stays
          : (step % folds == 0 && (folds == 1 || reach.contains(width / folds)))) {
        levels.add(Interval.of(width).contains(original) ? original : width);
      }
    }
    if (stays && first <= last && original > (last + offset) * pitch + Interval.TOLERANCE) {
      levels.add(original);
    }
    return levels.build().toArray();
  }
}
