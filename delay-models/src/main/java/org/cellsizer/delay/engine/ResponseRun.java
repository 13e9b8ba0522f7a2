package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.evaluation.Waveform;

/** A run under any ramps, up to a time, that keeps the waveforms of some nets. */
final class ResponseRun extends Transient {
  /** A glitch may be a twentieth of the swing, and so needs finer steps than an edge. */
  private static final double ERROR_SHARE = 0.03;

  private final List<Integer> nets;
  private final double duration;
  private List<Waveform> waveforms = List.of();

  ResponseRun(
      SizedCircuit sized,
      double load,
      OperatingPoint first,
      Drive drive,
      List<Integer> nets,
      double duration) {
    super(sized, load, first, first, drive);
    this.nets = nets;
    this.duration = duration;
    errorShare = ERROR_SHARE;
  }

  @Override
  void proceed(Lane lane) {
    if (lane.time() < duration) {
      lane.step(Double.POSITIVE_INFINITY);
      return;
    }
    Trace trace = lane.trace;
    List<Double> times = Arrays.stream(trace.times, 0, trace.count).boxed().toList();
    waveforms =
        nets.stream()
            .map(
                net ->
                    new Waveform(
                        times, Arrays.stream(trace.voltages(net), 0, trace.count).boxed().toList()))
            .toList();
    lane.finish();
  }

  List<Waveform> waveforms() {
    requireSuccess();
    return waveforms;
  }
}
