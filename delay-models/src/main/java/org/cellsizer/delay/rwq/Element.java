package org.cellsizer.delay.rwq;

import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.delay.stages.Link;

/** A transistor as one transient sees it: a group of fingers, or several groups merged. */
final class Element {
  final DeviceFit fit;
  final int gate;
  final int drain;
  final int source;
  final int bulk;
  final double sign;

  /** Whether its gate holds it on throughout. */
  final boolean steady;

  double gain;
  double threshold;

  /** What its fit's capacitances are multiples of; zero if it is merged. */
  double size;

  private final int group;
  private final List<Element> parts;
  private final boolean inSeries;

  Element(Link link, DeviceFit fit, boolean steady) {
    this.fit = fit;
    this.steady = steady;
    group = link.group();
    gate = link.gate();
    drain = link.drain();
    source = link.source();
    bulk = link.bulk();
    sign = link.polarity().sign();
    parts = List.of();
    inSeries = false;
  }

  /** Two steady elements as one between two nodes. */
  Element(Element first, Element second, boolean inSeries, int drain, int source) {
    this.drain = drain;
    this.source = source;
    this.inSeries = inSeries;
    fit = first.fit;
    steady = true;
    group = first.group;
    gate = first.gate;
    bulk = first.bulk;
    sign = first.sign;
    parts = List.of(first, second);
  }

  boolean touches(int node) {
    return drain == node || source == node;
  }

  int beyond(int node) {
    return drain == node ? source : drain;
  }

  /** The groups that were merged into it; none if it is a single one. */
  Stream<Element> mergedGroups() {
    return parts.stream()
        .flatMap(part -> part.parts.isEmpty() ? Stream.of(part) : part.mergedGroups());
  }

  int group() {
    return group;
  }

  /**
   * Takes each group's gain, threshold and gate charge. Merged parts are linear, and so add as
   * conductances.
   */
  void resize(double[][] groups, double vdd) {

    threshold = groups[group][DeviceFit.THRESHOLD];
    if (parts.isEmpty()) {
      gain = groups[group][DeviceFit.GAIN];
      size = groups[group][DeviceFit.GATE_CHARGE];
      return;
    }
    double sum = 0;
    for (Element part : parts) {
      part.resize(groups, vdd);
      double conductance = part.gain * (vdd - part.threshold);
      sum += inSeries ? 1 / conductance : conductance;
    }
    gain = (inSeries ? 1 / sum : sum) / (vdd - threshold);
  }

  /** Vgs - Vt, with the threshold following the source's voltage. */
  double overdrive(double gateVoltage, double sourceVoltage, double bulkVoltage) {
    return sign * (gateVoltage - sourceVoltage - fit.bodySlope * (sourceVoltage - bulkVoltage))
        - threshold;
  }

  /**
   * The current from the drain to the source, at a share of the way between two sets of voltages.
   */
  double current(double[] from, double[] to, double share) {
    double first = from[drain] + share * (to[drain] - from[drain]);
    double second = from[source] + share * (to[source] - from[source]);
    double vgse =
        overdrive(
            from[gate] + share * (to[gate] - from[gate]),
            sign * (first - second) > 0 ? second : first,
            from[bulk]);
    return Math.copySign(gain, first - second) * fit.model.current(vgse, Math.abs(first - second));
  }
}
