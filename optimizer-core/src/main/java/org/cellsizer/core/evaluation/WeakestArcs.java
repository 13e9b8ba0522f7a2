package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * The arcs of a cell that have an output's largest drive resistance, by an estimate of all. Only
 * the largest is reported, so a simulator need not load the others. The estimate is trusted only
 * while it agrees with all that the simulator does measure.
 */
final class WeakestArcs {
  /** Arcs with one output edge share the estimate's error, so its order among them is good. */
  private static final int ARCS_FOR_AN_EDGE = 2;

  /** The estimate of a measured slope may be off by this share. */
  private static final double SLOPE_ERROR = 0.01;

  /** The same for every delay on the usual bench, as a share of the delay or the slew. */
  private static final double DELAY_ERROR = 0.02;

  private final Request whole;
  private final Measurement usual;
  private final List<Double> estimates;
  private final List<Transition> transitions;

  /** The indices of the chosen transitions' arcs, among those of the cell. */
  private final List<Integer> arcs;

  private WeakestArcs(Request whole, Measurement usual, List<Double> estimates) {
    this.whole = whole;
    this.usual = usual;
    this.estimates = estimates;
    List<Map.Entry<Transition, Arc>> all = whole.cell().logic().arcs();
    transitions =
        IntStream.range(0, all.size())
            .filter(i -> isCandidate(all, estimates, i))
            .mapToObj(i -> all.get(i).getKey())
            .distinct()
            .toList();
    arcs =
        IntStream.range(0, all.size())
            .filter(i -> transitions.contains(all.get(i).getKey()))
            .boxed()
            .toList();
  }

  /** Whether an arc is among the weakest of its edge, and near the weakest of its output. */
  private static boolean isCandidate(
      List<Map.Entry<Transition, Arc>> all, List<Double> estimates, int index) {
    Arc arc = all.get(index).getValue();
    double own = estimates.get(index);
    int weaker = 0;
    for (int i = 0; i < all.size(); i++) {
      Arc other = all.get(i).getValue();
      double slope = estimates.get(i);
      if (other.output().equals(arc.output()) && slope - own > 2 * SLOPE_ERROR * Math.abs(slope)) {
        return false;
      }
      weaker += other.equals(arc) && (slope > own || (slope == own && i < index)) ? 1 : 0;
    }
    return weaker < ARCS_FOR_AN_EDGE;
  }

  /** Empty if the request has no good estimate of its drive, or no arc can be left out. */
  static Optional<WeakestArcs> of(Request request, Measurement usual) {
    List<Double> slopes = request.likely(Measurement.Series.DRIVE_RESISTANCES);
    List<Double> delays = request.likely(Measurement.Series.DELAYS);
    int count = usual.delays().size();
    if (slopes.size() != count
        || delays.size() != count
        || !slopes.stream().allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    for (int arc = 0; arc < count; arc++) {
      double delay = usual.delays().get(arc).value();
      double scale = Math.max(Math.abs(delay), usual.slews().get(arc).value());
      if (!(Math.abs(delays.get(arc) - delay) <= DELAY_ERROR * scale)) {
        return Optional.empty();
      }
    }
    return Optional.of(new WeakestArcs(request, usual, slopes))
        .filter(chosen -> chosen.arcs.size() < count);
  }

  /** The cell with these arcs alone, and with their figures on its own bench as the estimate. */
  Request request() {
    Measurement.Builder own = new Measurement.Builder();
    for (int arc : arcs) {
      own.add(Measurement.Series.DELAYS, usual.delays().get(arc));
      own.add(Measurement.Series.SLEWS, usual.slews().get(arc));
    }
    SizableCell cell = whole.cell();
    return Request.of(
            cell.with(cell.logic().withOnly(transitions)), whole.bench(), whole.widthVector())
        .expecting(own.build());
  }

  /**
   * The usual measurement with a slope for each arc, unless the measured ones belie the estimate.
   * The largest of each output is a measured one.
   */
  Optional<Measurement> completed(Outcome outcome) {
    if (!(outcome instanceof Outcome.Measured measured)) {
      return Optional.empty();
    }
    List<Pin> outputs =
        whole.cell().logic().arcs().stream().map(arc -> arc.getValue().output()).toList();
    List<Reading> found = measured.measurement().get(Measurement.Series.DRIVE_RESISTANCES);
    Map<Pin, Double> largest = new HashMap<>();
    for (int i = 0; i < arcs.size(); i++) {
      double slope = found.get(i).value();
      if (!(Math.abs(estimates.get(arcs.get(i)) - slope) <= SLOPE_ERROR * Math.abs(slope))) {
        return Optional.empty();
      }
      largest.merge(outputs.get(arcs.get(i)), slope, Math::max);
    }
    List<Reading> slopes = new ArrayList<>();
    for (int arc = 0; arc < outputs.size(); arc++) {
      double most = Objects.requireNonNull(largest.get(outputs.get(arc)));
      slopes.add(
          arcs.contains(arc)
              ? found.get(arcs.indexOf(arc))
              : Reading.of(Math.min(most, estimates.get(arc))));
    }
    return Optional.of(usual.with(Measurement.Series.DRIVE_RESISTANCES, slopes));
  }
}
