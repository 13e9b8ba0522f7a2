package org.cellsizer.timing.liberty;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the timing and power groups of one file that stand for a group of another. */
final class Counterparts {
  private Counterparts() {}

  /**
   * Those of a pin that are of the same arc or check. A group with a condition gets those whose
   * conditions can hold with it, and one without gets those without, if there are such.
   */
  static List<Group> of(Group group, Group otherPin) {
    Map<Boolean, List<Group>> alike =
        otherPin
            .all(group.type)
            .filter(
                other ->
                    kind(other).equals(kind(group))
                        && sharesRelatedPin(group, other)
                        && sharesSense(group, other))
            .collect(Collectors.partitioningBy(Counterparts::isConditional));
    List<Group> plain = alike.getOrDefault(false, List.of());
    List<Group> conditional = alike.getOrDefault(true, List.of());
    if (!isConditional(group)) {
      return plain.isEmpty() ? conditional : plain;
    }
    List<Group> overlapping =
        conditional.stream()
            .filter(other -> overlap(group.get("when"), other.get("when")))
            .toList();
    return overlapping.isEmpty() ? plain : overlapping;
  }

  private static boolean overlap(String first, String second) {
    return Formula.namesIn(first).size() > Formula.MAX_NAMES
        || Formula.namesIn(second).size() > Formula.MAX_NAMES
        || new Formula(first).overlaps(new Formula(second));
  }

  static boolean isConditional(Group group) {
    return group.find("when").isPresent();
  }

  /** Vendors differ in what they call the same thing. */
  static String kind(Group group) {
    String type = group.get("timing_type");
    return (type.isEmpty() ? "combinational" : type)
        .replaceFirst("_(rise|fall)$", "")
        .replace("preset", "clear")
        .replace("non_seq_setup", "recovery")
        .replace("non_seq_hold", "removal");
  }

  private static boolean sharesRelatedPin(Group first, Group second) {
    return kind(first).equals(CheckKey.Relation.PULSE)
        || !Collections.disjoint(relatedPins(first), relatedPins(second));
  }

  private static List<String> relatedPins(Group group) {
    return Stream.of(group.get("related_pin").split("\\s+", -1))
        .map(pin -> Names.legal(pin).toLowerCase(Locale.ROOT))
        .toList();
  }

  private static boolean sharesSense(Group first, Group second) {
    return !kind(first).equals("combinational")
        || !Stream.of(first, second)
            .map(group -> group.get("timing_sense"))
            .toList()
            .containsAll(List.of("positive_unate", "negative_unate"));
  }
}
