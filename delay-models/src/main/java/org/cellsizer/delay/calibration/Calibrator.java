package org.cellsizer.delay.calibration;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.WidthGroup;
import org.jspecify.annotations.Nullable;

/** Gives each group of fingers its calibration, measuring in a simulator what is not stored yet. */
public final class Calibrator {
  /** Devices in one deck share the cost of its sources and its time steps. */
  private static final int TABLES_IN_A_DECK = 9;

  /** HSPICE takes a measure for each point of each device, so its decks grow faster. */
  private static final int TABLES_IN_AN_HSPICE_DECK = 3;

  private record Span(DeviceAtCorner device, Interval widths) {}

  private record Knot(DeviceAtCorner device, double width) {}

  /**
   * A knot, and the widths that share its deck. These share Newton rounds too, which shows in the
   * last digits; so they are always the same, whichever of them are wanted or missing.
   */
  private record Seat(Knot knot, List<Knot> company) {}

  /**
   * A span, and the width beyond it that a device came with.
   *
   * @param used the finger widths that the group's own bounds and folding lead to
   */
  private record Need(Span span, Optional<Double> outlier, Interval used) {
    static Need of(WidthGroup group, Corner corner) {
      Interval widths =
          new Interval(Survey.rounded(group.reach().min()), Survey.rounded(group.reach().max()));
      Interval used = group.bounds();
      if (used.max() > group.maxFinger()) {
        used = new Interval(Math.min(used.min(), group.maxFinger() / 2), group.maxFinger());
      }
      return new Need(
          new Span(new DeviceAtCorner(group.kind(), corner), widths),
          Optional.of(Survey.rounded(group.original())).filter(width -> !widths.contains(width)),
          used.hull(Interval.of(group.original())));
    }
  }

  private final EvaluationSettings settings;
  private final CalibrationStore store;
  private final Memo<Span, String> keys = new Memo<>();
  private final Memo<Span, Survey> surveys = new Memo<>();
  private final Memo<Knot, DeviceTable> tables = new Memo<>();
  private final Memo<List<Knot>, Boolean> measuredDecks = new Memo<>();
  private final Memo<Need, DeviceCalibration> calibrations = new Memo<>();
  private final Memo<Need, DeviceCalibration> shared = new Memo<>();
  private @Nullable SimulatorBackEnd backEnd;

  /** Without {@code useShipped} even the built-in technologies are measured. */
  public Calibrator(EvaluationSettings settings, boolean useShipped) {
    this.settings = settings;
    this.store =
        new CalibrationStore(
            // Simulators differ a little on one model, so each keeps its own measurements.
            settings.simulator().name().equals(SimulatorSettings.NGSPICE)
                ? settings.cache()
                : settings.cache().resolve(settings.simulator().name()),
            useShipped);
  }

  /**
   * The calibration of a group. Its knots depend on the kind of device and its bounds alone, so a
   * cell gets the same figures whatever other cells are in the run.
   *
   * @throws EvaluationException if the simulator cannot simulate the device
   */
  public DeviceCalibration of(WidthGroup group, Corner corner) {
    Need need = Need.of(group, corner);
    return calibrations.get(
        need,
        () -> {
          Survey survey = survey(need.span());
          Stream<Double> outlier =
              need.outlier().filter(width -> !survey.covers(Interval.of(width))).stream();
          double[] knots =
              Stream.concat(survey.knots().stream(), outlier)
                  .mapToDouble(Double::doubleValue)
                  .sorted()
                  .toArray();
          DeviceCalibration whole =
              new DeviceCalibration(
                  knots, index -> table(seat(need.span(), knots[index])), survey.junction());
          DeviceCalibration own = whole.usedOver(need.used());
          // Bounds that lead to the same knots share a calibration, and so its smoothed tables.
          return shared.get(new Need(need.span(), need.outlier(), own.used()), () -> own);
        });
  }

  /**
   * Measures in parallel all that is missing. A device that fails does so again when it is used.
   */
  public void calibrate(List<WidthGroup> groups, List<Corner> corners, WidthScope scope) {
    List<Span> spans =
        corners.stream()
            .flatMap(corner -> groups.stream().map(group -> Need.of(group, corner).span()))
            .distinct()
            .toList();
    inParallel(
        "Surveying devices",
        spans.stream().filter(span -> !surveys.has(span) && stored(span).isEmpty()).toList(),
        this::survey);
    Set<Seat> seats = new LinkedHashSet<>();
    for (Corner corner : corners) {
      Set<Object> seen = new HashSet<>();
      groups.stream()
          .filter(group -> seen.add(List.of(Need.of(group, corner), group.original())))
          .forEach(group -> attempt(() -> seats.addAll(seatsOf(group, corner, scope))));
    }
    List<Seat> all = List.copyOf(seats);
    List<Boolean> present = Workers.map(all, settings.jobs(), seat -> load(seat.knot()));
    inParallel(
        "Calibrating",
        IntStream.range(0, all.size())
            .filter(i -> !present.get(i))
            .mapToObj(i -> all.get(i).company())
            .distinct()
            .toList(),
        this::measureTogether);
  }

