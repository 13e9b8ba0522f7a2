package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Reading;
import org.cellsizer.core.technology.SizableCell;

/**
 * Adds a cell's drive to the measurement of any evaluator, by measuring each arc again at a light
 * and a heavy load. Both loads follow from the original widths, and neither from the bench.
 */
public final class DriveProbe {
  /** The load that suits a cell, for each metre of its output devices: a fan-out of about four. */
  private static final double LOAD_PER_WIDTH = 12e-15 / 1e-6;

  /** The two loads are the suited one divided and multiplied by this. */
  private static final double SPREAD = 2;

  private final SizableCell arcsOnly;
  private final Bench light;
  private final Bench heavy;

  public DriveProbe(SizableCell cell, Bench bench) {
    arcsOnly = cell.arcsOnly();
    double suited = LOAD_PER_WIDTH * cell.outputWidth();
    light = bench.withLoad(suited / SPREAD);
    heavy = bench.withLoad(suited * SPREAD);
  }

  /** How much a request needs its drive. */
  public enum Need {
    NONE,
    /** It is left out if it cannot be measured. */
    WANTED,
    /** The request fails if it cannot be measured. */
    REQUIRED
  }

  /**
   * Measures each request, with its drive where there is a need, in as few batches as may be. A
   * drive that is only wanted is measured on the request's {@link WeakestArcs}, if it has an
   * estimate that proves good. Its other arcs then keep the estimate's slopes, and it has no loaded
   * delays.
   */
  public static List<Outcome> measureAll(
      EvaluationAlgorithm evaluator, List<Request> requests, List<Need> needs) {
    List<Outcome> outcomes = new ArrayList<>(evaluator.measureAll(requests));
    Map<Integer, WeakestArcs> excerpts = new LinkedHashMap<>();
    Map<Integer, Request> open = new LinkedHashMap<>();
    for (int i = 0; i < requests.size(); i++) {
      if (needs.get(i) != Need.NONE && outcomes.get(i) instanceof Outcome.Measured measured) {
        int index = i;
        open.put(i, requests.get(i).expecting(measured.measurement()));
        WeakestArcs.of(requests.get(i), measured.measurement())
            .filter(unused -> needs.get(index) == Need.WANTED)
            .ifPresent(arcs -> excerpts.put(index, arcs));
      }
    }
    Iterator<Outcome> partial =
        withDrives(evaluator, excerpts.values().stream().map(WeakestArcs::request).toList())
            .iterator();
    excerpts.forEach(
        (i, arcs) ->
            arcs.completed(partial.next())
                .ifPresent(
                    whole -> {
                      outcomes.set(i, new Outcome.Measured(whole));
                      open.remove(i);
                    }));
    Iterator<Outcome> full = withDrives(evaluator, List.copyOf(open.values())).iterator();
    for (int i : open.keySet()) {
      Outcome joined = full.next();
      if (joined instanceof Outcome.Measured || needs.get(i) == Need.REQUIRED) {
        outcomes.set(i, joined);
      }
    }
    return outcomes;
  }

  /** A request's measurement with its drive, or as it is if that cannot be measured. */
  public static Measurement addTo(
      Measurement usual, Request request, EvaluationAlgorithm evaluator) {
    return withDrives(evaluator, List.of(request.expecting(usual))).get(0)
            instanceof Outcome.Measured measured
        ? measured.measurement()
        : usual;
  }

  /** Adds the drive to the estimate of each request, which is its measurement on its own bench. */
  private static List<Outcome> withDrives(EvaluationAlgorithm evaluator, List<Request> requests) {
    List<DriveProbe> probes = new ArrayList<>();
    List<Request> loaded = new ArrayList<>();
    for (Request request : requests) {
      DriveProbe probe = new DriveProbe(request.cell(), request.bench());
      probes.add(probe);
      loaded.add(probe.on(probe.light, request));
      loaded.add(probe.on(probe.heavy, request));
    }
    List<Outcome> delays = loaded.isEmpty() ? List.of() : evaluator.bare().measureDelays(loaded);
    return IntStream.range(0, requests.size())
        .mapToObj(
            i ->
                probes
                    .get(i)
                    .join(
                        new Outcome.Measured(requests.get(i).estimate().orElseThrow()),
                        delays.get(2 * i),
                        delays.get(2 * i + 1)))
        .toList();
  }

