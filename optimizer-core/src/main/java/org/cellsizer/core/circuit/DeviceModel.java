package org.cellsizer.core.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A transistor model, as a simulator deck has to call it.
 *
 * @param wrapper whether it is a subcircuit, called with {@code X}, and not a card
 * @param unit metres for each unit of {@code w} and {@code l} in a call
 * @param terminals the order of the terminals in a call
 * @param parameters the instance parameters that it takes, in lower case
 * @param bins what it covers; empty if it is not binned
 */
public record DeviceModel(
    String name,
    Polarity polarity,
    boolean wrapper,
    double unit,
    List<Terminal> terminals,
    Set<String> parameters,
    List<Bin> bins,
    DeviceForm form) {
  /** A planar transistor that SPICE has built in. */
  public DeviceModel(
      String name,
      Polarity polarity,
      boolean wrapper,
      double unit,
      List<Terminal> terminals,
      Set<String> parameters,
      List<Bin> bins) {
    this(name, polarity, wrapper, unit, terminals, parameters, bins, DeviceForm.PLAIN);
  }

  /** The first letter of a call to it. */
  public String letter() {
    return wrapper ? "x" : form.isCompiled() ? "n" : "m";
  }

  /** The same model as one line calls it: with that line's parameters, and its pitch of fins. */
  public DeviceModel calledWith(Set<String> taken, Optional<Fins> fins) {
    return new DeviceModel(
        name, polarity, wrapper, unit, terminals, Set.copyOf(taken), bins, form.with(fins));
  }

  /** This model in the place of another. */
  public DeviceModel calledLike(DeviceModel other) {
    Set<String> taken = new HashSet<>(parameters);
    for (String size :
        other.form.fins().isPresent() ? List.of("w", Fins.PARAMETER) : List.<String>of()) {
      taken.remove(size);
      other.parameters.stream().filter(size::equals).forEach(taken::add);
    }
    return calledWith(form.isCompiled() && !wrapper ? other.parameters : taken, other.form.fins());
  }

  /** The parameter that splits a device into fingers, if the model has one. */
  public Optional<String> fingerParameter() {
    return Stream.of("nf", "ng").filter(parameters::contains).findFirst();
  }

  /** The unbroken ranges of finger width that are covered at this length, in rising order. */
  public List<Interval> widthsAt(double length) {
    if (bins.isEmpty()) {
      return List.of(Interval.ALL);
    }
    return joined(binWidthsAt(length));
  }

  /** The unbroken ranges of length that its bins cover, in rising order. */
  public List<Interval> lengths() {
    return joined(
        bins.stream().map(Bin::lengths).sorted(Comparator.comparingDouble(Interval::min)).toList());
  }

  private static List<Interval> joined(List<Interval> rising) {
    List<Interval> ranges = new ArrayList<>();
    for (Interval next : rising) {
      int last = ranges.size() - 1;
      if (last >= 0 && ranges.get(last).overlaps(next)) {
        ranges.set(last, ranges.get(last).hull(next));
      } else {
        ranges.add(next);
      }
    }
    return ranges;
  }

  /** The width range of each bin that holds this length, in rising order. */
  public List<Interval> binWidthsAt(double length) {
    return bins.stream()
        .filter(bin -> bin.lengths().contains(length))
        .map(Bin::widths)
        .sorted(Comparator.comparingDouble(Interval::min))
        .toList();
  }

  /** Its name in a deck. ngspice would drop a card named like a bin if a size is outside of it. */
  public String deckName() {
    return wrapper ? name : name.replaceFirst("\\.(\\d+)$", "_bin$1");
  }
}
