package org.cellsizer.core.technology;

import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Interval;

/**
 * The gate lengths that transistors may take besides their own.
 *
 * @param values in rising order
 * @param frozen the transistors that keep their length
 * @param fixedModels the models that exist at one size only
 */
public record GateLengths(List<Double> values, List<Glob> frozen, List<Glob> fixedModels) {
  public static final GateLengths NONE = new GateLengths(List.of());

  public GateLengths {
    values = values.stream().distinct().sorted().toList();
  }

  /** For all transistors. */
  public GateLengths(List<Double> values) {
    this(values, List.of(), List.of());
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** The same lengths for all but some transistors and models. */
  public GateLengths except(List<Glob> transistors, List<Glob> models) {
    return isEmpty() ? NONE : new GateLengths(values, transistors, models);
  }

  /**
   * The lengths for a group, its own first. A gate that is longer than all of them is so on
   * purpose, like a keeper's.
   */
  List<Double> of(SizableCell cell, WidthGroup group) {
    double own = group.kind().length();
    boolean stays =
        values.stream().allMatch(length -> length < own - Interval.TOLERANCE)
            || Glob.anyMatches(fixedModels, group.kind().model().name())
            || group.transistors().stream()
                .anyMatch(i -> Glob.anyMatches(frozen, cell.cell().transistors().get(i).name()));
    return Stream.concat(
            Stream.of(own),
            values.stream().filter(length -> !stays && !Interval.of(own).contains(length)))
        .toList();
  }
}
