package org.cellsizer.cells.models;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Terminal;

/**
 * A subcircuit of the models around one transistor.
 *
 * @param call the transistor's line; the first, where conditions choose among several
 * @param inner what that line calls
 * @param outer the scope of the models
 */
record Wrapper(Block block, Call call, DeviceModel inner, Scope outer) {
  /** So many fins, or pitches, that a wrapper's rounding does not show in a slope. */
  private static final int MANY = 1_000_000;

  private static final int PITCH_DIGITS = 5;
  private static final int CHECKED_FINS = 32;
  private static final double ROUNDING = 1e-4;

  /** A wrapper has four ports, and takes {@code l} with {@code w} or {@code nfin}. */
  static boolean couldBe(Block block) {
    Set<String> parameters = block.parameters();
    return block.ports().size() == 4
        && parameters.contains("l")
        && (parameters.contains("w") || parameters.contains(Fins.PARAMETER));
  }

  DeviceModel model() {
    double unit = inner.unit() * lengthFactor();
    Optional<Fins> byWidth = finsByWidth(unit);
    Optional<Fins> fins = byWidth.or(this::finsByCount);
    boolean needsItsOwnM =
        inner.form().isCompiled() && (!inner.wrapper() || inner.form().ignoresMultiplier());
    return new DeviceModel(
        block.key(),
        inner.polarity(),
        true,
        unit,
        terminals(),
        block.parameters().stream()
            .filter(name -> byWidth.isEmpty() || !name.equals(Fins.PARAMETER))
            .collect(Collectors.toUnmodifiableSet()),
        // The sizes of a planar card that stands in for fins are not those on the device's line.
        fins.isPresent() ? List.of() : inner.bins(),
        new DeviceForm(
            inner.form().module(),
            needsItsOwnM && (inner.wrapper() || !block.parameters().contains("m")),
            inner.form().choosesJunctions() || asksForJunctions(),
            fins));
  }

  private boolean asksForJunctions() {
    return block.cards().stream()
        .filter(card -> card.condition().isPresent())
        .flatMap(card -> Stream.of(card.text().toLowerCase(Locale.ROOT).split("\\W+", -1)))
        .anyMatch(name -> name.equals("as") || name.equals("ad"));
  }

  /** The inner line's value of one parameter, for a value of one of the wrapper's. */
  private double handedOn(String innerName, String name, double value) {
    Scope inside = block.scopeWithin(outer);
    inside.set(name, value);
    return ModelCards.number(call.card(), innerName, inside).orElse(0.0);
  }

  /** Some wrappers take microns and hand on metres: the factor is dl(inner) / dl(outer). */
  private double lengthFactor() {
    double factor = handedOn("l", "l", 2) - handedOn("l", "l", 1);
    // Only a change of unit counts: a shrink of the drawn size is the model's own business.
    return factor > 0 ? Math.pow(1000, Math.rint(Math.log10(factor) / 3)) : 1;
  }

  /**
   * For a wrapper that takes the fins: the pitch of its own arithmetic, or else the inner model's.
   */
  private Optional<Fins> finsByCount() {
    if (!block.parameters().contains(Fins.PARAMETER)) {
      return Optional.empty();
    }
    double pitch = (widthOf(1 + MANY) - widthOf(1)) * inner.unit() / MANY;
    return pitch > 0
        ? Optional.of(new Fins(pitch, 0))
        : inner
            .form()
            .fins()
            .or(() -> Optional.of(Fins.USUAL).filter(unused -> !block.parameters().contains("w")));
  }

  /** For a wrapper that works the fins out from {@code w}: the widths that give whole numbers. */
  private Optional<Fins> finsByWidth(double unit) {
    if (inner.form().fins().isEmpty() || !block.parameters().contains("w")) {
      return Optional.empty();
    } else if (!inner.parameters().contains(Fins.PARAMETER)) {
      return inner.form().fins();
    }
    DoubleUnaryOperator count = width -> handedOn(Fins.PARAMETER, "w", width / unit);
    double span = MANY * Fins.USUAL.pitch();
    double more = count.applyAsDouble(2 * span) - count.applyAsDouble(span);
    if (!(more > 0)) {
      return Optional.empty();
    }
    double pitch = Decimals.rounded(span / more, PITCH_DIGITS);
    double offset = CHECKED_FINS - count.applyAsDouble(CHECKED_FINS * pitch);
    Fins fins = new Fins(pitch, Math.abs(offset) < ROUNDING ? 0 : offset);
    if (IntStream.rangeClosed(1, CHECKED_FINS)
        .anyMatch(whole -> Math.abs(count.applyAsDouble(fins.width(whole)) - whole) > ROUNDING)) {
      throw new InputException(
          call.card().location(),
          "no even steps of w give "
              + block.name()
              + " whole fins; have it take nfin, and give that on the devices' lines");
    }
    return Optional.of(fins);
  }

  /** The inner device's width at so many fins, which may widen it or multiply it. */
  private double widthOf(int fins) {
    return handedOn("w", Fins.PARAMETER, fins)
        * (call.card().values().containsKey("m") ? handedOn("m", Fins.PARAMETER, fins) : 1);
  }

  /** The ports' order as the inner device is wired; SPICE's order if more lies between them. */
  private List<Terminal> terminals() {
    List<String> nets = call.nets().stream().limit(4).map(Token::key).toList();
    List<Integer> places = block.ports().stream().map(port -> nets.indexOf(port.key())).toList();
    return places.contains(-1)
        ? List.of(Terminal.values())
        : places.stream().map(inner.terminals()::get).toList();
  }
}
