package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Interval;

/** What is known of a device over a span of widths before any table is taken. */
record Survey(List<Double> knots, JunctionCharge junction) {
  /** Stored values have few digits, so a width is stored as whole nanometres and a remainder. */
  private static final double NANOMETRE = 1e-9;

  private static final double COARSE = 1024 * NANOMETRE;

  static Survey measure(SimulatorBackEnd backEnd, DeviceAtCorner subject, Interval span) {
    List<Double> knots = WidthKnots.choose(backEnd, subject, span);
    return new Survey(knots, JunctionCharge.measure(backEnd, subject, knots.get(knots.size() / 2)));
  }

  /** Widths are kept to this step, so that a stored one reads back as it was. */
  static double rounded(double width) {
    return Math.rint(width * 1e9 * 64) / 64 / 1e9;
  }

  boolean covers(Interval span) {
    Interval own = new Interval(knots.get(0), knots.get(knots.size() - 1));
    return own.contains(span.min()) && own.contains(span.max());
  }

  List<float[]> arrays() {
    float[] widths = new float[2 * knots.size()];
    for (int i = 0; i < knots.size(); i++) {
      widths[2 * i] = (float) Math.floor(knots.get(i) / COARSE);
      widths[2 * i + 1] = (float) ((knots.get(i) - widths[2 * i] * COARSE) / NANOMETRE);
    }
    return Stream.concat(Stream.of(widths), junction.arrays().stream()).toList();
  }

  static Survey of(List<float[]> arrays) {
    float[] widths = arrays.get(0);
    List<Double> knots =
        IntStream.range(0, widths.length / 2)
            .mapToObj(i -> rounded(widths[2 * i] * COARSE + widths[2 * i + 1] * NANOMETRE))
            .toList();
    return new Survey(knots, new JunctionCharge(arrays.subList(1, arrays.size())));
  }
}
