package org.cellsizer.cli.plan;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.sizing.Goal;

/** The goals of a family of interchangeable libraries. */
public enum Profile {
  FAST("delay", "energy=1.3x,area=1.3x,input-cap=1.3x"),
  BALANCED("power*delay", "delay=1x,energy=1x,area=1x,input-cap=1x"),
  LOW_POWER("power", "delay=1.25x,area=1x,input-cap=1x");

  private final String objective;
  private final String limits;

  Profile(String objective, String limits) {
    this.objective = objective;
    this.limits = limits;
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
    layer.set(Key.MINIMIZE, objective, what);
    layer.set(Key.MAX, limits, what);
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
