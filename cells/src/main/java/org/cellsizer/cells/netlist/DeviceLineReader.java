package org.cellsizer.cells.netlist;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Bin;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.WidthLaw;

/** Reads and checks the sizes on one transistor's line. */
final class DeviceLineReader {
  private static final Interval PLAUSIBLE_SIZE = new Interval(2e-9, 2e-3);
  private static final List<String> UNIT_NAMES =
      List.of(
          "attometre",
          "femtometre",
          "picometre",
          "nanometre",
          "micrometre",
          "millimetre",
          "metre",
          "kilometre");

  /** Read on their own, or, like {@code mult}, of no effect once mismatch is off. */
  private static final Set<String> NOT_PASSED_ON =
      Set.of("w", "l", "m", "nf", "ng", "mult", "ad", "as", "pd", "ps", "nrd", "nrs");

  private final Call call;
  private final Card card;
  private final DeviceModel model;
  private final Scope scope;
  private final OptionalDouble declaredUnit;
  private final double unit;

  DeviceLineReader(Call call, DeviceModel model, Scope scope, OptionalDouble declaredUnit) {
    this.call = call;
    this.card = call.card();
    this.model = model;
    this.scope = scope;
    this.declaredUnit = declaredUnit;
    this.unit = declaredUnit.orElse(model.unit());
  }

  DeviceLine read(DeviceCatalog catalog) {
    if (call.nets().size() != 4) {
      throw fault(
          "has "
              + call.nets().size()
              + " nets, but a transistor has four terminals: drain, gate, source and bulk");
    }
    if (!catalog.hasModels()) {
      // Without models the scale is unknown, and what a cell is does not depend on its sizes.
      return new DeviceLine(card, model, unit, 1, 1, 1, 1, Map.of(), new TreeMap<>());
    }
    double fingers = count(card.values().containsKey("nf") ? "nf" : "ng");
    if (fingers != Math.rint(fingers)) {
      throw fault("has " + fingers + " fingers; give a whole number");
    }
    double width = tidy(size("w", "width") / fingers);
    double length = size("l", "length");
    checkBins(width, length);
    return new DeviceLine(
        card,
        model,
        unit,
        width,
        length,
        (int) fingers,
        count("m"),
        diffusion(width, fingers, catalog.diffusionLength()),
        furtherParameters(fingers));
  }

  private double count(String name) {
    Token value = card.values().get(name);
    double count = value == null ? 1 : scope.evaluate(value.text(), card.location());
    if (!(count > 0)) {
      throw fault("has " + name + "=" + Decimals.plain(count, 6) + "; it must be above zero");
    }
    return count;
  }

  private double size(String name, String what) {
    Token value = card.values().get(name);
    if (value == null) {
      throw fault("has no " + what + "; add " + name + "=");
    }
    double written = scope.evaluate(value.text(), card.location());
    double size = tidy(written * unit);
    if (size <= 0) {
      throw fault("has " + name + "=" + value.text() + "; it must be above zero");
    }
    if (!PLAUSIBLE_SIZE.contains(size)) {
      String cause =
          unit == 1
              ? "with no scale set, this " + what + " is "
              : (declaredUnit.isPresent() ? "the netlist's" : "the models'")
                  + " scale of "
                  + SpiceNumber.write(unit, "u")
                  + " makes this "
                  + what
                  + " ";
      String remedy =
          size < PLAUSIBLE_SIZE.min() && PLAUSIBLE_SIZE.contains(written)
              ? "write "
                  + name
                  + "="
                  + SpiceNumber.write(written / unit, "")
                  + ", or start the file with *.SCALE METER"
              : "give it a suffix such as u, or start the file with *.SCALE MICRON";
      throw fault(
          "has " + name + "=" + value.text() + ", and " + cause + inWords(size) + "; " + remedy);
    }
    return size;
  }

  private static String inWords(double metres) {
    int thousands = Math.max(-6, Math.min(1, (int) Math.floor(Math.log10(metres) / 3 + 1e-9)));
    String number = Decimals.plain(metres / Math.pow(1000, thousands), 4);
    return (number.equals("1") ? "a" : number)
        + " "
        + UNIT_NAMES.get(thousands + 6)
        + (number.equals("1") ? "" : "s");
  }

  /** The same size must be the same number in whichever unit it was written. */
  private static double tidy(double value) {
    return Double.parseDouble(Decimals.plain(value, 10));
  }

  private void checkBins(double width, double length) {
    List<Interval> widths = model.widthsAt(length);
    if (widths.isEmpty()) {
      Interval lengths =
          model.bins().stream().map(Bin::lengths).reduce(Interval::hull).orElseThrow();
      throw fault(
          "is "
              + Quantity.LENGTH.format(length)
              + " long, but "
              + model.name()
              + " covers lengths of "
              + lengths
              + "; change l");
    }
    if (widths.stream().noneMatch(range -> range.contains(width))) {
      throw fault(
          "has fingers "
              + Quantity.LENGTH.format(width)
              + " wide, but at this length "
              + model.name()
              + " covers widths of "
              + widths.stream().map(Interval::toString).collect(Collectors.joining(" and "))
              + "; change w, or split it with nf or m");
    }
  }

  private Map<Diffusion, WidthLaw> diffusion(
      double width, double fingers, OptionalDouble defaultLength) {
    Map<Diffusion, WidthLaw> laws = new EnumMap<>(Diffusion.class);
    for (Diffusion part : Diffusion.values()) {
      Token value = card.values().get(part.parameter());
      double toSi = Math.pow(unit, part.dimension());
      if (value != null) {
        Optional<SpiceNumber> number = SpiceNumber.parse(value.text());
        laws.put(
            part,
            number.isPresent()
                ? DiffusionLaws.following(part, number.get().value() * toSi, width, fingers)
                : DiffusionLaws.fitted(
                    w ->
                        toSi
                            * ownScope(w * fingers, fingers)
                                .evaluate(value.text(), card.location()),
                    width));
      } else if (defaultLength.isPresent() && part.dimension() > 0) {
        laws.put(part, DiffusionLaws.rectangles(part, defaultLength.getAsDouble(), fingers));
      }
    }
    return laws;
  }

  /** Schematic tools write expressions in the device's own {@code w}, {@code l} and {@code nf}. */
  private Scope ownScope(double totalWidth, double fingers) {
    Scope own = scope.inner();
    Map.of("w", totalWidth / unit, "l", size("l", "length") / unit, "nf", fingers, "ng", fingers)
        .forEach(
            (name, value) -> {
              if (!scope.knows(name)) {
                own.set(name, value);
              }
            });
    return own;
  }

  private SortedMap<String, Double> furtherParameters(double fingers) {
    SortedMap<String, Double> parameters = new TreeMap<>();
    card.values()
        .forEach(
            (name, value) -> {
              if (model.parameters().contains(name) && !NOT_PASSED_ON.contains(name)) {
                double number =
                    ownScope(size("w", "width"), fingers).evaluate(value.text(), card.location());
                boolean distance = name.matches("s[abcd]");
                // A distance of 0 is how netlists say that they give none.
                if (!distance || number != 0) {
                  parameters.put(name, tidy(distance ? number * unit / model.unit() : number));
                }
              }
            });
    return parameters;
  }

  private InputException fault(String text) {
    return new InputException(card.location(), call.name() + " " + text);
  }
}
