package org.cellsizer.delay.fast;

/** A waveform that goes straight from one level to another, and is flat before and after. */
final class Ramp {
  double start;
  double end;
  private double from;
  private double to;
  private double slope;

  void set(double startTime, double duration, double first, double last) {
    start = startTime;
    end = startTime + duration;
    from = first;
    to = last;
    slope = duration > 0 ? (last - first) / duration : 0;
  }

  void hold(double level) {
    set(Double.NEGATIVE_INFINITY, 0, level, level);
  }

  boolean moves() {
    return from != to;
  }

  double at(double time) {
    return time >= end ? to : time <= start ? from : from + slope * (time - start);
  }

  /** When it passes a level, or the nearer of its ends. */
  double timeAt(double level) {
    return moves() ? Math.max(start, Math.min(end, start + (level - from) / slope)) : start;
  }
}