  private List<Seat> seatsOf(WidthGroup group, Corner corner, WidthScope scope) {
    DeviceCalibration calibration = of(group, corner);
    int below = calibration.knotBelow(group.original());
    IntStream indices =
        scope == WidthScope.BOUNDS
            ? calibration.usedKnots()
            : IntStream.of(below, calibration.knotAfter(below));
    Span span = Need.of(group, corner).span();
    return indices.mapToObj(index -> seat(span, calibration.knot(index))).toList();
  }

  private Seat seat(Span span, double width) {
    int inADeck =
        settings.simulator().name().equals(SimulatorSettings.HSPICE)
            ? TABLES_IN_AN_HSPICE_DECK
            : TABLES_IN_A_DECK;
    return new Seat(
        new Knot(span.device(), width),
        Workers.batches(survey(span).knots(), inADeck).stream()
            .filter(widths -> widths.contains(width))
            .findFirst()
            .orElse(List.of(width))
            .stream()
            .map(each -> new Knot(span.device(), each))
            .toList());
  }

  private <T> void inParallel(String title, List<T> items, Consumer<T> work) {
    if (!items.isEmpty()) {
      backEnd();
      AtomicInteger done = new AtomicInteger();
      settings.progress().update(title, 0, items.size());
      Workers.map(
          items,
          settings.jobs(),
          item -> {
            boolean worked = attempt(() -> work.accept(item));
            settings.progress().update(title, done.incrementAndGet(), items.size());
            return worked;
          });
    }
  }

  private static boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (EvaluationException e) {
      return false;
    }
  }

  private Survey survey(Span span) {
    return surveys.get(
        span,
        () ->
            stored(span)
                .orElseGet(
                    () ->
                        Survey.of(
                            store.save(
                                surveyName(span),
                                Survey.measure(backEnd(), span.device(), span.widths())
                                    .arrays()))));
  }

  /** A shipped survey has no span in its name, for it serves any bounds within its own. */
  private Optional<Survey> stored(Span span) {
    return store
        .shipped(key(span) + ".index")
        .map(Survey::of)
        .filter(survey -> survey.covers(span.widths()))
        .or(() -> store.load(surveyName(span)).map(Survey::of));
  }

  /** It takes a pass over the models, so it is worked out once. */
  private String key(Span span) {
    return keys.get(span, () -> span.device().key(span.widths()));
  }

  private String fileName(Knot knot) {
    return key(new Span(knot.device(), Interval.of(knot.width())))
        + "-"
        + nanometres(knot.width())
        + ".table";
  }

  private String surveyName(Span span) {
    return key(span)
        + "-"
        + nanometres(span.widths().min())
        + "-"
        + nanometres(span.widths().max())
        + ".index";
  }

  private static String nanometres(double width) {
    return Decimals.plain(width * 1e9, 10);
  }

  private boolean load(Knot knot) {
    if (!tables.has(knot)) {
      store
          .load(fileName(knot))
          .ifPresent(arrays -> tables.get(knot, () -> DeviceTable.of(arrays)));
    }
    return tables.has(knot);
  }

  private DeviceTable table(Seat seat) {
    if (!load(seat.knot())) {
      attempt(() -> measureTogether(seat.company()));
    }
    // A width that the simulator cannot manage must not take its company with it.
    return tables.get(seat.knot(), () -> measure(List.of(seat.knot())).get(0));
  }

  private void measureTogether(List<Knot> company) {
    measuredDecks.get(
        company,
        () -> {
          List<DeviceTable> measured = measure(company);
          IntStream.range(0, company.size())
              .forEach(i -> tables.get(company.get(i), () -> measured.get(i)));
          return true;
        });
  }

  /** Measures some knots of one device, and stores those that are new. */
  private List<DeviceTable> measure(List<Knot> knots) {
    DeviceAtCorner device = knots.get(0).device();
    List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest =
        knots.stream().map(knot -> device.bare(knot.width())).toList();
    List<float[]> switching = new SwitchingSweep(device).tables(backEnd(), devicesUnderTest);
    LeakageSweep leakage = new LeakageSweep(device);
    SimulatorBackEnd.Readings<double[]> currents =
        backEnd().rest(device, devicesUnderTest, leakage);
    List<DeviceTable> measured = new ArrayList<>();
    for (int i = 0; i < knots.size(); i++) {
      DeviceTable table =
          new DeviceTable(
              switching.get(i),
              leakage.leakage(currents, i, knots.get(i).width()),
              leakage.stray(currents, i));
      String name = fileName(knots.get(i));
      measured.add(
          DeviceTable.of(store.load(name).orElseGet(() -> store.save(name, table.arrays()))));
    }
    return measured;
  }

  /** One for all threads, so that each model is probed once. */
  private synchronized SimulatorBackEnd backEnd() {
    if (backEnd == null) {
      backEnd =
          SimulatorBackEnd.of(
              settings.simulator(),
              "calibrate these transistors, once, for this supply, temperature and range of"
                  + " widths");
    }
    return backEnd;
  }
}
