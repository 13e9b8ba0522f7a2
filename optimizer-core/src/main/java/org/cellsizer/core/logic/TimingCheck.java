package org.cellsizer.core.logic;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Two edges that must not come too close. Its value is the least time from the first to the second
 * at which the cell still ends in the second's state, with a delay at most {@link #PUSH_OUT} longer
 * than usual or, if no output is to switch, with a glitch below {@link #GLITCH}.
 *
 * @param stretch the slew of the edge that is not timed, over that of the bench; with no timed
 *     edge, that of the second
 */
public record TimingCheck(Type type, Transition first, Transition second, double stretch) {
  /** The share by which the delay may grow. */
  public static final double PUSH_OUT = 0.1;

  /** The share of the supply by which an output that is to stay may move. */
  public static final double GLITCH = 0.1;

  /** Which two edges they are. */
  public enum Type {
    /** Data, then the clock. */
    SETUP,
    /** The clock, then data. */
    HOLD,
    /** The clock twice. */
    MIN_PULSE;

    /** The name in result files. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** With both edges at the bench's slew. */
  public TimingCheck(Type type, Transition first, Transition second) {
    this(type, first, second, 1);
  }

  /** The edge whose first arc is timed, if either switches an output. */
  public Optional<Transition> timed() {
    return Stream.of(first, second).filter(Transition::switchesOutput).findFirst();
  }

  /** Whether {@link #stretch} applies to the first edge, and not to the second. */
  public boolean stretchesFirst() {
    return second.switchesOutput();
  }

  /** The edge that the check is named after: the data's, or the one that starts the pulse. */
  public Transition subject() {
    return type == Type.HOLD ? second : first;
  }
}
