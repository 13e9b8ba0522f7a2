package org.cellsizer.cells.technology;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.cells.models.ModelFile;
import org.cellsizer.cells.models.OsdiFiles;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.technology.FinRules;
import org.cellsizer.core.technology.PolarityProbe;
import org.jspecify.annotations.Nullable;

/**
 * What is said about a process, by a technology file or by options. Whatever is not set is left to
 * the settings below it, so options can be laid over a file.
 */
public final class ProcessSettings {
  /** The settings that are one number, in SI units, degrees Celsius or fins. */
  public enum Key {
    VDD(Quantity.VOLTAGE),
    TEMP(null),
    MIN_WIDTH(Quantity.LENGTH),
    MAX_WIDTH(Quantity.LENGTH),
    MAX_FINGER(Quantity.LENGTH),
    GRID(Quantity.LENGTH),
    DIFFUSION_LENGTH(Quantity.LENGTH),
    LOAD(Quantity.CAPACITANCE),
    SLEW(Quantity.TIME),
    MIN_FINS(null),
    MAX_FINS(null);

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
      } else if (this != TEMP) {
        int count = text.strip().matches("\\d{1,4}") ? Integer.parseInt(text.strip()) : 0;
        if (count < 1 || count > FinRules.MOST_FINS) {
          throw new InputException(
              what
                  + ": '"
                  + text
                  + "' is no number of fins; give a whole number from 1 to "
                  + FinRules.MOST_FINS);
        }
        return count;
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
  private final List<Path> osdi = new ArrayList<>();
  private Optional<PolarityProbe> probe = Optional.empty();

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

  /** Adds a compiled Verilog-A model, which is native code, for ngspice to load. */
  public ProcessSettings addOsdi(Path file) {
    osdi.add(file);
    return this;
  }

  /** Sets what measures a Verilog-A transistor whose card states no polarity. */
  public ProcessSettings measureWith(PolarityProbe value) {
    probe = Optional.of(value);
    return this;
  }

  /** These settings' compiled models, or else those of {@code lower}. */
  OsdiFiles osdiOver(ProcessSettings lower) {
    return new OsdiFiles(osdi.isEmpty() ? lower.osdi : osdi, probe);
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
