package org.cellsizer.delay.ngspice;

import java.util.Arrays;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.delay.Waveforms;

/** A transient of a {@link CellDeck}, up to some time. */
final class PlotWaveforms implements Waveforms {
  private final Plot plot;
  private final double[] times;
  private final int count;
  private final Request request;

  /**
   * Takes the samples up to the first at or after {@code end}.
   *
   * @throws EvaluationException if the transient stopped before that
   */
  PlotWaveforms(Plot plot, double end, Request request) {
    this.plot = plot;
    this.request = request;
    times = plot.vector("time");
    count = (int) Arrays.stream(times).filter(time -> time < end * (1 - 1e-6)).count() + 1;
    if (count > times.length) {
      throw new EvaluationException("ngspice gave up a transient");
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
    return plot.vector(CellDeck.voltageOf(net));
  }

  @Override
  public double high(int net) {
    return request.high(net);
  }
}
