package org.cellsizer.cli.plan;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.evaluation.FitSettings;

/** Reads a table of measured transistor currents. */
public final class CurrentTable {
  private static final List<String> NEEDED =
      List.of("model", "width", "length", "vgs", "vds", "ids");
  private static final List<String> BULK = List.of("vsb", "vbs");
  private static final String HEADER = String.join(",", NEEDED);
  private static final int FEWEST_POINTS = 12;
  private static final double MOST_AMPERES_FOR_A_SQUARE = 0.02;
  private static final double MOST_VOLTS = 100;

  private CurrentTable() {}

  /** The points of a file, each of which has to name one of the given models. */
  public static List<FitSettings.MeasuredCurrent> read(Path path, Set<String> models) {
    CsvFile file = new CsvFile(SourceText.read(path), "vds", HEADER);
    for (String name : Stream.concat(file.columns().stream(), NEEDED.stream()).toList()) {
      if (!file.columns().contains(name) || (!NEEDED.contains(name) && !BULK.contains(name))) {
        throw new InputException(
            file.headerPlace()
                + ": the column "
                + name
                + " is "
                + (NEEDED.contains(name) ? "missing" : "not known")
                + "; "
                + (NEEDED.contains(name) ? "" : Spelling.hint(name, NEEDED))
                + "write "
                + HEADER
                + ", and vsb if the source leaves the bulk");
      }
    }
    List<FitSettings.MeasuredCurrent> points =
        file.rows().stream().map(row -> point(row, models)).toList();
    Map<String, Long> grounded =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    FitSettings.MeasuredCurrent::model,
                    Collectors.filtering(point -> point.vsb() == 0, Collectors.counting())));
    if (grounded.isEmpty() || Collections.min(grounded.values()) < FEWEST_POINTS) {
      throw new InputException(
          file.headerPlace()
              + ": too few points; give each model at least "
              + FEWEST_POINTS
              + " with vsb = 0");
    }
    return points;
  }

  private static FitSettings.MeasuredCurrent point(CsvFile.Row row, Set<String> models) {
    UnaryOperator<String> field =
        name ->
            Optional.ofNullable(row.fields().get(name))
                .orElseThrow(
                    () ->
                        new InputException(
                            row.place() + ": " + name + " is blank; fill it in or remove the row"));
    ToDoubleFunction<String> size =
        name -> Quantity.LENGTH.parse(field.apply(name), row.place() + ": " + name);
    ToDoubleFunction<String> magnitude =
        name -> Math.abs(Values.number(field.apply(name), row.place() + ": " + name));
    String model =
        models.stream()
            .filter(field.apply("model")::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        row.place()
                            + ": no selected cell has the model "
                            + field.apply("model")
                            + "; they have "
                            + String.join(", ", models)));
    FitSettings.MeasuredCurrent point =
        new FitSettings.MeasuredCurrent(
            model,
            size.applyAsDouble("width") / size.applyAsDouble("length"),
            magnitude.applyAsDouble("vgs"),
            magnitude.applyAsDouble("vds"),
            BULK.stream()
                .filter(row.fields()::containsKey)
                .mapToDouble(magnitude)
                .findFirst()
                .orElse(0),
            magnitude.applyAsDouble("ids"));
    if (point.current() > MOST_AMPERES_FOR_A_SQUARE * point.squares()
        || Math.max(point.vgs(), point.vds()) > MOST_VOLTS) {
      throw new InputException(
          row.place() + ": this point is not plausible; give volts and amperes");
    }
    return point;
  }
}
