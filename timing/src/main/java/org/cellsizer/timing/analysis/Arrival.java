package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Link;

/** One edge of a net, for the signals with one tag. Times count from the tag's clock edge. */
public final class Arrival {
  /** A way to an arrival. */
  public record Step(Arrival from, Link link) {}

  /**
   * Where a late signal begins.
   *
   * @param latch the link through which it comes, if it borrows time
   */
  public record Origin(double time, Optional<Link> latch) {}

  private final int net;
  private final Edge edge;
  private final Tag tag;
  final List<Step> steps = new ArrayList<>(2);
  Optional<Origin> origin = Optional.empty();
  double earlyOrigin = Double.POSITIVE_INFINITY;
  double late = Double.NEGATIVE_INFINITY;
  double early = Double.POSITIVE_INFINITY;
  double required = Double.POSITIVE_INFINITY;
  int index;

  Arrival(int net, Edge edge, Tag tag) {
    this.net = net;
    this.edge = edge;
    this.tag = tag;
  }

  public int net() {
    return net;
  }

  public Edge edge() {
    return edge;
  }

  public Tag tag() {
    return tag;
  }

  public List<Step> steps() {
    return steps;
  }

  public Optional<Origin> origin() {
    return origin;
  }

  public double time(EarlyLate earlyLate) {
    return earlyLate == EarlyLate.LATE ? late : early;
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public double time(boolean isLate) {
    return time(EarlyLate.of(isLate));
  }

  /** The latest that it may come; infinite if no check depends on it. */
  public double required() {
    return required;
  }

  public double slack() {
    return required - late;
  }

  /** Its place in {@link Analysis#arrivals}. */
  public int index() {
    return index;
  }

  /** When a signal begins here in one analysis; not finite if none does. */
  public double origin(EarlyLate earlyLate) {
    return earlyLate == EarlyLate.LATE ? origin.map(Origin::time).orElse(Double.NaN) : earlyOrigin;
  }
}
