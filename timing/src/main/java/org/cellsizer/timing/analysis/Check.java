package org.cellsizer.timing.analysis;

import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;

/**
 * A rule on when one edge may come at a pin or a port.
 *
 * @param kind what asks for it, like {@code flip-flop} or {@code output}
 * @param earlyLate late for a setup check, and early for a hold check
 * @param unit or {@link Wire#PORT}
 * @param margin how long before, or for hold after, the clock edge it has to be
 * @param window how the clock edge is found
 */
public record Check(
    String name,
    String kind,
    EarlyLate earlyLate,
    int unit,
    int net,
    Edge edge,
    Capture capture,
    double margin,
    Window window) {
  /** The clock: an edge on a net of the unit or, at a port, of a named clock at its source. */
  public record Capture(int net, String clock, Edge edge) {}

  /** Where the edge that counts stands to the first capturing edge after the launch. */
  public enum Window {
    /** It is that edge. */
    EDGE,
    /** It is that edge, which closes a latch that the opposite one opened. */
    CLOSING,
    /** It is the opposite edge before that one, at which a dynamic gate begins to evaluate. */
    OPENING,

    /** It is the one that ends the pulse which a gate lets through before its setup edge. */
    PULSE_END
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the constructor with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Check(
      String name,
      String kind,
      boolean late,
      int unit,
      int net,
      Edge edge,
      Capture capture,
      double margin,
      Window window) {
    this(name, kind, EarlyLate.of(late), unit, net, edge, capture, margin, window);
  }

  /**
   * Whether it is of the late analysis.
   *
   * @deprecated Use {@link #earlyLate}.
   */
  @Deprecated
  public boolean late() {
    return earlyLate == EarlyLate.LATE;
  }

  /** Whether it limits how late a signal may come, as setup and recovery checks do. */
  public boolean isSetup() {
    return earlyLate == EarlyLate.LATE;
  }
}
