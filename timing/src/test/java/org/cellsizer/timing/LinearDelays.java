package org.cellsizer.timing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * An evaluator whose figures can be worked by hand. The transistors that conduct at an output are a
 * resistance R, of 7.5 kohm um for NMOS and twice that for PMOS, and a gate has 2 fF/um. So the
 * built-in inverter (0.75 um and 1.5 um) has 10 kohm and 4.5 fF.
 *
 * <pre>
 * delay   = R C + slewShare x input slew
 * slew    = 2 R C
 * energy  = 3 fJ (1 fJ if no output switches) + C Vdd^2 of each pin that rises
 * leakage = 1 nW/um of the transistors that are off
 * check   = 50 ps + 0.2 x the first edge's slew + 0.1 x the second's
 * </pre>
 *
 * A model whose name ends in {@code _high} has 1.5 times the resistance and a tenth of the leakage.
 */
public record LinearDelays(double slewShare) implements EvaluationAlgorithm {
  /** Delays that the input slew does not change. */
  public static final LinearDelays RC = new LinearDelays(0);

  private static final double OHM_METRES = 7.5e-3;
  private static final double FARADS_PER_METRE = 2e-9;
  private static final double WATTS_PER_METRE = 1e-3;

  @Override
  public String name() {
    return "linear";
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new PreparedCell() {
      @Override
      public Measurement measure(double[] widths) {
        return new Sized(cell, cell.transistorWidths(widths), bench, slewShare).measure();
      }

      @Override
      public List<Double> leakageByState(double[] widths) {
        Sized sized = new Sized(cell, cell.transistorWidths(widths), bench, slewShare);
        return cell.logic().states().stream().map(sized::leakage).toList();
      }
    };
  }

  /** The same, with all delays so many times as long on the benches that are chosen. */
  public EvaluationAlgorithm slowerOn(Predicate<Bench> chosen, double factor) {
    return changedOn(
        chosen,
        measured ->
            measured.with(
                Measurement.Series.DELAYS,
                measured.delays().stream().map(delay -> delay.times(factor)).toList()));
  }

  /** The same, with all slews so many times as long. */
  public EvaluationAlgorithm withSlews(double factor) {
    return changedOn(
        bench -> true,
        measured ->
            measured.with(
                Measurement.Series.SLEWS,
                measured.get(Measurement.Series.SLEWS).stream()
                    .map(slew -> slew.times(factor))
                    .toList()));
  }

  /** The same, but no cell works on the benches that are chosen. */
  public EvaluationAlgorithm failingOn(Predicate<Bench> chosen) {
    return changedOn(
        chosen,
        measured -> {
          throw new EvaluationException("the output does not switch");
        });
  }

  private EvaluationAlgorithm changedOn(
      Predicate<Bench> chosen, UnaryOperator<Measurement> change) {
    return new EvaluationAlgorithm() {
      @Override
      public String name() {
        return "changed";
      }

      @Override
      public PreparedCell prepare(SizableCell cell, Bench bench) {
        PreparedCell plain = LinearDelays.this.prepare(cell, bench);
        return chosen.test(bench) ? widths -> change.apply(plain.measure(widths)) : plain;
      }
    };
  }

  private record Ramp(double time, double slew) {}

  private record Sized(SizableCell cell, double[] widths, Bench bench, double slewShare) {
    Measurement measure() {
      Measurement.Builder all = new Measurement.Builder();
      for (Transition transition : cell.logic().transitions()) {
        double pin = gates(transition.pin().net());
        double charged = transition.edge() == Edge.RISE ? pin : 0;
        Map<Integer, Ramp> ramps = new HashMap<>();
        for (Arc arc : transition.arcs()) {
          int net = arc.output().net();
          double rc = load(net) / conductance(arc, cell.logic().states().get(transition.to()));
          Ramp cause = cause(net, ramps);
          Ramp ramp = new Ramp(cause.time() + rc + slewShare * cause.slew(), 2 * rc);
          ramps.put(net, ramp);
          all.add(Measurement.Series.DELAYS, Reading.of(ramp.time()));
          all.add(Measurement.Series.SLEWS, Reading.of(ramp.slew()));
          charged += arc.edge() == Edge.RISE ? bench.load() : 0;
        }
        double internal = transition.switchesOutput() ? 3e-15 : 1e-15;
        all.add(
            Measurement.Series.ENERGIES,
            Reading.of(internal + charged * Math.pow(bench.corner().vdd(), 2)));
        all.add(Measurement.Series.PIN_CAPACITANCES, Reading.of(pin));
      }
      for (TimingCheck check : cell.logic().sequencing().checks()) {
        double first = bench.slew() * (check.stretchesFirst() ? check.stretch() : 1);
        double second = bench.slew() * (check.stretchesFirst() ? 1 : check.stretch());
        all.add(Measurement.Series.CHECKS, Reading.of(50e-12 + 0.2 * first + 0.1 * second));
      }
      all.add(
          Measurement.Series.LEAKAGE,
          Reading.of(
              cell.logic().states().stream().mapToDouble(this::leakage).average().orElseThrow()));
      return all.build();
    }

    /** In a path of several cells, an earlier arc drives the stage of a later one. */
    private Ramp cause(int net, Map<Integer, Ramp> earlier) {
      return cell.logic().stages().stream()
          .map(stage -> stage.stream().map(cell.cell().transistors()::get).toList())
          .filter(stage -> stage.stream().anyMatch(each -> touches(each, net)))
          .flatMap(List::stream)
          .flatMap(each -> Stream.ofNullable(earlier.get(each.gate())))
          .findFirst()
          .orElse(new Ramp(0, bench.slew()));
    }

    private double conductance(Arc arc, CellState state) {
      boolean rises = arc.edge() == Edge.RISE;
      return width(
              each ->
                  touches(each, arc.output().net())
                      && isOn(each, state)
                      && (each.polarity() == Polarity.P) == rises,
              1 / 1.5)
          / (rises ? 2 * OHM_METRES : OHM_METRES);
    }

    private double load(int net) {
      return bench.load()
          + gates(net)
          + cell.cell().passives().stream()
              .filter(each -> each.type() == Passive.Type.CAPACITOR && each.first() == net)
              .mapToDouble(Passive::value)
              .sum();
    }

    private double gates(int net) {
      return FARADS_PER_METRE * width(each -> each.gate() == net, 1);
    }

    double leakage(CellState state) {
      return WATTS_PER_METRE * width(each -> !isOn(each, state), 0.1);
    }

    private double width(Predicate<Transistor> chosen, double highThresholdWeight) {
      double sum = 0;
      for (int i = 0; i < widths.length; i++) {
        Transistor each = cell.cell().transistors().get(i);
        if (chosen.test(each)) {
          sum +=
              widths[i] * (each.kind().model().name().endsWith("_high") ? highThresholdWeight : 1);
        }
      }
      return sum;
    }

    private static boolean touches(Transistor transistor, int net) {
      return transistor.drain() == net || transistor.source() == net;
    }

    private static boolean isOn(Transistor transistor, CellState state) {
      return (state.level(transistor.gate()) == Level.HIGH)
          == (transistor.polarity() == Polarity.N);
    }
  }
}
