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
 */
public record GateLengths(List<Double> values, List<Glob> frozen) {
  public static final GateLengths NONE = new GateLengths(List.of(), List.of());

  public GateLengths {
    values = values.stream().distinct().sorted().toList();
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** The same lengths for all but some transistors. */
  public GateLengths except(List<Glob> transistors) {
    return isEmpty() ? NONE : new GateLengths(values, transistors);
  }

  /**
   * The lengths for a group, its own first. A gate that is longer than all of them is so on
   * purpose, like a keeper's, and a model that has one width has one length too.
   */
  List<Double> of(SizableCell cell, WidthGroup group) {
    double own = group.kind().length();
    boolean stays =
        values.stream().allMatch(length -> length < own - Interval.TOLERANCE)
            || group.reach().min() == group.reach().max()
            || group.transistors().stream()
                .anyMatch(i -> Glob.anyMatches(frozen, cell.cell().transistors().get(i).name()));
    return Stream.concat(
            Stream.of(own),
            values.stream().filter(length -> !stays && !Interval.of(own).contains(length)))
        .toList();
  }
}
