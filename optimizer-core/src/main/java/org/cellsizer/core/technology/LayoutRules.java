package org.cellsizer.core.technology;

import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Interval;

/**
 * What one cell's layout allows, beyond the process's rules. Transistors are named by globs.
 *
 * @param keepFootprint whether no finger may grow beyond the cell's widest of its polarity
 * @param frozen the transistors that keep their width
 * @param ratios pairs of transistors whose finger widths are bound to each other
 * @param bounds finger widths for single transistors; a later one outranks an earlier
 */
public record LayoutRules(
    boolean keepFootprint, List<Glob> frozen, List<Ratio> ratios, List<Bounds> bounds) {
  /** No further rules. */
  public static final LayoutRules NONE = new LayoutRules(false, List.of(), List.of(), List.of());

  /** Each of {@code followers} is {@code factor} times as wide as the first of {@code leader}. */
  public record Ratio(Glob followers, Glob leader, double factor) {}

  /** The finger widths that some transistors may have. */
  public record Bounds(Glob transistors, Interval widths) {}

  /** Every glob in the rules. */
  public Stream<Glob> names() {
    return Stream.of(
            frozen.stream(),
            ratios.stream().flatMap(ratio -> Stream.of(ratio.followers(), ratio.leader())),
            bounds.stream().map(Bounds::transistors))
        .flatMap(globs -> globs);
  }
}
