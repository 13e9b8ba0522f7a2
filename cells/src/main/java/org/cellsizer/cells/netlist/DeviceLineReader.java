package org.cellsizer.cells.netlist;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.WidthLaw;

/** Reads and checks the sizes on one transistor's line. */
final class DeviceLineReader {
  private static final Interval PLAUSIBLE_SIZE = new Interval(2e-9, 2e-3);

  /** The lengths that a drain or a source can have: its area over its width. */
  private static final Interval PLAUSIBLE_JUNCTION = new Interval(1e-9, 1e-3);

  /** What the expressions of schematic tools take from the device's own line. */
  private static final Set<String> OWN_SIZES = Set.of("w", "l", "nf", "ng", Fins.PARAMETER);

  private static final Set<String> READ_APART =
      Set.of("w", "l", "m", "nf", "ng", "mult", "ad", "as", "pd", "ps", "nrd", "nrs");

  /** Starting values, and what CDL and extractors say about the layout for their own use. */
  private static final Set<String> OF_NO_EFFECT =
      Set.of("ic", "icvds", "icvgs", "icvbs", "area", "perim", "topography", "x", "y", "angle");

  private final Call call;
  private final Card card;

  /** The catalog's, until the line has shown how it calls that. */
  private DeviceModel model;

  private final Scope outer;
  private final Scale scale;
  private final double unit;
  private final DeviceCatalog catalog;
  private final Remarks remarks;

  DeviceLineReader(
      Call call,
      DeviceModel model,
      Scope outer,
      Scale scale,
      DeviceCatalog catalog,
      Remarks remarks) {
    this.call = call;
    this.card = call.card();
    this.model = model;
    this.outer = outer;
    this.scale = scale;
    this.unit = isUnscaled(card, model) ? model.unit() : scale.unit(model.unit());
    this.catalog = catalog;
    this.remarks = remarks;
  }

  /** ngspice scales no N line. A call to its wrapper in the wrapper's own unit is meant so too. */
  private static boolean isUnscaled(Card card, DeviceModel model) {
    boolean inItsOwnUnit =
        Optional.ofNullable(card.values().get("l"))
            .flatMap(length -> SpiceNumber.parse(length.text()))
            .filter(length -> PLAUSIBLE_SIZE.contains(length.value() * model.unit()))
            .isPresent();
    return model.form().isCompiled()
        && (card.head().startsWith("n") || (card.head().startsWith("x") && inItsOwnUnit));
  }

  /** The calls above the line multiply it so often. */
  DeviceLine read(double outerCopies) {
    if (call.nets().size() != 4) {
      throw fault(
          "has "
              + call.nets().size()
              + " nets, but a transistor has four terminals: drain, gate, source and bulk");
    }
    if (!catalog.hasModels()) {
      // Without models the scale is unknown, and what a cell is does not depend on its sizes.
      return new DeviceLine(card, model, unit, unit, false, 1, 1, 1, 1, Map.of(), new TreeMap<>());
    }
    Remarks.requireDistinct(card);
    double fingers = fingers();
    if (fingers != Math.rint(fingers)) {
      throw fault("has " + fingers + " fingers; give a whole number");
    }
    takeOwnParameters();
    double width =
        FinLine.isOne(card, model) ? finWidth(fingers) : tidy(size("w", "width") / fingers);
    checkMultiplier(outerCopies);
    double length = size("l", "length");
    Optional<String> uncovered = SizeFaults.outsideTheBins(model, width, length);
    if (uncovered.isPresent()) {
      throw fault(uncovered.get());
    }
    double junctionUnit = junctionUnit(width * fingers);
    return new DeviceLine(
        card,
        model,
        unit,
        junctionUnit,
        isPortable(),
        width,
        length,
        (int) fingers,
        count("m"),
        diffusion(width, fingers, junctionUnit),
        furtherParameters());
  }

  /**
   * Only its module knows what a Verilog-A card takes, so it gets what an N line gives it. A line's
   * fins outrank those that its wrapper would work out.
   */
  private void takeOwnParameters() {
    if (model.letter().equals("n") && card.head().startsWith("n")) {
      Set<String> taken = new HashSet<>(model.parameters());
      card.values().keySet().stream()
          .filter(name -> !OF_NO_EFFECT.contains(name) && !name.equals("w"))
          .filter(name -> !name.equals("ng") || model.fingerParameter().isEmpty())
          .forEach(taken::add);
      model = model.calledWith(taken, model.form().fins());
    } else if (card.values().containsKey(Fins.PARAMETER)
        && catalog
            .wrapperOf(model)
            .filter(wrapper -> wrapper.parameters().contains(Fins.PARAMETER))
            .isPresent()) {
      Set<String> taken = new HashSet<>(model.parameters());
      taken.add(Fins.PARAMETER);
      model = model.calledWith(taken, model.form().fins());
    }
  }

