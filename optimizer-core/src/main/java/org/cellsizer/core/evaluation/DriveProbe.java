package org.cellsizer.core.evaluation;

import java.util.ArrayList;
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

  /** Measures each request, with its drive where there is a need, in as few batches as may be. */
  public static List<Outcome> measureAll(
      EvaluationAlgorithm evaluator, List<Request> requests, List<Need> needs) {
    Map<Integer, DriveProbe> probes = new LinkedHashMap<>();
    List<Request> loaded = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>(evaluator.measureAll(requests));
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      if (needs.get(i) != Need.NONE && outcomes.get(i) instanceof Outcome.Measured) {
        DriveProbe probe = new DriveProbe(request.cell(), request.bench());
        probes.put(i, probe);
        loaded.add(Request.of(probe.arcsOnly, probe.light, request.widthVector()));
        loaded.add(Request.of(probe.arcsOnly, probe.heavy, request.widthVector()));
      }
    }
    Iterator<Outcome> next =
        (loaded.isEmpty() ? List.<Outcome>of() : evaluator.bare().measureAll(loaded)).iterator();
    probes.forEach(
        (i, probe) -> {
          Outcome joined = probe.join(outcomes.get(i), next.next(), next.next());
          if (joined instanceof Outcome.Measured || needs.get(i) == Need.REQUIRED) {
            outcomes.set(i, joined);
          }
        });
    return outcomes;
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
    List<Reading> slopes = new ArrayList<>();
    List<Reading> suited = new ArrayList<>();
    for (int arc = 0; arc < atLight.delays().size(); arc++) {
      Reading first = atLight.delays().get(arc);
      Reading slope =
          atHeavy.delays().get(arc).plus(first.times(-1)).times(1 / (heavy.load() - light.load()));
      slopes.add(slope);
      suited.add(first.plus(slope.times((SPREAD - 1) * light.load())));
    }
    return usual
        .with(Measurement.Series.DRIVE_RESISTANCES, slopes)
        .with(Measurement.Series.LOADED_DELAYS, suited);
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
