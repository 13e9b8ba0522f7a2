package org.cellsizer.timing.sizing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.graph.Link;

/**
 * Moves a block's transistors to a higher threshold or another length, those first that save the
 * most leakage for their delay.
 */
final class DeviceAssignment {
  /** A transistor that costs no time is ranked as if it cost this share of the block's delay. */
  private static final double LEAST_COST = 1e-4;

  private static final double MARGIN = 1.001;

  private record Swap(int unit, List<Integer> groups, DeviceKind kind, double worth) {}

  private final BlockModel model;

  /** By unit, for the type that it came with. */
  private final Map<Integer, DeviceOptions> options = new HashMap<>();

  /** The swaps that were made, each with the type that its unit had. */
  private final Deque<Map.Entry<Integer, SizableCell>> made = new ArrayDeque<>();

  DeviceAssignment(BlockModel model, Function<SizableCell, DeviceOptions> devices) {
    this.model = model;
    model.sized().forEach(unit -> options.put(unit, devices.apply(model.units[unit].type)));
  }

  Stream<DeviceOptions.Slot> slots() {
    return options.values().stream().flatMap(own -> own.slots().stream());
  }

  /** Makes every swap that keeps the model's delay within a bound, and its unit acceptable. */
  void run(double longest, IntPredicate acceptable) {
    double[] slacks = slacks(longest);
    List<Swap> swaps =
        Workers.map(model.sized(), model.jobs(), unit -> swaps(unit, slacks[unit])).stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(swap -> -swap.worth()))
            .toList();
    for (Swap swap : swaps) {
      UnitModel old = model.units[swap.unit()];
      changed(old, swap.groups(), swap.kind())
          // The groups may have taken another kind since.
          .filter(trial -> trial.leakage().value < old.leakage().value)
          .ifPresent(
              trial -> {
                double delay = model.delay();
                replace(swap.unit(), trial);
                if (model.delay() > Math.max(delay, longest / MARGIN)
                    || !acceptable.test(swap.unit())) {
                  replace(swap.unit(), old);
                } else {
                  made.push(Map.entry(swap.unit(), old.type));
                }
              });
    }
    model.settle(model.sized());
    retreat(longest);
  }

  /** Takes back the latest swaps on the critical path until the delay is within a bound. */
  void retreat(double longest) {
    while (model.delay() > longest) {
      Set<Integer> critical =
          model.criticalPath().stream().map(Link::unit).collect(Collectors.toSet());
      Optional<Map.Entry<Integer, SizableCell>> latest =
          made.stream().filter(swap -> critical.contains(swap.getKey())).findFirst();
      if (latest.isEmpty()) {
        return;
      }
      made.removeIf(swap -> swap == latest.get());
      int unit = latest.get().getKey();
      model.measure(
          List.of(unit), unused -> latest.get().getValue(), unused -> model.units[unit].snapped());
    }
  }

  private void replace(int unit, UnitModel other) {
    model.units[unit] = other;
    model.touch(unit);
    model.update();
  }

  private Optional<UnitModel> changed(UnitModel unit, List<Integer> groups, DeviceKind kind) {
    try {
      return Optional.of(
          unit.as(
              unit.type.withKinds(
                  groups.stream().collect(Collectors.toMap(group -> group, group -> kind))),
              model.evaluator(),
              model.usual()));
    } catch (EvaluationException e) {
      return Optional.empty();
    }
  }

  /** For each unit, the slack of each of its arcs is at least this. */
  private double[] slacks(double longest) {
    double[] required = model.limits.clone();
    double allowance = longest - model.graph.constraints().clocks().get(0).period();
    double[] slacks = new double[model.units.length];
    Arrays.fill(slacks, longest);
    for (int index = required.length - 1; index >= 0; index--) {
      for (Arrival.Step step : model.analysis.arrivals().get(index).steps()) {
        int from = step.from().index();
        required[from] = Math.min(required[from], required[index] - model.delay(step));
        slacks[step.link().unit()] =
            Math.min(
                slacks[step.link().unit()],
                allowance + required[index] - model.delay(step) - model.times[from]);
      }
    }
    return slacks;
  }

  /** Time is dearer where there is less of it. */
  private List<Swap> swaps(int index, double slack) {
    UnitModel unit = model.units[index];
    double least = LEAST_COST * model.delay();
    List<Swap> swaps = new ArrayList<>();
    for (DeviceOptions.Slot slot : Objects.requireNonNull(options.get(index)).slots()) {
      for (DeviceKind kind : slot.kinds().subList(1, slot.kinds().size())) {
        changed(unit, slot.groups(), kind)
            .ifPresent(
                trial -> {
                  double slower =
                      IntStream.range(0, unit.type.logic().arcCount())
                          .mapToDouble(arc -> trial.delay(arc).value - unit.delay(arc).value)
                          .average()
                          .orElse(0);
                  double saved = unit.leakage().value - trial.leakage().value;
                  if (saved > 0) {
                    swaps.add(
                        new Swap(
                            index,
                            slot.groups(),
                            kind,
                            saved / Math.max(least, slower) * Math.sqrt(Math.max(least, slack))));
                  }
                });
      }
    }
    return swaps;
  }
}