  /** The width of a finger of fins. */
  private double finWidth(double fingers) {
    OptionalDouble stated =
        card.values().containsKey("w")
            ? OptionalDouble.of(tidy(size("w", "width") / fingers))
            : OptionalDouble.empty();
    OptionalDouble count =
        card.values().containsKey(Fins.PARAMETER)
            ? OptionalDouble.of(count(Fins.PARAMETER))
            : OptionalDouble.empty();
    FinLine line = new FinLine(call, model, stated, count);
    model = line.model(catalog.finOffset());
    line.remark(remarks, fingers);
    return stated.orElse(tidy(model.form().fins().orElseThrow().width(line.fins())));
  }

  private void checkMultiplier(double outerCopies) {
    if (model.form().ignoresMultiplier()
        ? outerCopies * count("m") != 1
        : model.letter().equals("n") && outerCopies != 1) {
      remarks.warn(
          "m= is counted here, but ngspice by itself hands it on to no N line, so your own decks"
              + " need the copies written out",
          card);
    }
  }

  private double fingers() {
    return count(card.values().containsKey("nf") ? "nf" : "ng");
  }

  private double count(String name) {
    double count = card.values().containsKey(name) ? value(name) : 1;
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
    double written = value(name);
    double size = tidy(written * unit);
    if (size <= 0) {
      throw fault("has " + name + "=" + value.text() + "; it must be above zero");
    }
    if (!PLAUSIBLE_SIZE.contains(size) && card.head().startsWith("n")) {
      throw fault(
          "has "
              + name
              + "="
              + value.text()
              + ", and no scale applies to an N line; give the "
              + what
              + " in metres, with a suffix such as u");
    } else if (!PLAUSIBLE_SIZE.contains(size)) {
      String cause =
          unit == 1
              ? "with no scale set, this " + what + " is "
              : (scale.stated().isPresent() ? "the netlist's" : "the models'")
                  + " scale of "
                  + SpiceNumber.write(unit, "u")
                  + " makes this "
                  + what
                  + " ";
      String remedy =
          scale.stated().isPresent()
              ? "correct the size, or the file's .option scale or *.SCALE"
              : size < PLAUSIBLE_SIZE.min() && PLAUSIBLE_SIZE.contains(written)
                  ? "write "
                      + name
                      + "="
                      + SpiceNumber.write(written / unit, "")
                      + ", or start the file with *.SCALE METER"
                  : "give it a suffix such as u, or start the file with *.SCALE MICRON";
      throw fault(
          "has "
              + name
              + "="
              + value.text()
              + ", and "
              + cause
              + SizeFaults.inWords(size)
              + "; "
              + remedy);
    }
    return size;
  }

  /** The same size must be the same number in whichever unit it was written. */
  static double tidy(double value) {
    return Double.parseDouble(Decimals.plain(value, 10));
  }

  private double value(String name) {
    return value(name, OptionalDouble.empty());
  }

  /**
   * A parameter of the line, at its own {@code w} or at another. The parameters of a wrapper hide
   * the caller's. An {@code M} line sees its own sizes only where nothing else has their names.
   */
  private double value(String name, OptionalDouble otherWidth) {
    String text = Objects.requireNonNull(card.values().get(name)).text();
    Optional<SpiceNumber> number =
        SpiceNumber.parse(text).filter(own -> Double.isFinite(own.value()));
    if (number.isPresent()) {
      return number.get().value();
    }
    Scope own =
        catalog.wrapperOf(model).map(wrapper -> wrapper.scopeWithin(outer)).orElseGet(outer::inner);
    Stream.of("nf", "ng")
        .filter(count -> !own.knows(count) && !card.values().containsKey(count))
        .forEach(
            count ->
                own.set(
                    count,
                    card.values().containsKey("nf") || card.values().containsKey("ng")
                        ? count(count.equals("nf") ? "ng" : "nf", name)
                        : 1));
    own.bind(card, outer, this::isOwn);
    if (isOwn("w")) {
      otherWidth.ifPresent(width -> own.set("w", width));
    }
    if (otherWidth.isPresent() && model.form().fins().isPresent() && isOwn(Fins.PARAMETER)) {
      double finger = otherWidth.getAsDouble() * unit / fingers();
      own.set(Fins.PARAMETER, model.form().fins().get().count(finger));
    }
    return own.seeing(name, outer).evaluate(text, card.location());
  }

  /** The number of fingers under its other name, unless that is what is being worked out. */
  private double count(String name, String wanted) {
    return name.equals(wanted) ? 1 : count(name);
  }

  private boolean isOwn(String name) {
    return (model.wrapper() && model.parameters().contains(name))
        || (OWN_SIZES.contains(name) && (card.head().startsWith("x") || !outer.knows(name)));
  }

  /** Whether the models take the line's units, its fingers, and the names in its expressions. */
  private boolean isPortable() {
    boolean fingersFit =
        Stream.of("nf", "ng")
            .filter(card.values()::containsKey)
            .allMatch(name -> model.fingerParameter().equals(Optional.of(name)));
    boolean namesFit =
        card.values().entrySet().stream()
            .allMatch(
                each ->
                    SourceCircuit.namesIn(each.getValue().text())
                        .filter(name -> !name.equals(each.getKey()))
                        .noneMatch(
                            name ->
                                OWN_SIZES.contains(name)
                                    && isOwn(name)
                                    && !(model.wrapper() && model.parameters().contains(name))));
    return unit == model.unit() && !scale.countsFromAMicron() && fingersFit && namesFit;
  }

