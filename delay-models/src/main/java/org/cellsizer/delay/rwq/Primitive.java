package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.delay.stages.Network;

/**
 * One node with all that touches it. Its neighbours are straight lines in time, so its voltage
 * obeys a Riccati equation for as long as each transistor stays in its region.
 */
final class Primitive {
  /** A transistor may be this share of the supply beyond its region before that counts. */
  private static final double TRESPASS = 0.012;

  private static final int MAX_CROSSINGS = 6;
  private static final int MAX_PIECES = 400;
  private static final int GUARDS_FOR_AN_ELEMENT = 3;
  private static final int REFINEMENTS = 3;

  /** A linear capacitor to another node. */
  record Coupling(int other, double capacitance) {}

  final int node;

  /** To ground, and to the other ends of the couplings. */
  double capacitance;

  private final Element[] channels;
  private final Element[] gates;
  private final Coupling[] couplings;
  private final double trespass;
  private final Riccati riccati = new Riccati();

  /** Lines a + b x + c t, which stay positive while the equation holds. */
  private final double[] guards;

  private final int[] inputs;

  /**
   * The inputs that are other primitives, where they ended at the last solution, and their effect.
   */
  final int[] neighbours;

  private final double[] seen;
  final double[] responses;

  /** By node: the conductance and the capacitance through which it moves this one. */
  private final double[] pulls;

  private final double[] couplingsTo;

  private double solution;
  private double ownShare;
  private int guardCount;
  private double total;
  private double injected;

  Primitive(int node, List<Element> elements, List<Coupling> couplings, Network network) {
    this.node = node;
    channels =
        elements.stream()
            .filter(each -> each.touches(node) && each.drain != each.source)
            .toArray(Element[]::new);
    gates = elements.stream().filter(each -> each.gate == node).toArray(Element[]::new);
    this.couplings = couplings.toArray(Coupling[]::new);
    trespass = TRESPASS * network.vdd;
    inputs =
        IntStream.concat(
                Stream.concat(Arrays.stream(channels), Arrays.stream(gates))
                    .flatMapToInt(each -> IntStream.of(each.gate, each.drain, each.source)),
                couplings.stream().mapToInt(Coupling::other))
            .filter(each -> !network.logic.roles().get(each).isRail())
            .distinct()
            .toArray();
    neighbours =
        Arrays.stream(inputs).filter(each -> each != node && !network.isSource(each)).toArray();
    seen = new double[neighbours.length];
    responses = new double[neighbours.length];
    pulls = new double[network.size()];
    couplingsTo = new double[network.size()];
    guards = new double[3 * GUARDS_FOR_AN_ELEMENT * channels.length];
  }

  /** The nodes that its equation holds. */
  IntStream inputs() {
    return Arrays.stream(inputs);
  }

  /** Its voltage at the end of a window. */
  double solve(double[] start, double[] end, double[] slopes, double window) {
    for (int each : neighbours) {
      couplingsTo[each] = 0;
    }
    total = capacitance;

    injected = 0;
    for (Coupling coupling : couplings) {
      couple(coupling.other(), coupling.capacitance(), slopes);
    }
    for (Element element : gates) {
      addGate(element, start, slopes, window);
    }
    double outside = total;
    double voltage = start[node];
    double time = 0;
    int crossings = 0;
    for (int piece = 0; piece < MAX_PIECES && time < window * (1 - 1e-9); piece++) {
      riccati.clear();

      riccati.q0 = injected;
      total = outside;
      guardCount = 0;
      for (int each : neighbours) {
        pulls[each] = 0;
      }
      for (Element element : channels) {
        addChannel(element, voltage, start, slopes, time);
      }
      riccati.scale(1 / total);
      double span = riccati.solve(window - time);
      double change = riccati.at(span);
      double margin = margin(change, span);
      if (margin < -trespass && crossings++ < MAX_CROSSINGS) {
        span = crossing(span, margin);
        change = riccati.at(span);
      }
      voltage += change;
      time += span;
    }
    linearise(voltage, end, window);
    return voltage;
  }

  /** A neighbour that ramps by 1 more moves this node by about g h / (2 C + G h). */
  private void linearise(double found, double[] end, double window) {
    double settling = Math.max(0, -riccati.p0) * window;
    double byCurrent = window / (total * (2 + settling));
    double byCharge = 1 / (total * (1 + 0.75 * settling));
    for (int i = 0; i < neighbours.length; i++) {
      seen[i] = end[neighbours[i]];
      responses[i] = pulls[neighbours[i]] * byCurrent + couplingsTo[neighbours[i]] * byCharge;
    }
    solution = found;
    ownShare = 2 / (2 + settling);
  }