  /** A slew grows at most as the load does, and the delay by less than the slew. */
  private Request on(Bench other, Request usual) {
    Request request = Request.of(arcsOnly, other, usual.widthVector());
    double growth = Math.max(1, other.load() / usual.bench().load());
    if (!Double.isFinite(growth)) {
      return request;
    }
    Measurement known = usual.estimate().orElseThrow();
    Measurement.Builder latest = new Measurement.Builder();
    for (int arc = 0; arc < known.slews().size(); arc++) {
      Reading slew = known.slews().get(arc);
      latest.add(Measurement.Series.DELAYS, known.delays().get(arc).plus(slew.times(growth - 1)));
      latest.add(Measurement.Series.SLEWS, slew.times(growth));
    }
    return request.expecting(latest.build());
  }

  /** A prepared cell whose measurements have the drive too. */
  public PreparedCell around(PreparedCell usual, EvaluationAlgorithm evaluator) {
    return new Prepared(
        this,
        usual,
        evaluator.bare().prepare(arcsOnly, light),
        evaluator.bare().prepare(arcsOnly, heavy));
  }

  private Outcome join(Outcome usual, Outcome atLight, Outcome atHeavy) {
    for (Outcome loaded : List.of(atLight, atHeavy)) {
      if (usual instanceof Outcome.Measured && loaded instanceof Outcome.Failed failed) {
        return new Outcome.Failed(
            "its drive-resistance cannot be measured between "
                + Quantity.CAPACITANCE.format(Decimals.rounded(light.load(), 3))
                + " and "
                + Quantity.CAPACITANCE.format(Decimals.rounded(heavy.load(), 3))
                + ": "
                + failed.reason());
      }
    }
    return Outcome.of(() -> join(usual.orThrow(), atLight.orThrow(), atHeavy.orThrow()));
  }

  private Measurement join(Measurement usual, Measurement atLight, Measurement atHeavy) {
    return with(usual, drive(atLight, atHeavy));
  }

  private static Measurement with(Measurement usual, Measurement drive) {
    Map<Measurement.Series, List<Reading>> all = new EnumMap<>(usual.readings());
    all.putAll(drive.readings());
    return new Measurement(all);
  }

  /** The series of the drive alone. */
  private Measurement drive(Measurement atLight, Measurement atHeavy) {
    List<Reading> slopes = new ArrayList<>();
    List<Reading> suited = new ArrayList<>();
    for (int arc = 0; arc < atLight.delays().size(); arc++) {
      Reading first = atLight.delays().get(arc);
      Reading slope =
          atHeavy.delays().get(arc).plus(first.times(-1)).times(1 / (heavy.load() - light.load()));
      slopes.add(slope);
      suited.add(first.plus(slope.times((SPREAD - 1) * light.load())));
    }
    return new Measurement(
        Map.of(
            Measurement.Series.DRIVE_RESISTANCES,
            slopes,
            Measurement.Series.LOADED_DELAYS,
            suited));
  }

  private record Prepared(
      DriveProbe probe, PreparedCell usual, PreparedCell light, PreparedCell heavy)
      implements PreparedCell {
    @Override
    public Measurement measure(double[] widths) {
      return probe.join(usual.measure(widths), light.measure(widths), heavy.measure(widths));
    }

    @Override
    public List<Outcome> measureAll(List<double[]> widths) {
      List<Outcome> plain = usual.measureAll(widths);
      List<Outcome> atLight = light.measureAll(widths);
      List<Outcome> atHeavy = heavy.measureAll(widths);
      return IntStream.range(0, widths.size())
          .mapToObj(i -> probe.join(plain.get(i), atLight.get(i), atHeavy.get(i)))
          .toList();
    }

    @Override
    public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
      return Estimates.join(
          usual.estimate(centre, neighbours),
          () ->
              Estimates.join(
                  light.estimate(centre, neighbours),
                  () -> heavy.estimate(centre, neighbours),
                  probe::drive),
          DriveProbe::with);
    }

    @Override
    public boolean hasGradients() {
      return usual.hasGradients();
    }

    @Override
    public Measurement measureWithGradients(double[] widths) {
      return probe.join(
          usual.measureWithGradients(widths),
          light.measureWithGradients(widths),
          heavy.measureWithGradients(widths));
    }

    @Override
    public Optional<PreparedCell> smoothed() {
      return usual
          .smoothed()
          .map(
              smooth ->
                  new Prepared(
                      probe,
                      smooth,
                      light.smoothed().orElse(light),
                      heavy.smoothed().orElse(heavy)));
    }
  }
}
