package org.cellsizer.delay;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;

/** The voltages of one transient, from any simulator. */
public interface Waveforms extends Observation {
  /** The most that a net has left a level, and at which sample. */
  record Peak(int net, int sample, double sign, double height) {}

  /** The sample times; the array may be longer than {@link #count}. */
  double[] times();

  int count();

  /** The samples of an output or a stored net. The array is good until the next call. */
  double[] voltages(int net);

  default Optional<OutputEdge> edge(Arc arc) {
    return edge(arc, Convention.USUAL);
  }

  /** An arc's crossings of the thresholds of a convention. */
  default Optional<OutputEdge> edge(Arc arc, Convention convention) {
    return OutputEdge.of(
        times(),
        voltages(arc.output().net()),
        count(),
        high(arc.output().net()),
        arc.edge(),
        convention);
  }

  default Waveform waveform(Arc arc) {
    return Waveform.thinned(times(), voltages(arc.output().net()), count());
  }

  /** How far a net has moved from its level towards the other rail. */
  default Peak peak(int net, Level level) {
    double[] voltages = voltages(net);
    double sign = level == Level.HIGH ? -1 : 1;
    int worst = 0;
    for (int i = 1; i < count(); i++) {
      worst = sign * voltages[i] > sign * voltages[worst] ? i : worst;
    }
    return new Peak(
        net, worst, sign, sign * voltages[worst] + (level == Level.HIGH ? high(net) : 0));
  }

  @Override
  default OptionalDouble timeAt(Arc arc, double share) {
    int net = arc.output().net();
    double level = high(net) * (arc.edge() == Edge.RISE ? share : 1 - share);
    return Crossing.last(times(), voltages(net), count(), level, arc.edge()).stream()
        .mapToDouble(Crossing::time)
        .findFirst();
  }

  @Override
  default double excursion(int net, Level level) {
    return peak(net, level).height();
  }

  @Override
  default double lastVoltage(int net) {
    return voltages(net)[count() - 1];
  }
}