  /** Versions of Magic differ in whether junctions count from a micron too. */
  private double junctionUnit(double totalWidth) {
    boolean asStated =
        scale.countsFromAMicron()
            && Stream.of(Diffusion.values())
                .filter(part -> part.dimension() > 0 && card.values().containsKey(part.parameter()))
                .allMatch(
                    part ->
                        reach(
                                part,
                                value(part.parameter())
                                    * Math.pow(scale.stated().getAsDouble(), part.dimension()),
                                totalWidth)
                            < PLAUSIBLE_JUNCTION.max());
    return asStated ? scale.stated().getAsDouble() : unit;
  }

  /** How far from the gate a region of this area or perimeter would reach, roughly. */
  private static double reach(Diffusion part, double size, double totalWidth) {
    return part.dimension() == 2
        ? size / totalWidth
        : size / 2 / Math.max(1, totalWidth / PLAUSIBLE_JUNCTION.max() * 4);
  }

  private Map<Diffusion, WidthLaw> diffusion(double width, double fingers, double junctionUnit) {
    Map<Diffusion, WidthLaw> laws = new EnumMap<>(Diffusion.class);
    if (model.form().choosesJunctions() && (!card.values().containsKey("as") || value("as") == 0)) {
      return laws;
    }
    for (Diffusion part : Diffusion.values()) {
      String name = part.parameter();
      Token written = card.values().get(name);
      double toSi = Math.pow(junctionUnit, part.dimension());
      if (written != null) {
        double size = value(name) * toSi;
        checkJunction(part, size, width * fingers);
        laws.put(
            part,
            SpiceNumber.parse(written.text()).isPresent()
                ? DiffusionLaws.following(part, size, width, fingers)
                : DiffusionLaws.fitted(
                    w -> toSi * value(name, OptionalDouble.of(w * fingers / unit)), width));
      } else if (catalog.diffusionLength().isPresent()
          && part.dimension() > 0
          && takesJunctions()) {
        laws.put(
            part, DiffusionLaws.rectangles(part, catalog.diffusionLength().getAsDouble(), fingers));
      }
    }
    return laws;
  }

  /** A Verilog-A device or a FinFET refuses a parameter that it does not know. */
  private boolean takesJunctions() {
    return model.form().equals(DeviceForm.PLAIN) || model.parameters().contains("ad");
  }

  private void checkJunction(Diffusion part, double size, double totalWidth) {
    double reach = reach(part, size, totalWidth);
    if (size < 0) {
      throw fault("has " + part.parameter() + " below zero; correct it");
    } else if (part.dimension() > 0 && reach > PLAUSIBLE_JUNCTION.max()) {
      throw fault(
          "has an "
              + part.parameter()
              + " that makes its diffusion "
              + SizeFaults.inWords(reach)
              + " long; give it a suffix such as "
              + (part.dimension() == 2 ? "p" : "u")
              + ", or correct the file's scale");
    } else if (part.dimension() > 0 && size > 0 && reach < PLAUSIBLE_JUNCTION.min()) {
      remarks.warn(
          "junctions are less than a nanometre long, which cannot be meant; check ad, as, pd and ps"
              + " against the file's scale",
          card);
    }
    if (size != 0 && !model.parameters().contains(part.parameter())) {
      noteIgnored(part.parameter());
    }
  }

  private SortedMap<String, Double> furtherParameters() {
    SortedMap<String, Double> parameters = new TreeMap<>();
    for (String name : card.values().keySet()) {
      boolean taken = model.parameters().contains(name);
      if (name.equals("mult") && value(name) != 1) {
        if (taken && (!model.wrapper() || catalog.wrapperUses(model, name))) {
          parameters.put(name, value(name));
        } else if (value(name) != count("m")) {
          remarks.note("mult= multiplies nothing in these models, as m= would", call.name());
        }
      } else if (taken && !READ_APART.contains(name) && !name.equals(Fins.PARAMETER)) {
        boolean distance = name.matches("s[abcd]|xgw");
        // A distance of 0 is how netlists say that they give none.
        if (!distance || value(name) != 0) {
          parameters.put(name, tidy(distance ? value(name) * unit / model.unit() : value(name)));
        }
      } else if (!taken && !READ_APART.contains(name) && !OF_NO_EFFECT.contains(name)) {
        noteIgnored(name);
      }
    }
    return parameters;
  }

  private void noteIgnored(String name) {
    remarks.note(
        name + "= is not applied, for " + model.name() + " does not take it in ngspice",
        call.name());
  }

  private InputException fault(String text) {
    return new InputException(card.location(), call.name() + " " + text);
  }
}
