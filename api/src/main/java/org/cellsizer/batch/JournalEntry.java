package org.cellsizer.batch;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.sizing.CriticalArc;
import org.cellsizer.core.sizing.SearchRecord;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;
import org.jspecify.annotations.Nullable;

/** The stored form of a cell's result, in SI units. The names of the components are the format. */
record JournalEntry(
    int format,
    String key,
    String cell,
    Status status,
    List<Point> points,
    int chosen,
    SearchRecord search,
    double seconds,
    String note) {
  static final int FORMAT = 1;

  /**
   * Figures, with the readings at each corner in place of the metrics that follow from them.
   * Entries of 0.2.0 have no lengths, for those stayed.
   */
  record Point(
      List<Double> widths,
      List<String> models,
      @Nullable List<Double> lengths,
      List<Map<Measurement.Series, List<Double>>> before,
      List<Map<Measurement.Series, List<Double>>> after,
      double cost,
      Optional<String> verifiedBy,
      Optional<CriticalArc> criticalArc) {

    static Point of(SizingResult.Figures figures) {
      return new Point(
          figures.widths(),
          figures.cell().groups().stream().map(group -> group.kind().model().name()).toList(),
          figures.cell().groups().stream().map(group -> group.kind().length()).toList(),
          readings(figures.before()),
          readings(figures.after()),
          figures.cost(),
          figures.verifiedBy(),
          figures.criticalArc());
    }

    SizingResult.Figures figures(SizingTask task) {
      Map<Integer, DeviceKind> kinds = new HashMap<>();
      // In entries of 0.2.0, the groups of one slot may differ.
      for (DeviceOptions.Slot slot : task.deviceOptions().slots()) {
        slot.groups().forEach(group -> kinds.put(group, kindOf(group, slot.kinds())));
      }
      SizableCell sized = kinds.isEmpty() ? task.cell() : task.cell().withKinds(kinds);
      return new SizingResult.Figures(
          sized,
          widths,
          metrics(task, task.cell(), task.cell().originalWidths(), before),
          metrics(task, sized, widths.stream().mapToDouble(Double::doubleValue).toArray(), after),
          cost,
          verifiedBy,
          criticalArc);
    }

    private DeviceKind kindOf(int group, List<DeviceKind> options) {
      double length = lengths == null ? options.get(0).length() : lengths.get(group);
      return options.stream()
          .filter(kind -> kind.model().name().equals(models.get(group)) && kind.length() == length)
          .findFirst()
          .orElseThrow();
    }
  }

  static JournalEntry of(String key, CellResult result) {
    return new JournalEntry(
        FORMAT,
        key,
        result.cell(),
        result.status(),
        result.points().stream().map(Point::of).toList(),
        result.chosen(),
        result.search(),
        result.seconds(),
        result.note());
  }

  CellResult result(SizingTask task) {
    return new CellResult(
        cell,
        status,
        points.stream().map(point -> point.figures(task)).toList(),
        chosen,
        migratedSearch(),
        seconds,
        note);
  }

  /** Entries of 0.2.0 have no {@code refused}, and tell of a refusal in their note alone. */
  private SearchRecord migratedSearch() {
    return note.contains(SizingResult.REFUSED) ? search.withRefusal() : search;
  }

  private static List<Map<Measurement.Series, List<Double>>> readings(List<CellMetrics> corners) {
    return corners.stream()
        .map(corner -> converted(corner.measurement().readings(), Reading::value))
        .toList();
  }

  private static List<CellMetrics> metrics(
      SizingTask task,
      SizableCell cell,
      double[] widths,
      List<Map<Measurement.Series, List<Double>>> corners) {
    return IntStream.range(0, corners.size())
        .mapToObj(
            i ->
                new CellMetrics(
                    cell,
                    task.benches().get(i),
                    widths,
                    new Measurement(converted(corners.get(i), Reading::of))))
        .toList();
  }

  private static <A, B> Map<Measurement.Series, List<B>> converted(
      Map<Measurement.Series, List<A>> series, Function<A, B> convert) {
    Map<Measurement.Series, List<B>> converted = new EnumMap<>(Measurement.Series.class);
    series.forEach((name, values) -> converted.put(name, values.stream().map(convert).toList()));
    return converted;
  }
}
