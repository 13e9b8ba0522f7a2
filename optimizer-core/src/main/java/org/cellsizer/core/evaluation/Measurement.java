package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Reading;

/**
 * What an evaluator finds for one cell on one bench. Gradients are by the width of each group.
 *
 * @param readings the series that it measured; see {@link Series} for the order within each
 */
public record Measurement(Map<Series, List<Reading>> readings) {
  /** The kinds of reading. */
  public enum Series {
    /** One for each arc, in the order of the transitions. */
    DELAYS,
    /** One for each arc. */
    SLEWS,
    /** One for each transition. */
    ENERGIES,
    /** For each transition, the part of its energy that passes straight through the stages. */
    SHORT_CIRCUIT_ENERGIES,
    /** For each transition, what leaks below threshold while it lasts; no part of its energy. */
    SUBTHRESHOLD_ENERGIES,
    /** For each transition, the charge through its pin over Vdd. */
    PIN_CAPACITANCES,
    /** One: the static power, as the mean over the states. */
    LEAKAGE,
    /** One for each timing check. */
    CHECKS,
    /** For each transition and each net that it disturbs, the most that the net leaves its rail. */
    DROOPS,
    /** For each state and each of its ratioed nets, how far the net stays from its rail. */
    OFFSETS,
    /** For each arc, the input voltage at which the output switches on a very slow ramp. */
    TRIP_POINTS,
    /** For each arc, the slope of its delay against the load; see {@link DriveProbe}. */
    DRIVE_RESISTANCES,
    /** For each arc, its delay on that line at the load that suits the cell's drive. */
    LOADED_DELAYS,
    /**
     * For each timing check, the slope by the gap of the logarithm of its push-out or glitch; zero
     * if it is not known. It is optional, and saves a simulator trials.
     */
    CHECK_SLOPES
  }

  /** Gathers readings in order. */
  public static final class Builder {
    private final Map<Series, List<Reading>> readings = new EnumMap<>(Series.class);

    /** Appends a reading to its series. */
    public void add(Series series, Reading reading) {
      readings.computeIfAbsent(series, unused -> new ArrayList<>()).add(reading);
    }

    /** What has been gathered so far. */
    public Measurement build() {
      return new Measurement(readings);
    }
  }

  /** One series; empty if the cell has nothing of the kind. */
  public List<Reading> get(Series series) {
    return readings.getOrDefault(series, List.of());
  }

  /** This measurement with one series replaced. */
  public Measurement with(Series series, List<Reading> replacement) {
    Map<Series, List<Reading>> all = new EnumMap<>(readings);
    all.put(series, replacement);
    return new Measurement(all);
  }

  public List<Reading> delays() {
    return get(Series.DELAYS);
  }

  public List<Reading> slews() {
    return get(Series.SLEWS);
  }

  public List<Reading> energies() {
    return get(Series.ENERGIES);
  }

  public List<Reading> pinCapacitances() {
    return get(Series.PIN_CAPACITANCES);
  }

  public Reading leakage() {
    return get(Series.LEAKAGE).get(0);
  }
}
