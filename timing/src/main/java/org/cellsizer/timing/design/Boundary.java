package org.cellsizer.timing.design;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TableStore;

/** What a design's model has at its inputs, and the limits on its nets' slews and loads. */
final class Boundary {
  /** The search aims this far within a limit, for its penalty is soft. */
  private static final double MARGIN = 0.97;

  /**
   * An input without a driving cell would take any load for nothing. So the search charges a growth
   * of its load as if behind this share of the technology's slew over its load.
   */
  private static final double IDEAL_DRIVER = 0.5;

  private final DesignModel model;
  private final EarlyLate earlyLate;
  private final double[] slews;
  private final int[] ports;

  /** All by vertex. */
  private final double[] originalLoads;

  private final double[] originalSlews;
  private final double[] delaySlopes;
  private final double[] slewSlopes;
  private final BitSet ideal = new BitSet();
  private final double[] slewAims;
  private final double[] loadAims;

  /** What a net costs when it is beyond its aim by as much again. */
  double penaltyWeight = 20;

  /** The slews are the model's, and are still those of the original. */
  Boundary(DesignModel model, EarlyLate earlyLate, double[] slews) {
    this.model = model;
    this.earlyLate = earlyLate;
    this.slews = slews;
    originalLoads = model.loads.clone();
    originalSlews = slews.clone();
    delaySlopes = new double[slews.length];
    slewSlopes = new double[slews.length];
    List<Pin> inputs =
        model.graph.block().inputs().stream()
            .filter(port -> !model.graph.isClock(port.net()) && !model.graph.isConstant(port.net()))
            .toList();
    inputs.forEach(port -> Stream.of(Edge.values()).forEach(edge -> addDriver(port, edge)));
    ports =
        inputs.stream()
            .flatMapToInt(port -> IntStream.of(2 * port.net(), 2 * port.net() + 1))
            .toArray();
    slewAims = aims(Constraints.Kind.MAX_SLEW, originalSlews);
    loadAims = aims(Constraints.Kind.MAX_LOAD, originalLoads);
  }

  private double[] aims(Constraints.Kind kind, double[] original) {
    double[] limits = SignOff.limits(model.analysis.delays(), kind);
    return IntStream.range(0, original.length)
        .mapToDouble(vertex -> MARGIN * Math.max(limits[vertex / 2], original[vertex]))
        .toArray();
  }

  private void addDriver(Pin port, Edge edge) {
    int vertex = Link.vertex(port.net(), edge);
    TableStore tables = model.analysis.delays().tables();
    SizableCell driver = model.graph.constraints().drivers().get(port.name());
    if (driver == null) {
      ideal.set(vertex);
      delaySlopes[vertex] =
          earlyLate == EarlyLate.LATE && tables.bench().load() > 0
              ? IDEAL_DRIVER * tables.bench().slew() / tables.bench().load()
              : 0;
    } else if (originalLoads[vertex] > 0) {
      int arc = driver.logic().arcs().get(0).getValue().edge() == edge ? 0 : 1;
      double load = originalLoads[vertex];
      ToDoubleFunction<Measurement.Series> slope =
          series ->
              (tables.of(driver).at(series, tables.bench().slew(), load).applyAsDouble(arc)
                      - tables
                          .of(driver)
                          .at(series, tables.bench().slew(), 0.7 * load)
                          .applyAsDouble(arc))
                  / (0.3 * load);
      delaySlopes[vertex] = slope.applyAsDouble(Measurement.Series.DELAYS);
      slewSlopes[vertex] = slope.applyAsDouble(Measurement.Series.SLEWS);
    }
  }

  /**
   * Lowers the aim of an edge that the timer found so many times too slow or too loaded, where the
   * model may not have.
   */
  void tighten(Constraints.Kind kind, int vertex, double excess) {
    boolean isSlew = kind == Constraints.Kind.MAX_SLEW;
    double[] aims = isSlew ? slewAims : loadAims;
    aims[vertex] = Math.min(aims[vertex], MARGIN * (isSlew ? slews : model.loads)[vertex] / excess);
  }

  void updateSlews() {
    for (int vertex : ports) {
      slews[vertex] =
          originalSlews[vertex]
              + slewSlopes[vertex] * (model.loads[vertex] - originalLoads[vertex]);
    }
  }

  /**
   * The derivative of a vertex's arrival by its load, as far as a driver outside the design causes
   * it.
   */
  double delaySlope(int vertex) {
    return ideal.get(vertex) && model.loads[vertex] < originalLoads[vertex]
        ? 0
        : delaySlopes[vertex];
  }

  /** By how much a vertex's driver outside the design has become slower. */
  double delay(int vertex) {
    return delaySlope(vertex) * (model.loads[vertex] - originalLoads[vertex]);
  }

  void priceSlews(double[] slewPrices) {
    for (int vertex : ports) {
      model.loadPrices[vertex] += slewPrices[vertex] * slewSlopes[vertex];
    }
  }

  /** The weighted sum of the squares of the shares by which nets are beyond their aims. */
  double penalty() {
    double sum = 0;
    for (int vertex = 0; vertex < slews.length; vertex++) {
      double slew = Math.max(0, slews[vertex] / slewAims[vertex] - 1);
      double load =
          model.loads[vertex] > loadAims[vertex] ? model.loads[vertex] / loadAims[vertex] - 1 : 0;
      sum += slew * slew + load * load;
    }
    return penaltyWeight * sum;
  }

  void priceLimits(double[] slewPrices) {
    for (int vertex = 0; earlyLate == EarlyLate.LATE && vertex < slews.length; vertex++) {
      slewPrices[vertex] += slope(slews[vertex], slewAims[vertex]);
      model.loadPrices[vertex] += slope(model.loads[vertex], loadAims[vertex]);
    }
  }

  private double slope(double value, double aim) {
    return value > aim ? 2 * penaltyWeight * (value / aim - 1) / aim : 0;
  }
}
