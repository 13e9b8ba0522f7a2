package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.PortableText;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Passive;

/** Reads a resistor, a capacitor, or a source of zero volts, which is how netlists write a wire. */
final class TwoTerminalLine {
  private static final Map<String, Set<String>> VALUE_NAMES =
      Map.of(
          "r",
          Set.of("r", "resistance"),
          "c",
          Set.of("c", "cap", "capacitance"),
          "v",
          Set.of("v", "dc"));

  private static final Set<String> FACTORS =
      Set.of("m", "scale", "tc", "tc1", "tc2", "tce", "temp", "dtemp");

  /** Beside a value, these change nothing in a transient from an operating point. */
  private static final Set<String> OF_NO_EFFECT = Set.of("w", "l", "ic", "ac", "noisy", "noise");

  /** In farads: a million times a cell's usual capacitors. */
  private static final double HUGE_CAPACITANCE = 1e-9;

  private final Card card;
  private final Scope scope;
  private final DeviceCatalog catalog;
  private final String letter;
  private final List<Token> rest;
  private final List<Token> numbers;

  TwoTerminalLine(Card card, Scope scope, DeviceCatalog catalog) {
    if (card.words().size() < 3) {
      throw new InputException(
          card.location(), card.words().get(0).text() + " needs two nets and a value");
    }
    Remarks.requireDistinct(card);
    this.card = card;
    this.scope = scope;
    this.catalog = catalog;
    letter = card.head().substring(0, 1);
    rest = card.words().subList(3, card.words().size());
    numbers =
        rest.stream()
            .filter(word -> word.text().matches("[-+.\\d{'].*") || scope.knows(word.key()))
            .toList();
  }

  List<Token> nets() {
    return card.words().subList(1, 3);
  }

  boolean isShort() {
    boolean plainSource =
        letter.equals("v")
            && rest.stream()
                .allMatch(word -> word.key().equals("dc") || numbers.indexOf(word) == 0);
    return rest.stream().anyMatch(word -> catalog.isShort(word.text()))
        || ((letter.equals("r") || plainSource)
            && written().map(this::evaluate).orElse(Double.NaN) == 0);
  }

  /** Empty for a source, and for an element whose value only its model knows. */
  Optional<Passive.Type> type() {
    return written()
        .filter(unused -> !letter.equals("v"))
        .map(unused -> letter.equals("r") ? Passive.Type.RESISTOR : Passive.Type.CAPACITOR);
  }

  private Optional<Token> written() {
    return valueName().map(card.values()::get).or(() -> numbers.stream().findFirst());
  }

  private Optional<String> valueName() {
    return card.values().keySet().stream()
        .filter(VALUE_NAMES.getOrDefault(letter, Set.of())::contains)
        .reduce((earlier, later) -> later);
  }

  private double evaluate(Token token) {
    return scope.evaluate(token.text(), card.location());
  }

  private double parameter(String name, double usual) {
    Token value = card.values().get(name);
    return value == null ? usual : evaluate(value);
  }

  /** The numbers besides the value: the second of {@code tc=a b}, or HSPICE's two in a row. */
  private List<Token> coefficients() {
    return numbers.stream().filter(word -> !written().equals(Optional.of(word))).toList();
  }

  /** In ohms or farads, for so many of it in parallel. */
  double value(double outerCopies, Remarks remarks) {
    String name = card.words().get(0).text();
    boolean pair = card.values().containsKey("tc");
    if (coefficients().size() > (pair ? 1 : 0)) {
      throw new InputException(
          card.location(),
          name
              + " has more than one value; write it with a decimal point, and its temperature"
              + " coefficients as tc1= and tc2=");
    }
    double copies = outerCopies * parameter("m", 1);
    if (!(copies > 0)) {
      throw new InputException(card.location(), name + ": m must be above zero");
    }
    double value =
        evaluate(written().orElseThrow()) * parameter("scale", 1) * temperatureFactor(remarks);
    card.values().keySet().stream()
        .filter(key -> !isHonoured(key) && !OF_NO_EFFECT.contains(key))
        .forEach(
            key -> remarks.note("ngspice does not know " + key + "=, so it is not applied", name));
    model()
        .ifPresent(
            model ->
                remarks.note(
                    "the search takes the stated value, without the model " + model.text(), name));
    if (letter.equals("c")) {
      if (Math.abs(value) >= HUGE_CAPACITANCE) {
        remarks.warn(
            "a capacitor of a nanofarad or more is too large for a cell; check its suffix", card);
      }
      return value * copies;
    } else if (!(value > 0)) {
      throw new InputException(card.location(), name + " has a negative resistance; correct it");
    }
    return value / copies;
  }

  /** 1 + tc1 dT + tc2 dT^2, or 1.01^(tce dT), with dT above the models' nominal temperature. */
  private double temperatureFactor(Remarks remarks) {
    double linear = parameter("tc1", parameter("tc", 0));
    double square =
        parameter("tc2", coefficients().stream().findFirst().map(this::evaluate).orElse(0.0));
    double percent = parameter("tce", 0);
    List<Double> temperatures = catalog.temperatures();
    if (temperatures.size() > 1 && (linear != 0 || square != 0 || percent != 0)) {
      remarks.note(
          "the search applies temperature coefficients at the first corner alone",
          card.words().get(0).text());
    }
    double rise =
        parameter("temp", temperatures.get(0) + parameter("dtemp", 0))
            - catalog.modelOption("tnom", 27);
    return card.values().containsKey("tce")
        ? Math.pow(1.01, percent * rise)
        : 1 + linear * rise + square * rise * rise;
  }

  private boolean isHonoured(String key) {
    return FACTORS.contains(key) || VALUE_NAMES.getOrDefault(letter, Set.of()).contains(key);
  }

  private Optional<Token> model() {
    return rest.stream().filter(word -> !numbers.contains(word)).findFirst();
  }

  /** The name of its model, if the model files define that as a card. */
  Optional<String> definedModel() {
    return model().flatMap(word -> catalog.otherCard(word.text()));
  }

  /** What a simulator gets of it. */
  Expansion.Element entry() {
    List<String> words = new ArrayList<>();
    words.add(PortableText.value(written().orElseThrow().text()));
    definedModel().ifPresent(words::add);
    Optional.ofNullable(card.values().get("tc"))
        .ifPresent(first -> words.add("tc1=" + PortableText.value(first.text())));
    coefficients().forEach(second -> words.add("tc2=" + PortableText.value(second.text())));
    return new Expansion.Element(
        card,
        nets(),
        words,
        card.values().isEmpty()
            ? Set.of()
            : FACTORS.stream().filter(key -> !key.equals("tc")).collect(Collectors.toSet()));
  }
}
