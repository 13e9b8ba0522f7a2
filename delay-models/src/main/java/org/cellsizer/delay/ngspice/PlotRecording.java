package org.cellsizer.delay.ngspice;

import java.util.Arrays;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.delay.Waveforms;
import org.cellsizer.delay.external.BenchCircuit;
import org.cellsizer.delay.external.Recording;

/** An analysis of a {@link CellDeck}, up to some time. */
final class PlotRecording implements Recording, Waveforms {
  /**
   * In amperes. A model that does not limit Newton's steps can end at a false solution, far above
   * it.
   */
  private static final double MOST_RESTING_CURRENT = 10;

  private final Plot plot;
  private final double[] times;
  private final int count;
  private final Request request;
  private final BenchCircuit names;

  /**
   * Takes the samples up to the first at or after {@code end}.
   *
   * @throws EvaluationException if the transient stopped before that, or did not start at rest
   */
  PlotRecording(Plot plot, double end, Request request) {
    this.plot = plot;
    this.request = request;
    names = new BenchCircuit(request, "");
    times = end == 0 ? new double[1] : plot.vector("time");
    count = (int) Arrays.stream(times).filter(time -> time < end * (1 - 1e-6)).count() + 1;
    if (count > times.length) {
      throw new EvaluationException("ngspice gave up a transient");
    } else if (Math.abs(currents(SUPPLY)[0]) > MOST_RESTING_CURRENT) {
      throw new EvaluationException("ngspice found a false operating point");
    }
  }

  @Override
  public double[] times() {
    return times;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double[] voltages(int net) {
    return plot.vector("v(" + names.node(net) + ")");
  }

  @Override
  public double high(int net) {
    return request.high(net);
  }

  @Override
  public Recording until(double end) {
    return new PlotRecording(plot, end, request);
  }

  @Override
  public double voltageAt(int net, double instant) {
    int found = Arrays.binarySearch(times, instant);
    return voltages(net)[Math.max(0, found >= 0 ? found : -found - 2)];
  }

  @Override
  public double charge(int source, double end) {
    double[] currents = currents(source);
    double charge = 0;
    for (int k = 1; k < times.length && times[k - 1] < end; k++) {
      // Only ngspice's own rule conserves charge, and after a corner that is backward Euler.
      boolean afterCorner = k == 1 || Math.abs(times[k - 1] / request.bench().ramp() - 1) < 1e-9;
      charge -=
          (currents[k] + currents[afterCorner ? k : k - 1])
              / 2
              * (Math.min(times[k], end) - times[k - 1]);
    }
    return charge;
  }

  @Override
  public double restingCurrent(int source) {
    return -currents(source)[0];
  }

  @Override
  public double restingVoltage(int net) {
    return voltages(net)[0];
  }

  /** SPICE counts a source's current as positive when it flows in. */
  private double[] currents(int source) {
    return plot.vector("i(" + names.source(source) + ")");
  }
}
