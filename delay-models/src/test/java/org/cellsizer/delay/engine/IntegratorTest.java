package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.lanes.Lanes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear circuits behind a rising ramp, against their closed forms. */
class IntegratorTest {
  private static final double VDD = 2.5;
  private static final double RAMP = 100e-12;
  private static final Bench BENCH =
      new Bench(new Corner("nominal", devices -> "", VDD, 25), 0, 0.6 * RAMP, 0);

  /** A run until the node Y is within 20 % of its last voltage, and then settled up to a time. */
  private static final class Run extends Transient {
    private final PassiveNetwork network;
    private final Circuit circuit;
    private final double end;
    private boolean settling;
    double[] times;
    double[] voltages;
    double inputCharge;

    private Run(PassiveNetwork network, Circuit circuit, double[] last, double end) {
      super(
          new SizedCircuit(circuit, new double[0]),
          0,
          new OperatingPoint(circuit, new double[last.length], last, null),
          new OperatingPoint(circuit, last, last, null),
          new Drive(
              new Stimulus(network.logic(), BENCH, List.of(new Stimulus.Ramp(0, 0, 1))),
              circuit.nodes));
      this.network = network;
      this.circuit = circuit;
      this.end = end;
    }

    static Run of(String elements, double lastVoltage, double errorShare) {
      return of(elements, lastVoltage, errorShare, 0);
    }

    static Run of(String elements, double lastVoltage, double errorShare, double end) {
      PassiveNetwork network = PassiveNetwork.of(elements);
      Circuit circuit = network.circuit(BENCH);
      double[] last = new double[circuit.nodes.count];
      last[circuit.nodes.of(network.net("Y"))] = lastVoltage;
      Run run = new Run(network, circuit, last, end);
      run.errorShare = errorShare;
      new Integrator(circuit, Lanes.portable()).run(List.of(run));
      run.requireSuccess();
      return run;
    }

    @Override
    void proceed(Lane lane) {
      int output = circuit.nodes.of(network.net("Y"));
      settling |= Math.abs(lane.trace.last(output) - to.voltage[output]) <= 0.2 * VDD;
      if (!settling) {
        lane.step(1e-6);
      } else if (lane.time() < end) {
        lane.settle(end);
      } else {
        times = Arrays.copyOf(lane.trace.times, lane.trace.count);
        voltages = Arrays.copyOf(lane.trace.voltages(network.net("Y")), times.length);
        inputCharge = lane.delivered(circuit.nodes.of(network.net("A")));
        lane.finish();
      }
    }

    double lastVoltage() {
      return voltages[voltages.length - 1];
    }

    /** The largest error of Y over all steps, as a share of the supply. */
    double error(DoubleUnaryOperator exact) {
      return IntStream.range(0, times.length)
              .mapToDouble(i -> Math.abs(voltages[i] - exact.applyAsDouble(times[i])))
              .max()
              .orElseThrow()
          / VDD;
    }
  }

  private static String lowPass(double timeConstant) {
    return "R1 A Y " + timeConstant / 10e-15 + "\nC1 Y VSS 10f";
  }

  /** v = Vdd (r(t) - r(t - T)) / T, where r(t) = t - tau (1 - exp(-t / tau)) from t = 0 on. */
  private static DoubleUnaryOperator onePole(double timeConstant) {
    DoubleUnaryOperator endless =
        time -> time <= 0 ? 0 : time + timeConstant * Math.expm1(-time / timeConstant);
    return time -> VDD * (endless.applyAsDouble(time) - endless.applyAsDouble(time - RAMP)) / RAMP;
  }

  @ParameterizedTest
  @ValueSource(doubles = {20e-12, 100e-12, 5e-9})
  void followsAnRcLowPass(double timeConstant) {
    Run run = Run.of(lowPass(timeConstant), VDD, 1);
    assertThat(run.lastVoltage()).isGreaterThan(0.8 * VDD);
    assertThat(run.error(onePole(timeConstant))).isLessThan(0.003);
  }

  @Test
  void aStiffNodeRingsNoMoreThanAfterItsFirstStep() {
    double timeConstant = 1e-12;
    Run run = Run.of(lowPass(timeConstant), VDD, 1);
    // The node lags by tau / T. The trapezoidal rule has (1 - x/2) / (1 + x/2) for exp(-x).
    double x = run.times[1] / timeConstant;
    double first = timeConstant / RAMP * Math.abs((1 - x / 2) / (1 + x / 2) - Math.exp(-x));
    assertThat(run.error(onePole(timeConstant))).isCloseTo(first, withinPercentage(1e-6));
  }

  @Test
  void followsATwoPoleLadder() {
    // H = 1 / (1 + 3 s RC + (s RC)^2), whose time constants are RC (3 +- sqrt 5) / 2.
    double slow = 50e-12 * (3 + Math.sqrt(5)) / 2;
    double quick = 50e-12 * (3 - Math.sqrt(5)) / 2;
    DoubleUnaryOperator exact =
        time ->
            (slow * onePole(slow).applyAsDouble(time) - quick * onePole(quick).applyAsDouble(time))
                / (slow - quick);
    Run run = Run.of("R1 A n 5k\nC1 n VSS 10f\nR2 n Y 5k\nC2 Y VSS 10f", VDD, 1);
    assertThat(run.lastVoltage()).isGreaterThan(0.8 * VDD);
    assertThat(run.error(exact)).isLessThan(0.003);
  }

  @Test
  void finerStepsLeaveTheirShareOfTheError() {
    double usual = Run.of(lowPass(100e-12), VDD, 1).error(onePole(100e-12));
    double fine = Run.of(lowPass(100e-12), VDD, 0.1).error(onePole(100e-12));
    // Steps go with the root of the share, and the trapezoidal rule's error with their square.
    assertThat(fine).isLessThan(0.15 * usual);
  }

  @Test
  void theSourceDeliversTheChargeThatTheCapacitorEndsWith() {
    Run run = Run.of(lowPass(100e-12), VDD, 1, 20e-9);
    assertThat(run.times[run.times.length - 1]).isEqualTo(20e-9);
    assertThat(run.lastVoltage()).isCloseTo(VDD, withinPercentage(0.01));
    assertThat(run.inputCharge).isCloseTo(10e-15 * run.lastVoltage(), withinPercentage(1e-7));
  }

  @Test
  void aFloatingNodeKeepsItsCharge() {
    // 10 fF over 30 fF divide by 4, and are 7.5 fF in series.
    Run run = Run.of("C1 A Y 10f\nC2 Y VSS 30f", VDD / 4, 1, 1e-9);
    assertThat(run.error(time -> VDD / 4 * Math.min(1, time / RAMP))).isLessThan(1e-12);
    assertThat(run.inputCharge).isCloseTo(7.5e-15 * VDD, withinPercentage(1e-7));
  }
}
