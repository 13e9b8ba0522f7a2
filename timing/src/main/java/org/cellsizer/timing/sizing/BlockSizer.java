package org.cellsizer.timing.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;
import org.cellsizer.timing.analysis.BlockTiming;

/** Sizes the transistors of a block against its timing graph. */
public final class BlockSizer {
  /** How far the widths may move in each round, between measurements. */
  private static final List<Double> REACHES =
      List.of(1.5, 1.5, 1.5, 1.4, 1.4, 1.3, 1.25, 1.2, 1.15, 1.1, 1.07, 1.05, 1.04);

  /** The last rounds alone mend a result that has broken a limit. */
  private static final int MENDING_ROUNDS = 4;

  private static final int MAX_TRIMS = 6;
  private static final double TRIM = 0.985;
  private static final String TITLE = "Sizing";

  /** The methods for blocks. */
  public enum Method {
    LAGRANGIAN,
    TILOS
  }

  /** A unit's type, with its models, and the width of each of its groups. */
  public record SizedUnit(SizableCell type, List<Double> widths) {}

  private final BlockModel model;
  private final BlockFigures before;
  private final Relaxation relaxation;
  private final DeviceAssignment deviceAssignment;
  private final Method method;
  private final boolean choosesDevices;
  private final boolean choosesLengths;
  private final Progress progress;
  private final boolean hasFreeWidths;
  private int measurements;

  /** The timing has at least one setup check. */
  public BlockSizer(
      BlockTiming timing, Method method, Thresholds thresholds, int jobs, Progress progress) {
    this(timing, method, new DeviceChoices(thresholds, GateLengths.NONE)::of, jobs, progress);
  }

  /** The same with the models and lengths that each type of unit may take. */
  public BlockSizer(
      BlockTiming timing,
      Method method,
      Function<SizableCell, DeviceOptions> devices,
      int jobs,
      Progress progress) {
    this.method = method;
    this.progress = progress;
    model = new BlockModel(timing.analysis(), jobs);
    model.settle(model.sized());
    before = BlockFigures.of(model);
    relaxation = new Relaxation(model, before);
    deviceAssignment = new DeviceAssignment(model, devices);
    List<DeviceOptions.Slot> slots = deviceAssignment.slots().toList();
    choosesDevices = !slots.isEmpty();
    choosesLengths =
        slots.stream()
            .anyMatch(slot -> slot.kinds().stream().map(DeviceKind::length).distinct().count() > 1);
    hasFreeWidths =
        model.sized().stream()
            .flatMap(unit -> model.units[unit].type.free().stream())
            .anyMatch(free -> free.choices().size() > 1);
  }

  /** With devices to choose, it first makes the slack that they then spend. */
  public List<SizedUnit> size(BlockGoal goal) {
    if (!choosesDevices) {
      sizeFor(goal, REACHES);
      return result();
    }
    boolean forSpeed = goal.goal().weight(Metric.DELAY) > 0;
    boolean sizesAfter = hasFreeWidths && method == Method.LAGRANGIAN && !forSpeed;
    sizeFor(forSpeed ? goal : goal.fastest(), REACHES);
    // A longer gate takes area and energy too, which only sizing would win back.
    double broken = goal.violation(BlockFigures.of(model), before);
    deviceAssignment.run(
        longest(goal),
        unit ->
            sizesAfter
                || (fitsTheInputs(goal, unit)
                    && (!choosesLengths
                        || goal.violation(BlockFigures.of(model), before) <= broken)));
    if (sizesAfter) {
      sizeFor(goal, REACHES.subList(REACHES.size() / 2, REACHES.size()));
    }
    return result();
  }

  private boolean fitsTheInputs(BlockGoal goal, int unit) {
    List<Pin> ports = model.graph.block().inputs();
    return model
        .inputs(unit)
        .allMatch(
            net ->
                IntStream.range(0, ports.size())
                    .filter(input -> ports.get(input).net() == net)
                    .allMatch(
                        input ->
                            model.pinLoads.on(net)
                                <= before.inputCaps().get(input) * goal.inputLimits().get(input)));
  }