  /** How little of its error shows in one sweep, because it follows its neighbours so closely. */
  double ownShare() {
    return ownShare;
  }

  /** The last solution, corrected to first order; not a number if a neighbour has moved too far. */
  double corrected(double[] end, double farthest) {
    double voltage = solution;
    for (int i = 0; i < neighbours.length; i++) {
      double change = end[neighbours[i]] - seen[i];
      if (Math.abs(change * responses[i]) > farthest || Math.abs(change) > 3 * farthest) {
        return Double.NaN;
      }
      voltage += responses[i] * change;
    }
    return voltage;
  }

  /** Whether it or anything in its equation moves by more than a voltage. */
  boolean isStirred(double[] start, double[] end, double least) {
    for (int each : inputs) {
      if (Math.abs(end[each] - start[each]) > least) {
        return true;
      }
    }
    return false;
  }

  /** The least of the guards. */
  private double margin(double change, double time) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < guardCount; i += 3) {
      double own = guards[i] + guards[i + 1] * change + guards[i + 2] * time;
      least = own < least ? own : least;
    }
    return least;
  }

  /** A time just after the first transistor leaves its region, by false position on its guard. */
  private double crossing(double span, double marginAtEnd) {
    double early = 0;
    double earlyChange = 0;
    double late = span;
    double lateChange = riccati.at(span);
    double margin = marginAtEnd;
    for (int round = 0; round < 2 * REFINEMENTS && margin < -trespass; round++) {
      double share = 1;
      for (int i = 0; i < guardCount; i += 3) {
        double before =
            guards[i] + guards[i + 1] * earlyChange + guards[i + 2] * early + trespass / 2;
        double after = guards[i] + guards[i + 1] * lateChange + guards[i + 2] * late + trespass / 2;
        share = after < 0 ? Math.min(share, before / (before - after)) : share;
      }
      double time = early + (round < REFINEMENTS ? share : Math.min(share, 0.3)) * (late - early);
      double change = riccati.at(time);
      double own = margin(change, time);
      if (own < 0) {
        late = time;
        lateChange = change;
        margin = own;
      } else {
        early = time;
        earlyChange = change;
      }
    }
    return late;
  }

  /** Vds and Vgse are each a + b x + c t, so the current is quadratic in x and t. */
  private void addChannel(
      Element element, double voltage, double[] start, double[] slopes, double time) {
    int other = element.beyond(node);
    double sign = element.sign;
    double far = start[other] + slopes[other] * time;
    double body = 1 + element.fit.bodySlope;
    boolean isDrain = sign * (voltage - far) >= 0;
    double way = isDrain ? sign : -sign;
    double vds = way * (voltage - far);
    double vdsByTime = -way * slopes[other];
    double vgse =
        element.overdrive(
            start[element.gate] + slopes[element.gate] * time,
            isDrain ? far : voltage,
            start[element.bulk]);
    double vgseByNode = isDrain ? 0 : -sign * body;
    double vgseByTime = sign * (slopes[element.gate] - (isDrain ? body * slopes[other] : 0));
    int state = DeviceFit.OFF;

    if (vgse <= 0) {
      guard(-vgse, -vgseByNode, -vgseByTime);
      // Either end can turn it on.
      guard(body * vds - vgse, body * way - vgseByNode, body * vdsByTime - vgseByTime);
    } else {
      QuadraticModel model = element.fit.model;
      int region = model.region(vgse, vds);
      state = region == 0 ? DeviceFit.LINEAR : DeviceFit.SATURATED;
      double line = vds - model.slope * vgse;
      double lineByNode = way - model.slope * vgseByNode;
      double lineByTime = vdsByTime - model.slope * vgseByTime;
      if (region == 0) {
        guard(vds, way, vdsByTime);
      } else {
        guard(vgse, vgseByNode, vgseByTime);
        guard(line - model.intercepts[region - 1], lineByNode, lineByTime);
      }
      if (region < model.intercepts.length) {
        guard(model.intercepts[region] - line, -lineByNode, -lineByTime);
      }
      double[] c = model.coefficients[region];
      double inflow = -way * element.gain;
      double byGate = QuadraticModel.byGate(c, vgse, vds);
      double byDrain = QuadraticModel.byDrain(c, vgse, vds);
      double gateSquared = c[QuadraticModel.GATE_SQUARED];
      double mixed = c[QuadraticModel.MIXED];
      double drainSquared = c[QuadraticModel.DRAIN_SQUARED];
      pulls[other] += element.gain * (isDrain ? byDrain + body * byGate : byDrain);
      pulls[element.gate] += inflow * sign * byGate;
      riccati.q0 += inflow * QuadraticModel.value(c, vgse, vds);
      riccati.p0 += inflow * (byGate * vgseByNode + byDrain * way);
      riccati.q1 += inflow * (byGate * vgseByTime + byDrain * vdsByTime);
      riccati.k += inflow * (vgseByNode * (gateSquared * vgseByNode + mixed * way) + drainSquared);
      riccati.p1 +=
          inflow
              * (vgseByNode * (2 * gateSquared * vgseByTime + mixed * vdsByTime)
                  + way * (mixed * vgseByTime + 2 * drainSquared * vdsByTime));
      riccati.q2 +=
          inflow
              * (vgseByTime * (gateSquared * vgseByTime + mixed * vdsByTime)
                  + drainSquared * vdsByTime * vdsByTime);
    }
    double[] matrix = element.fit.capacitances[state];
    int own = isDrain ? DeviceFit.DRAIN : DeviceFit.SOURCE;
    int row = own * DeviceFit.TERMINALS;
    total += element.size * matrix[row + own];
    riccati.q0 -=
        element.size
            * (matrix[row + DeviceFit.GATE] * slopes[element.gate]
                + matrix[row + DeviceFit.DRAIN + DeviceFit.SOURCE - own] * slopes[other]);
    if (time == 0) {
      couplingsTo[element.gate] -= element.size * matrix[row + DeviceFit.GATE];
    }
  }

  private void guard(double now, double byNode, double byTime) {
    guards[guardCount++] = now;
    guards[guardCount++] = byNode;
    guards[guardCount++] = byTime;
  }

  /** A gate's capacitances are the mean over the states that its transistor has in the window. */
  private void addGate(Element element, double[] start, double[] slopes, double window) {
    double across = element.sign * (start[element.drain] - start[element.source]);
    double growth = element.sign * (slopes[element.drain] - slopes[element.source]) * window;
    double way = across + growth / 2 >= 0 ? 1 : -1;
    int drain = way > 0 ? element.drain : element.source;
    int source = element.beyond(drain);
    double vgse = element.overdrive(start[node], start[source], start[element.bulk]);
    double rise =
        element.sign * (slopes[node] - (1 + element.fit.bodySlope) * slopes[source]) * window;
    double on = positiveShare(vgse, rise);
    double slope = element.fit.model.slope;
    double linear =
        on == 0
            ? 0
            : Math.min(on, positiveShare(slope * vgse - way * across, slope * rise - way * growth));
    double[] off = element.fit.capacitances[DeviceFit.OFF];
    double[] ohmic = element.fit.capacitances[DeviceFit.LINEAR];
    double[] saturated = element.fit.capacitances[DeviceFit.SATURATED];
    double offSize = element.size * (1 - on);
    double ohmicSize = element.size * linear;
    double saturatedSize = element.size * (on - linear);
    total +=
        offSize * off[DeviceFit.GATE]
            + ohmicSize * ohmic[DeviceFit.GATE]
            + saturatedSize * saturated[DeviceFit.GATE];
    couple(
        drain,
        -(offSize * off[DeviceFit.DRAIN]
            + ohmicSize * ohmic[DeviceFit.DRAIN]
            + saturatedSize * saturated[DeviceFit.DRAIN]),
        slopes);
    couple(
        source,
        -(offSize * off[DeviceFit.SOURCE]
            + ohmicSize * ohmic[DeviceFit.SOURCE]
            + saturatedSize * saturated[DeviceFit.SOURCE]),
        slopes);
  }

  private void couple(int other, double between, double[] slopes) {
    injected += between * slopes[other];
    couplingsTo[other] += between;
  }

  /** For how much of the window a straight line is above zero. */
  private static double positiveShare(double first, double change) {
    double last = first + change;
    if (first > 0 == last > 0) {
      return first > 0 ? 1 : 0;
    }
    return (first > 0 ? first : last) / Math.abs(change);
  }
}
