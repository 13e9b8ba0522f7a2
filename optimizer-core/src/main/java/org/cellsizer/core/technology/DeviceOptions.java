package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Transistor;

/**
 * The kinds of device that the transistors of one cell may take. A list of picks has, for each
 * slot, the index of its kind.
 */
public record DeviceOptions(SizableCell cell, List<Slot> slots) {
  /**
   * Some groups that choose together.
   *
   * @param kinds their own first; the later ones leak less, as a rule
   */
  public record Slot(List<Integer> groups, List<DeviceKind> kinds) {}

  public boolean isEmpty() {
    return slots.isEmpty();
  }

  /** The picks that change nothing. */
  public List<Integer> unchanged() {
    return uniform(0);
  }

  /** The picks with one index in every slot, or a slot's last if it has fewer kinds. */
  private List<Integer> uniform(int index) {
    return slots.stream().map(slot -> Math.min(index, slot.kinds().size() - 1)).toList();
  }

  /** All uniform picks, which between them have every kind. The first changes nothing. */
  public Stream<List<Integer>> uniforms() {
    return IntStream.range(0, slots.stream().mapToInt(slot -> slot.kinds().size()).max().orElse(1))
        .mapToObj(this::uniform);
  }

  /** The cell with each of those: what there is to calibrate. */
  public Stream<SizableCell> everyKind() {
    return uniforms().map(this::with);
  }

  /** Some picks, with another in one slot. */
  public static List<Integer> changed(List<Integer> picks, int slot, int index) {
    List<Integer> other = new ArrayList<>(picks);
    other.set(slot, index);
    return List.copyOf(other);
  }

  public SizableCell with(List<Integer> picks) {
    return applied(picks, cell);
  }

  /** The picks on the same transistors with other arcs. */
  public SizableCell applied(List<Integer> picks, SizableCell same) {
    Map<Integer, DeviceKind> kinds = new HashMap<>();
    for (int i = 0; i < picks.size(); i++) {
      DeviceKind kind = slots.get(i).kinds().get(picks.get(i));
      for (int group : picks.get(i) == 0 ? List.<Integer>of() : slots.get(i).groups()) {
        kinds.put(group, kind);
      }
    }
    return kinds.isEmpty() ? same : same.withKinds(kinds);
  }

  /** How many transistors some picks change, in words; empty for none. */
  public String describe(List<Integer> picks) {
    List<Transistor> after = with(picks).cell().transistors();
    return Stream.of(
            counted(after, kind -> kind.model().name(), "the higher threshold"),
            counted(after, DeviceKind::length, "another gate length"))
        .flatMap(Optional::stream)
        .collect(Collectors.joining("; "));
  }

  private Optional<String> counted(
      List<Transistor> after, Function<DeviceKind, Object> feature, String words) {
    List<Transistor> before = cell.cell().transistors();
    long changed =
        IntStream.range(0, before.size())
            .filter(
                i ->
                    !feature.apply(before.get(i).kind()).equals(feature.apply(after.get(i).kind())))
            .count();
    return changed == 0
        ? Optional.empty()
        : Optional.of(changed + " of " + before.size() + " transistors have " + words);
  }
}
