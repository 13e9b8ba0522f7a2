package org.cellsizer.cells.technology;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What is said about a process, by a technology file or by options. Whatever is not set is left to
 * the settings below it, so options can be laid over a file.
 */
public final class ProcessSettings {
  /** The settings that are one number, in SI units or degrees Celsius. */
  public enum Key {
    VDD(Quantity.VOLTAGE),
    TEMP(null),
    MIN_WIDTH(Quantity.LENGTH),
    MAX_WIDTH(Quantity.LENGTH),
    MAX_FINGER(Quantity.LENGTH),
    GRID(Quantity.LENGTH),
    DIFFUSION_LENGTH(Quantity.LENGTH),
    LOAD(Quantity.CAPACITANCE),
    SLEW(Quantity.TIME);

    private static final double COLDEST = -273;
    private static final double HOTTEST = 250;

    private final @Nullable Quantity quantity;

    Key(@Nullable Quantity quantity) {
      this.quantity = quantity;
    }

    /** The name as an option and in a technology file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Reads a value of this setting; {@code what} names its place for messages. */
    public double parse(String text, String what) {
      if (quantity != null) {
        return quantity.parse(text, what);
      }
      String number = text.strip().replaceFirst("(?i)\\s*°?c$", "");
      double celsius =
          number.matches("[-+]?\\d+\\.?\\d*") ? Double.parseDouble(number) : Double.NaN;
      if (!(celsius > COLDEST && celsius <= HOTTEST)) {
        throw new InputException(
            what
                + ": '"
                + text
                + "' is not a plausible temperature; give degrees Celsius, like 25");
      }
      return celsius;
    }
  }

  private final Map<Key, Double> numbers = new EnumMap<>(Key.class);
  private final List<ModelFile> models = new ArrayList<>();
  private final Map<String, String> aliases = new LinkedHashMap<>();

  /** Sets a number. */
  public ProcessSettings set(Key key, double value) {
    numbers.put(key, value);
    return this;
  }

  /** Adds a model file after those already given. */
  public ProcessSettings addModels(ModelFile file) {
    models.add(file);
    return this;
  }

  /** Says which model a device name in the netlist stands for. */
  public ProcessSettings alias(String name, String model) {
    aliases.put(name, model);
    return this;
  }

  public Optional<Double> get(Key key) {
    return Optional.ofNullable(numbers.get(key));
  }

  List<ModelFile> models() {
    return models;
  }

  Map<String, String> aliases() {
    return aliases;
  }

  /** These settings, with the numbers and models of {@code lower} where these give none. */
  ProcessSettings over(ProcessSettings lower) {
    ProcessSettings merged = new ProcessSettings();
    merged.numbers.putAll(lower.numbers);
    merged.numbers.putAll(numbers);
    merged.models.addAll(models.isEmpty() ? lower.models : models);
    return merged;
  }
}
