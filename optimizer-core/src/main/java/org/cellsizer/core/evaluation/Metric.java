package org.cellsizer.core.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.Spelling;
import org.jspecify.annotations.Nullable;

/** The figures of a cell that can be minimised or limited. */
public enum Metric {
  DELAY(Quantity.TIME),
  MEAN_DELAY(Quantity.TIME),
  SLEW(Quantity.TIME),
  ENERGY(Quantity.ENERGY),
  LEAKAGE(Quantity.POWER),
  AREA(Quantity.AREA),
  INPUT_CAP(Quantity.CAPACITANCE),
  POWER(Quantity.POWER),
  IMBALANCE(null),
  SETUP(Quantity.TIME),
  HOLD(Quantity.TIME),
  MIN_PULSE(Quantity.TIME),
  CLOCK_ENERGY(Quantity.ENERGY),
  NOISE_MARGIN(Quantity.VOLTAGE),
  DROOP(Quantity.VOLTAGE),
  DRIVE_RESISTANCE(Quantity.RESISTANCE),
  FOOTPRINT(Quantity.AREA),
  HYSTERESIS(Quantity.VOLTAGE);

  private final @Nullable Quantity quantity;

  Metric(@Nullable Quantity quantity) {
    this.quantity = quantity;
  }

  /** What it measures; empty for a ratio. */
  public Optional<Quantity> quantity() {
    return Optional.ofNullable(quantity);
  }

  /** 1 if less is better, and -1 if more is. */
  public int sign() {
    return this == NOISE_MARGIN || this == HYSTERESIS ? -1 : 1;
  }

  /** A timing check can be zero or negative, so it is judged against the cell's delay. */
  public boolean isCheck() {
    return this == SETUP || this == HOLD || this == MIN_PULSE;
  }

  /** A value in SI units, as text with its usual unit. */
  public String format(double value) {
    double rounded = Decimals.rounded(value, 4);
    return quantity == null ? Decimals.plain(rounded, 4) : quantity.format(rounded);
  }

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The metric with this label, in any case and with {@code _} for {@code -}. */
  public static Metric named(String label) {
    for (Metric metric : values()) {
      if (metric.label().equalsIgnoreCase(label.strip().replace('_', '-'))) {
        return metric;
      }
    }
    List<String> known = Arrays.stream(values()).map(Metric::label).toList();
    throw new InputException(
        "unknown metric '"
            + label
            + "'; "
            + Spelling.hint(label, known)
            + "use one of "
            + String.join(", ", known));
  }
}
