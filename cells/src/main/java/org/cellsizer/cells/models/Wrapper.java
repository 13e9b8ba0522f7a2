package org.cellsizer.cells.models;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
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
  private static final int MANY = 1000;

  /** A wrapper has four ports, and takes {@code l} with {@code w} or {@code nfin}. */
  static boolean couldBe(Block block) {
    Set<String> parameters = block.parameters();
    return block.ports().size() == 4
        && parameters.contains("l")
        && (parameters.contains("w") || parameters.contains(Fins.PARAMETER));
  }

  DeviceModel model() {
    double unit = inner.unit() * lengthFactor();
    Optional<Fins> fins = fins(unit);
    boolean needsItsOwnM =
        inner.form().isCompiled() && (!inner.wrapper() || inner.form().ignoresMultiplier());
    return new DeviceModel(
        block.key(),
        inner.polarity(),
        true,
        unit,
        terminals(),
        Set.copyOf(block.parameters()),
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

  /** The pitch is that of the wrapper's own arithmetic, or else the inner model's. */
  private Optional<Fins> fins(double unit) {
    if (block.parameters().contains(Fins.PARAMETER)) {
      double pitch = (widthOf(1 + MANY) - widthOf(1)) * inner.unit() / MANY;
      return pitch > 0
          ? Optional.of(new Fins(pitch, 0))
          : inner
              .form()
              .fins()
              .or(
                  () ->
                      Optional.of(Fins.USUAL).filter(unused -> !block.parameters().contains("w")));
    }
    return inner
        .form()
        .fins()
        .flatMap(
            usual -> {
              double span = MANY * usual.pitch();
              double more =
                  handedOn(Fins.PARAMETER, "w", 2 * span / unit)
                      - handedOn(Fins.PARAMETER, "w", span / unit);
              return Optional.of(new Fins(span / more, 0)).filter(unused -> more > 0);
            });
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
