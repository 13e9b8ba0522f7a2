package org.cellsizer.cells.netlist;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.SpiceNumber;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.circuit.WidthLaw;

/**
 * A transistor's line, in one instance of its subcircuit, in SI units.
 *
 * @param unit metres for each unit of size on the line
 * @param junctionUnit the same for its drain and source
 * @param isPortable whether a simulator reads the line as it is meant, given its model's name
 * @param width the width of one finger
 * @param diffusion by finger width, for the whole device
 */
record DeviceLine(
    Card card,
    DeviceModel model,
    double unit,
    double junctionUnit,
    boolean isPortable,
    double width,
    double length,
    int fingers,
    double copies,
    Map<Diffusion, WidthLaw> diffusion,
    SortedMap<String, Double> parameters) {

  /** A model with no finger parameter of its own gets each finger as a copy. */
  Transistor transistor(String name, List<Integer> nets, double outerCopies) {
    int modelFingers = model.fingerParameter().isPresent() ? fingers : 1;
    double split = (double) fingers / modelFingers;
    Map<Diffusion, WidthLaw> laws = new EnumMap<>(Diffusion.class);
    diffusion.forEach(
        (part, law) -> laws.put(part, law.times(part.dimension() > 0 ? 1 / split : split)));
    boolean junctions = laws.keySet().stream().anyMatch(part -> part.dimension() > 0);
    // A Verilog-A module's mult is its m.
    SortedMap<String, Double> others = new TreeMap<>(parameters);
    double mult = model.wrapper() ? 1 : Objects.requireNonNullElse(others.remove("mult"), 1.0);
    DeviceKind kind = new DeviceKind(model, length, modelFingers, junctions, others);
    List<Terminal> order = terminals();
    return new Transistor(
        name,
        kind,
        nets.get(order.indexOf(Terminal.DRAIN)),
        nets.get(order.indexOf(Terminal.GATE)),
        nets.get(order.indexOf(Terminal.SOURCE)),
        nets.get(order.indexOf(Terminal.BULK)),
        width,
        copies * mult * outerCopies * split,
        laws);
  }

  /** The order of the nets on the line. */
  List<Terminal> terminals() {
    return card.head().startsWith("x") ? model.terminals() : List.of(Terminal.values());
  }

  /** The changes that give the line a new finger width and length, in the line's own notation. */
  List<Edit> edits(double newWidth, double newLength, double folds) {
    List<Edit> edits = new ArrayList<>();
    boolean wider = !Interval.of(width).contains(newWidth);
    boolean longer = !Interval.of(length).contains(newLength);
    if (wider || (longer && dependsOn("w", Set.of("l")))) {
      resized("w", newWidth * fingers).ifPresent(edits::add);
      model
          .form()
          .fins()
          .filter(unused -> model.parameters().contains(Fins.PARAMETER))
          .ifPresent(
              fins ->
                  edits.add(
                      Edit.replace(
                          Objects.requireNonNull(card.values().get(Fins.PARAMETER)),
                          Decimals.plain(fins.count(newWidth), 10))));
    }
    if (longer || (wider && dependsOn("l", Set.of("w", Fins.PARAMETER)))) {
      resized("l", newLength).ifPresent(edits::add);
    }
    StringBuilder added = new StringBuilder();
    diffusion.forEach(
        (part, law) -> {
          Token written = card.values().get(part.parameter());
          if (written == null) {
            added
                .append(' ')
                .append(part.parameter())
                .append('=')
                .append(SpiceNumber.writeSize(law.at(newWidth), junctionUnit, part.dimension()));
          } else if (law.at(newWidth) != law.at(width)) {
            rewritten(written, law.at(newWidth) / Math.pow(junctionUnit, part.dimension()))
                .ifPresent(edits::add);
          }
        });
    if (folds != 1) {
      Token written = card.values().get("m");
      String multiplier = Decimals.plain(copies * folds, 10);
      if (written == null) {
        added.append(" m=").append(multiplier);
      } else {
        edits.add(Edit.replace(written, multiplier));
      }
    }
    if (!added.isEmpty()) {
      edits.add(Edit.insert(card.end(), added.toString()));
    }
    return edits;
  }

  private boolean dependsOn(String parameter, Set<String> others) {
    return Stream.ofNullable(card.values().get(parameter))
        .flatMap(written -> SourceCircuit.namesIn(written.text()))
        .anyMatch(others::contains);
  }

  private Optional<Edit> resized(String parameter, double size) {
    return Optional.ofNullable(card.values().get(parameter))
        .map(
            written ->
                rewritten(written, size / unit)
                    .orElse(Edit.replace(written, SpiceNumber.writeSize(size, unit, 1))));
  }

  /** A number written anew with the suffix that it had; nothing for an expression. */
  private static Optional<Edit> rewritten(Token written, double value) {
    return SpiceNumber.parse(written.text())
        .map(old -> Edit.replace(written, SpiceNumber.write(value, old.suffix())));
  }
}
