package org.cellsizer.algorithms.direct;

import java.util.Arrays;
import java.util.Locale;
import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;
import org.cellsizer.core.optimization.LineSearchKind;

/** A line search along one variable at a time, round and round. */
public abstract class CyclicSearch extends PenaltyMethod {
  private final LineSearchKind kind;

  CyclicSearch(LineSearchKind kind) {
    this.kind = kind;
  }

  @Override
  public String name() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  protected LineSearchKind lineSearch(LineSearchKind chosen) {
    return kind;
  }

  @Override
  protected void descend(Merit merit, double step) {
    double[] steps = new double[merit.dimension()];
    Arrays.fill(steps, step);
    iterate(
        merit, () -> Arrays.setAll(steps, i -> merit.minimizeAlong(merit.axis(i), steps[i], true)));
  }

  /** With Brent's method. */
  public static final class Brent extends CyclicSearch {
    public Brent() {
      super(LineSearchKind.BRENT);
    }
  }

  /** With golden sections. */
  public static final class Golden extends CyclicSearch {
    public Golden() {
      super(LineSearchKind.GOLDEN);
    }
  }

  /** With Fibonacci sections. */
  public static final class Fibonacci extends CyclicSearch {
    public Fibonacci() {
      super(LineSearchKind.FIBONACCI);
    }
  }

  /** With halving. */
  public static final class Dichotomic extends CyclicSearch {
    public Dichotomic() {
      super(LineSearchKind.DICHOTOMIC);
    }
  }
}
