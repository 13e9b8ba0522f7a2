package org.cellsizer.core.sizing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;

/** A cell whose estimated parasitics follow its folding: it is prepared anew for each folding. */
final class Refolding implements PreparedCell {
  /** A search stays near a few foldings, and each prepared cell holds its own work arrays. */
  private static final int MOST_KEPT = 16;

  private final SizableCell cell;
  private final Function<SizableCell, PreparedCell> prepare;
  private final PreparedCell unfolded;
  private final Map<List<Integer>, PreparedCell> byFolds = new HashMap<>();

  private Refolding(SizableCell cell, Function<SizableCell, PreparedCell> prepare) {
    this.cell = cell;
    this.prepare = prepare;
    this.unfolded = prepare.apply(cell);
  }

  static PreparedCell of(SizableCell cell, Function<SizableCell, PreparedCell> prepare) {
    boolean canFold = cell.groups().stream().anyMatch(g -> g.bounds().max() > g.maxFinger());
    return canFold && cell.layout().parasitics().isPresent()
        ? new Refolding(cell, prepare)
        : prepare.apply(cell);
  }

  private List<Integer> folds(double[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> cell.groups().get(i).folds(widths[i]))
        .toList();
  }

  private PreparedCell at(double[] widths) {
    List<Integer> folds = folds(widths);
    if (folds.stream().allMatch(count -> count == 1)) {
      return unfolded;
    }
    if (byFolds.size() >= MOST_KEPT && !byFolds.containsKey(folds)) {
      byFolds.clear();
    }
    return byFolds.computeIfAbsent(folds, unused -> prepare.apply(cell.asFolded(widths)));
  }

  @Override
  public Measurement measure(double[] widths) {
    return at(widths).measure(widths);
  }

  /** A neighbour with other folds is another circuit, and is measured. */
  @Override
  public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
    List<Integer> own = folds(centre);
    Predicate<double[]> alike = widths -> folds(widths).equals(own);
    return at(centre)
        .estimate(centre, neighbours.stream().filter(alike).toList())
        .map(List::iterator)
        .map(
            estimates ->
                neighbours.stream()
                    .map(widths -> alike.test(widths) ? estimates.next() : measure(widths))
                    .toList());
  }

  @Override
  public boolean hasGradients() {
    return unfolded.hasGradients();
  }

  @Override
  public Measurement measureWithGradients(double[] widths) {
    return at(widths).measureWithGradients(widths);
  }

  @Override
  public Optional<PreparedCell> smoothed() {
    return unfolded
        .smoothed()
        .map(
            unused ->
                new Refolding(
                    cell,
                    folded -> {
                      PreparedCell exact = prepare.apply(folded);
                      return exact.smoothed().orElse(exact);
                    }));
  }
}
