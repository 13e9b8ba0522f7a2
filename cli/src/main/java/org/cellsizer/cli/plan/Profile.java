package org.cellsizer.cli.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cellsizer.core.sizing.Goal;

/** The goals of a family of interchangeable libraries. */
public enum Profile {
  /** What shortens a mapped circuit: a path takes a cell's arcs as they come, at many loads. */
  FAST(
      Map.of(
          Key.WEIGHTS,
          "delay=0.2,mean-delay=0.7,area=0.1",
          Key.MAX,
          "area=1.3x,input-cap=1x",
          Key.SECOND_BENCH,
          "2x:1.5x")),
  BALANCED(Map.of(Key.MINIMIZE, "power*delay", Key.MAX, "delay=1x,energy=1x,area=1x,input-cap=1x")),
  LOW_POWER(Map.of(Key.MINIMIZE, "power", Key.MAX, "delay=1.25x,area=1x,input-cap=1x"));

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<Key, String> settings;

  Profile(Map<Key, String> settings) {
    this.settings = settings;
  }

  public static Profile named(String label) {
    return Choices.parse(values(), label, "--profile");
  }

  /** Those that an option names, or else the absence of one. */
  public static List<Optional<Profile>> all(List<String> labels) {
    return labels.isEmpty()
        ? List.of(Optional.empty())
        : Values.items(labels).map(Profile::named).distinct().map(Optional::of).toList();
  }

  public String label() {
    return Choices.label(this);
  }

  Layer layer() {
    String what = "--profile " + label();
    Layer layer = Layer.forAll("");
    new TreeMap<>(settings).forEach((key, value) -> layer.set(key, value, what));
    // A cell that stands in for another must keep its timing checks.
    layer.add(
        Key.MAX,
        what,
        draft ->
            Goal.DEFAULT.limits().stream()
                .filter(limit -> limit.metric().isCheck())
                .forEach(limit -> draft.limits.put(limit.metric(), limit)));
    return layer;
  }
}
