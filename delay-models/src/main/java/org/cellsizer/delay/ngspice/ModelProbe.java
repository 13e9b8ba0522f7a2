package org.cellsizer.delay.ngspice;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.delay.external.CircuitText;
import org.cellsizer.delay.external.Program;
import org.jspecify.annotations.Nullable;

/**
 * Tries one transistor in ngspice before any work depends on it, if its model is one that not every
 * ngspice has. That also settles the dialect of the decks.
 */
final class ModelProbe {
  private static final Pattern FINFET_MODULE = Pattern.compile("(?i)(?<=\0)bsimcmg\\w{0,12}(?=\0)");
  private static final List<String> USUAL_FINFET_MODULES = List.of("bsimcmg_va", "bsimcmg");

  /** BSIM-CMG's ways to say PMOS: from version 111 on, and before. */
  private static final List<String> PMOS = List.of("type=-1", "devtype=0");

  /** Too little to turn a junction on, whichever the polarity. */
  private static final double DRAIN_VOLTAGE = 0.05;

  private static final double LEAST_SWITCHING = 2;
  private static final double SAME_CURRENT = 0.05;

  private static final Pattern MULTIPLIED =
      Pattern.compile("(?im)^[xmn].*\\sm=(?!1(\\.0*)?(\\s|$))[\\d.]");

  /**
   * What a trial showed.
   *
   * @param polarity empty if the gate does not switch the device
   * @param multiplies whether m=2 doubles its current
   */
  private record Finding(Optional<Polarity> polarity, boolean multiplies) {}

  /** How decks have to treat a model. */
  private enum Need {
    NOTHING,
    DIALECT,
    DIALECT_AND_NO_MULTIPLIER
  }

  private final BiFunction<Deck, Optional<OsdiDialect>, DeckResult> ngspice;

  /** By corner and model. */
  private final Map<List<String>, Need> tried = new HashMap<>();

  private OsdiDialect dialect = new OsdiDialect(USUAL_FINFET_MODULES.get(0), PMOS.get(0), true);
  private @Nullable InputException failure;

  ModelProbe(BiFunction<Deck, Optional<OsdiDialect>, DeckResult> ngspice) {
    this.ngspice = ngspice;
  }

  /**
   * The dialect of a deck, if it needs one.
   *
   * @throws InputException if ngspice cannot simulate one of its transistors
   */
  synchronized Optional<OsdiDialect> check(Deck deck) {
    if (failure != null) {
      throw failure;
    }
    boolean compiled = false;
    try {
      for (Map.Entry<DeviceKind, Interval> device : deck.devices().entrySet()) {
        String model = device.getKey().model().name();
        Need need =
            tried.computeIfAbsent(
                List.of(deck.corner().name(), model),
                unused -> needOf(device.getKey(), device.getValue().min(), deck.corner()));
        if (need == Need.DIALECT_AND_NO_MULTIPLIER && MULTIPLIED.matcher(deck.text("")).find()) {
          throw new InputException(
              "in ngspice, m=2 does not double the current of "
                  + model
                  + ", and "
                  + deck.label()
                  + " needs it to; have the wrapper hand m on to its transistor");
        }
        compiled |= need != Need.NOTHING;
      }
    } catch (InputException e) {
      failure = e;
      throw e;
    }
    return compiled ? Optional.of(dialect) : Optional.empty();
  }

  private Need needOf(DeviceKind kind, double width, Corner corner) {
    String cards = corner.models().cardsFor(Map.of(kind, Interval.of(width)));
    if (!kind.model().form().isCompiled() && !OsdiDialect.hasFinFetCard(cards)) {
      if (CircuitText.rareLevel(cards).isPresent()) {
        requireLevel(kind, deck(kind, width, corner));
      }
      return Need.NOTHING;
    }
    Optional<Polarity> stated = Optional.of(kind.polarity());
    Finding found = find(kind, width, corner, stated);
    if (!found.polarity().equals(stated)) {
      throw new InputException(
          "in ngspice, "
              + kind.model().name()
              + " is "
              + found
                  .polarity()
                  .map(polarity -> polarity + "MOS")
                  .orElse("not switched by its gate")
              + ", but its card was read as "
              + kind.polarity()
              + "MOS; check the card's type and the order of its terminals");
    }
    return found.multiplies() ? Need.DIALECT : Need.DIALECT_AND_NO_MULTIPLIER;
  }

  /** Any other fault is for the decks of the cells to report. */
  private void requireLevel(DeviceKind kind, Deck deck) {
    DeckResult result = ngspice.apply(deck, Optional.empty());
    if (!result.complete() && result.complaint().contains("valid modelname")) {
      throw MissingModel.of(kind, deck, result.complaint());
    }
  }

  /** Measures a Verilog-A device. Empty if its gate does not switch it. */
  synchronized Optional<Polarity> polarity(DeviceKind kind, double width, Corner corner) {
    return find(kind, width, corner, Optional.empty()).polarity();
  }

