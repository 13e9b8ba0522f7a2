package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.Stimulus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear circuits behind a rising ramp, against their closed forms. */
class IntegratorTest {
  private static final double VDD = 2.5;
  private static final double RAMP = 100e-12;
  private static final Bench BENCH =
      new Bench(new Corner("nominal", devices -> "", VDD, 25), 0, 0.6 * RAMP, 0);

  /** A transient that has run until the node Y was within 20 % of its last voltage. */
  private record Transient(PassiveNetwork network, Circuit circuit, Integrator integrator) {
    static Transient of(String elements, double lastVoltage, double errorShare) {
      PassiveNetwork network = PassiveNetwork.of(elements);
      Circuit circuit = network.circuit(BENCH);
      circuit.resize(new double[0], false);
      int output = circuit.nodes.of(network.net("Y"));
      Drive drive =
          new Drive(
              new Stimulus(network.logic(), BENCH, List.of(new Stimulus.Ramp(0, 0, 1))),
              circuit.nodes);
      double[] last = new double[circuit.nodes.count];
      last[output] = lastVoltage;
      Integrator integrator = new Integrator(circuit, IntStream.of(output), drive);
      integrator.start(new double[circuit.nodes.count], last, drive, errorShare);
      integrator.runToRest(1e-6);
      return new Transient(network, circuit, integrator);
    }

    double lastVoltage() {
      return integrator.tape.voltages(network.net("Y"))[integrator.tape.count - 1];
    }

    double inputCharge() {
      return integrator.tape.delivered(circuit.nodes.of(network.net("A")));
    }

    /** The largest error of Y over all steps, as a share of the supply. */
    double error(DoubleUnaryOperator exact) {
      Tape tape = integrator.tape;
      double[] voltages = tape.voltages(network.net("Y"));
      return IntStream.range(0, tape.count)
              .mapToDouble(i -> Math.abs(voltages[i] - exact.applyAsDouble(tape.times[i])))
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
    Transient run = Transient.of(lowPass(timeConstant), VDD, 1);
    assertThat(run.lastVoltage()).isGreaterThan(0.8 * VDD);
    assertThat(run.error(onePole(timeConstant))).isLessThan(0.003);
  }

  @Test
  void aStiffNodeRingsNoMoreThanAfterItsFirstStep() {
    double timeConstant = 1e-12;
    Transient run = Transient.of(lowPass(timeConstant), VDD, 1);
    // The node lags by tau / T. The trapezoidal rule has (1 - x/2) / (1 + x/2) for exp(-x).
    double x = run.integrator().tape.times[1] / timeConstant;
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
    Transient run = Transient.of("R1 A n 5k\nC1 n VSS 10f\nR2 n Y 5k\nC2 Y VSS 10f", VDD, 1);
    assertThat(run.lastVoltage()).isGreaterThan(0.8 * VDD);
    assertThat(run.error(exact)).isLessThan(0.003);
  }

  @Test
  void finerStepsLeaveTheirShareOfTheError() {
    double usual = Transient.of(lowPass(100e-12), VDD, 1).error(onePole(100e-12));
    double fine = Transient.of(lowPass(100e-12), VDD, 0.1).error(onePole(100e-12));
    // Steps go with the root of the share, and the trapezoidal rule's error with their square.
    assertThat(fine).isLessThan(0.15 * usual);
  }

  @Test
  void theSourceDeliversTheChargeThatTheCapacitorEndsWith() {
    Transient run = Transient.of(lowPass(100e-12), VDD, 1);
    run.integrator().settle(20e-9);
    assertThat(run.integrator().time()).isEqualTo(20e-9);
    assertThat(run.lastVoltage()).isCloseTo(VDD, withinPercentage(0.01));
    assertThat(run.inputCharge()).isCloseTo(10e-15 * run.lastVoltage(), withinPercentage(1e-7));
  }

  @Test
  void aFloatingNodeKeepsItsCharge() {
    // 10 fF over 30 fF divide by 4, and are 7.5 fF in series.
    Transient run = Transient.of("C1 A Y 10f\nC2 Y VSS 30f", VDD / 4, 1);
    run.integrator().settle(1e-9);
    assertThat(run.error(time -> VDD / 4 * Math.min(1, time / RAMP))).isLessThan(1e-12);
    assertThat(run.inputCharge()).isCloseTo(7.5e-15 * VDD, withinPercentage(1e-7));
  }
}
