package org.cellsizer.cli.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The goals of a family of interchangeable libraries. */
public enum Profile {
  /**
   * What shortens a mapped circuit: a path takes a cell's arcs as they come, at many loads, and
   * pays for its input capacitance in the stage before.
   */
  FAST,
  BALANCED,
  LOW_POWER;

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

  Map<Key, String> settings() {
    return switch (this) {
      case FAST ->
          Map.of(
              Key.WEIGHTS,
              "delay=0.33,mean-delay=0.5,input-cap=0.14,area=0.03",
              Key.MAX,
              "area=1.6x,input-cap=1.7x,drive-resistance=1x",
              Key.SECOND_BENCH,
              "2x:1.5x");
      case BALANCED ->
          Map.of(
              Key.MINIMIZE,
              "power*delay",
              Key.MAX,
              "delay=1x,energy=1x,area=1x,input-cap=1x,drive-resistance=1x");
      case LOW_POWER ->
          Map.of(
              Key.MINIMIZE,
              "power",
              Key.MAX,
              "delay=1.25x,area=1x,input-cap=1x,drive-resistance=1.25x");
    };
  }

  /** What the cells in a run folder of format 1 were sized for. */
  Map<Key, String> settingsOfFirstFormat() {
    return switch (this) {
      case FAST ->
          Map.of(
              Key.WEIGHTS,
              "delay=0.2,mean-delay=0.7,area=0.1",
              Key.MAX,
              "area=1.3x,input-cap=1x",
              Key.SECOND_BENCH,
              "2x:1.5x");
      case BALANCED ->
          Map.of(Key.MINIMIZE, "power*delay", Key.MAX, "delay=1x,energy=1x,area=1x,input-cap=1x");
      case LOW_POWER -> Map.of(Key.MINIMIZE, "power", Key.MAX, "delay=1.25x,area=1x,input-cap=1x");
    };
  }
}