  /** Keeps the first dialect in which the device has the expected polarity. */
  private Finding find(DeviceKind kind, double width, Corner corner, Optional<Polarity> expected) {
    Deck deck = deck(kind, width, corner);
    Optional<Finding> last = Optional.empty();
    String complaint = "";
    Set<String> absent = new HashSet<>();
    for (OsdiDialect candidate :
        candidates(
            OsdiDialect.hasFinFetCard(deck.text("")),
            kind.polarity(),
            corner.models().osdiFiles())) {
      if (absent.contains(candidate.finFetModule())) {
        continue;
      }
      DeckResult result = ngspice.apply(deck, Optional.of(candidate));
      Optional<Finding> finding = read(result);
      if (finding
          .filter(own -> expected.isEmpty() || own.polarity().equals(expected))
          .isPresent()) {
        dialect = candidate;
        return finding.get().multiplies()
            ? finding.get()
            : multipliedTheOtherWay(deck).orElse(finding.get());
      } else if (MissingModel.isUnknown(result.complaint())) {
        absent.add(candidate.finFetModule());
      }
      last = finding.isPresent() ? finding : last;
      complaint = complaint.isEmpty() ? result.complaint() : complaint;
    }
    if (last.isEmpty() && !MissingModel.isFaultOfTheLine(kind, complaint)) {
      throw MissingModel.of(kind, deck, complaint);
    }
    return last.orElse(new Finding(expected, true));
  }

  /** Another ngspice may hand a subcircuit's m on to its N lines by itself. */
  private Optional<Finding> multipliedTheOtherWay(Deck deck) {
    OsdiDialect other =
        new OsdiDialect(dialect.finFetModule(), dialect.pmos(), !dialect.multiplies());
    Optional<Finding> finding =
        read(ngspice.apply(deck, Optional.of(other))).filter(Finding::multiplies);
    dialect = finding.isPresent() ? other : dialect;
    return finding;
  }

  private List<OsdiDialect> candidates(boolean finFet, Polarity polarity, List<Path> files) {
    if (!finFet) {
      return List.of(dialect);
    }
    List<String> named = files.stream().flatMap(ModelProbe::finFetModules).toList();
    Stream<String> modules =
        Stream.of(
                named,
                List.of(dialect.finFetModule()),
                files.isEmpty() ? List.<String>of() : USUAL_FINFET_MODULES)
            .flatMap(List::stream)
            .distinct();
    return modules
        .flatMap(
            module ->
                Stream.concat(
                        Stream.of(dialect.pmos()),
                        PMOS.stream().filter(unused -> polarity == Polarity.P))
                    .distinct()
                    .map(pmos -> new OsdiDialect(module, pmos, dialect.multiplies())))
        .toList();
  }

  /** A compiled model holds the name of its module as a string of its own. */
  private static Stream<String> finFetModules(Path file) {
    try {
      return FINFET_MODULE
          .matcher(Program.text(file))
          .results()
          .map(name -> name.group().toLowerCase(Locale.ROOT))
          .distinct()
          .limit(2);
    } catch (IOException e) {
      return Stream.empty();
    }
  }

  /**
   * One device, one with m=2, and one in a subcircuit with m=2, while their gate goes from -Vdd to
   * Vdd.
   */
  private static Deck deck(DeviceKind kind, double width, Corner corner) {
    Deck deck = new Deck("probe " + kind.model().name(), corner, Map.of(kind, Interval.of(width)));
    Function<String, Function<Terminal, String>> on =
        drain ->
            terminal ->
                terminal == Terminal.DRAIN ? drain : terminal == Terminal.GATE ? "gate" : "0";
    deck.addTransistor(kind, on.apply("single"), width, 1, Map.of());
    deck.addTransistor(kind, on.apply("double"), width, 2, Map.of());
    deck.add(
        ".subckt cellsizer_probe drain gate\n"
            + kind.line("0", on.apply("drain"), width, 1, Map.of())
            + "\n.ends");
    deck.add("xnested nested gate cellsizer_probe m=2\nvgate gate 0 0");
    Stream.of("single", "double", "nested")
        .forEach(drain -> deck.add("v" + drain + " " + drain + " 0 " + DRAIN_VOLTAGE));
    deck.command("save i(vsingle) i(vdouble) i(vnested)");
    deck.analyse(
        "dc vgate "
            + Deck.number(-corner.vdd())
            + " "
            + Deck.number(corner.vdd())
            + " "
            + Deck.number(corner.vdd() / 4));
    return deck;
  }

  /** Empty if ngspice did not simulate it. */
  private static Optional<Finding> read(DeckResult result) {
    try {
      return Optional.of(result.read(plots -> finding(plots.get(0))));
    } catch (EvaluationException e) {
      return Optional.empty();
    }
  }

  private static Finding finding(Plot plot) {
    double[] single = plot.vector("i(vsingle)");
    double rising = Math.abs(single[single.length - 1] / single[0]);
    int on = rising > 1 ? single.length - 1 : 0;
    Optional<Polarity> polarity =
        Optional.of(rising > 1 ? Polarity.N : Polarity.P)
            .filter(unused -> Math.max(rising, 1 / rising) > LEAST_SWITCHING);
    return new Finding(
        polarity,
        polarity.isEmpty()
            || Stream.of("i(vdouble)", "i(vnested)")
                .allMatch(
                    name -> Math.abs(plot.vector(name)[on] / single[on] / 2 - 1) < SAME_CURRENT));
  }
}