  /** Goes on from the last result, for the same goal with tighter limits. */
  public List<SizedUnit> mend(BlockGoal goal) {
    if (hasFreeWidths && method == Method.LAGRANGIAN) {
      relax(goal, REACHES.subList(REACHES.size() - MENDING_ROUNDS, REACHES.size()));
    } else if (!choosesDevices) {
      sizeFor(goal, REACHES);
    }
    if (goal.limits().containsKey(Metric.DELAY)) {
      deviceAssignment.retreat(longest(goal));
    }
    return result();
  }

  private double longest(BlockGoal goal) {
    return goal.goal().weight(Metric.DELAY) > 0
        ? model.delay()
        : before.delay() * goal.limits().getOrDefault(Metric.DELAY, Double.MAX_VALUE);
  }

  private void sizeFor(BlockGoal goal, List<Double> reaches) {
    if (hasFreeWidths && method == Method.TILOS) {
      new TilosSizing(model, before, goal).run();
      trimInputs(goal);
    } else if (hasFreeWidths) {
      relax(goal, reaches);
    }
  }

  /**
   * Ends at the best of the measured rounds: by cost if it keeps the limits, and else by how
   * nearly.
   */
  private void relax(BlockGoal goal, List<Double> reaches) {
    UnitModel[] best = model.units.clone();
    BlockFigures bestFigures = BlockFigures.of(model);
    progress.update(TITLE, 0, reaches.size());
    for (int round = 0; round < reaches.size(); round++) {
      relaxation.run(goal, reaches.get(round));
      model.settle(model.sized());

      trimInputs(goal);
      measurements++;
      BlockFigures figures = BlockFigures.of(model);

      double violation = goal.violation(figures, before);
      double least = goal.violation(bestFigures, before);
      if (violation < least
          || (violation == least && goal.cost(figures, before) < goal.cost(bestFigures, before))) {
        best = model.units.clone();
        bestFigures = figures;
      }
      progress.update(TITLE, round + 1, reaches.size());
    }
    System.arraycopy(best, 0, model.units, 0, best.length);
    Arrays.stream(best).forEach(unit -> Arrays.fill(unit.ratios, 1));
    model.updateAll();
  }

  /** Narrows the transistors on each input that the grid has left over its limit. */
  private void trimInputs(BlockGoal goal) {
    for (int trim = 1; trim <= MAX_TRIMS; trim++) {
      BlockFigures figures = BlockFigures.of(model);
      Set<Integer> trimmed = new TreeSet<>();
      for (int input = 0; input < figures.inputCaps().size(); input++) {
        double use = goal.inputUse(figures, before, input);
        int net = model.graph.block().inputs().get(input).net();
        for (int index :
            use > 1
                ? model.graph.sinks(net).stream().filter(model::isSized).toList()
                : List.<Integer>of()) {
          UnitModel unit = model.units[index];
          int gate = unit.type.logic().inputs().get(model.inputIndex(index, net)).net();
          unit.type.free().stream()
              .filter(
                  free ->
                      free.groups().stream()
                          .anyMatch(
                              group ->
                                  unit.type
                                          .cell()
                                          .transistors()
                                          .get(unit.type.groups().get(group).transistors().get(0))
                                          .gate()
                                      == gate))
              .forEach(free -> unit.scale(free, TRIM / use));
          trimmed.add(index);
        }
      }
      model.settle(List.copyOf(trimmed));
    }
  }

  private List<SizedUnit> result() {
    return Arrays.stream(model.units)
        .map(unit -> new SizedUnit(unit.type, Arrays.stream(unit.anchor).boxed().toList()))
        .toList();
  }

  /** For each limit, the model's figure over it. */
  public Map<Metric, Double> use(BlockGoal goal) {
    return goal.use(BlockFigures.of(model), before);
  }

  /** How often all units were measured. */
  public int measurements() {
    return measurements;
  }
}
