package org.cellsizer.core;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * An evaluator for chains of inverters, with exact gradients. A stage takes R C, where R is 1 kohm
 * um over the NMOS width or {@code pullUp} over the PMOS width, and C is all that is on its output.
 * A gate has 4 fF/um, and a device leaks 1 nW/um in half of the states. A longer gate has more
 * resistance in proportion, and leaks less with the eighth power.
 *
 * @param pullUp in kohm um
 * @param narrowing the part of a width, in um, that carries no current
 * @param highThreshold the factor on the resistance of a model named *_hvt, which leaks a tenth
 * @param guard sees each width vector first, and may throw
 */
public record RcModel(
    String name, double pullUp, double narrowing, double highThreshold, Consumer<double[]> guard)
    implements EvaluationAlgorithm {
  public static final RcModel USUAL = new RcModel("rc", 2, 0, 1.25, widths -> {});

  private static final double GATE_CAPACITANCE = 4e-15 / 1e-6;
  private static final double LEAKAGE = 1e-9 / 1e-6;

  public RcModel named(String other) {
    return new RcModel(other, pullUp, narrowing, highThreshold, guard);
  }

  public RcModel withPullUp(double other) {
    return new RcModel(name, other, narrowing, highThreshold, guard);
  }

  public RcModel withNarrowing(double other) {
    return new RcModel(name, pullUp, other, highThreshold, guard);
  }

  public RcModel withHighThreshold(double other) {
    return new RcModel(name, pullUp, narrowing, other, guard);
  }

  public RcModel withGuard(Consumer<double[]> other) {
    return new RcModel(name, pullUp, narrowing, highThreshold, other);
  }

  /** The same model, in which the cell does not switch at some widths. */
  public RcModel failingWhere(Predicate<double[]> broken) {
    return withGuard(
        widths -> {
          if (broken.test(widths)) {
            throw new EvaluationException("it does not switch");
          }
        });
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new PreparedCell() {
      @Override
      public Measurement measure(double[] widths) {
        guard.accept(widths);
        return new Network(RcModel.this, cell, bench, widths, 0).measure();
      }

      @Override
      public boolean hasGradients() {
        return true;
      }

      @Override
      public Measurement measureWithGradients(double[] widths) {
        guard.accept(widths);
        return new Network(RcModel.this, cell, bench, widths, widths.length).measure();
      }
    };
  }

  private record Network(
      RcModel model, SizableCell cell, Bench bench, double[] widths, int gradientLength) {
    Measurement measure() {
      Measurement.Builder readings = new Measurement.Builder();
      cell.logic().transitions().forEach(transition -> follow(transition, readings));
      Reading leakage = constant(0);
      for (int group = 0; group < widths.length; group++) {
        leakage =
            leakage.plus(
                width(group)
                    .times(LEAKAGE / 2 * (isHigh(group) ? 0.1 : 1) / Math.pow(stretch(group), 8)));
      }
      readings.add(Measurement.Series.LEAKAGE, leakage);
      return readings.build();
    }

    private void follow(Transition transition, Measurement.Builder readings) {
      int net = transition.pin().net();
      Edge edge = transition.edge();
      Reading charged = edge == Edge.RISE ? capacitance(net) : constant(0);
      Reading delay = constant(0);
      Reading stage = constant(0);
      while (net != transition.arcs().get(0).output().net()) {
        int group = switchedOn(net, edge == Edge.RISE ? Polarity.N : Polarity.P);
        net = device(group).drain();
        edge = edge.opposite();
        stage = resistance(group).times(capacitance(net));
        delay = delay.plus(stage);
        charged = edge == Edge.RISE ? charged.plus(capacitance(net)) : charged;
      }
      readings.add(Measurement.Series.DELAYS, delay);
      readings.add(Measurement.Series.SLEWS, stage.times(2));
      readings.add(Measurement.Series.ENERGIES, charged.times(Math.pow(bench.corner().vdd(), 2)));
      readings.add(Measurement.Series.PIN_CAPACITANCES, capacitance(transition.pin().net()));
    }

    private int switchedOn(int net, Polarity polarity) {
      return IntStream.range(0, widths.length)
          .filter(group -> device(group).gate() == net && device(group).polarity() == polarity)
          .findFirst()
          .orElseThrow();
    }

    private Reading resistance(int group) {
      double timesWidth = 1e-3 * (device(group).polarity() == Polarity.P ? model.pullUp() : 1);
      return constant(timesWidth * stretch(group) * (isHigh(group) ? model.highThreshold() : 1))
          .dividedBy(width(group).plus(-model.narrowing() * 1e-6));
    }

    private Reading capacitance(int net) {
      Reading sum = constant(cell.logic().roles().get(net) == NetRole.OUTPUT ? bench.load() : 0);
      for (int group = 0; group < widths.length; group++) {
        sum = device(group).gate() == net ? sum.plus(width(group).times(GATE_CAPACITANCE)) : sum;
      }
      for (Passive each : cell.cell().passives()) {
        sum = each.first() == net || each.second() == net ? sum.plus(each.value()) : sum;
      }
      return sum;
    }

    private Reading width(int group) {
      double[] gradient = new double[gradientLength];
      Arrays.setAll(gradient, i -> i == group ? 1 : 0);
      return new Reading(widths[group], gradient).times(device(group).copies());
    }

    private Reading constant(double value) {
      return new Reading(value, new double[gradientLength]);
    }

    private double stretch(int group) {
      return device(group).kind().length() / Sketch.LENGTH;
    }

    private boolean isHigh(int group) {
      return device(group).kind().model().name().endsWith("_hvt");
    }

    private Transistor device(int group) {
      return cell.cell().transistors().get(cell.groups().get(group).transistors().get(0));
    }
  }
}
