package org.cellsizer.timing.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.timing.graph.Link;

/**
 * TILOS (Fishburn and Dunlop): from the least widths, widen the transistor that buys the most time
 * on the critical path for its area, until a limit stops it or the delay is met.
 */
final class TilosSizing {
  private static final double BUMP = 1.15;

  /** A unit that has grown by this factor is measured again. */
  private static final double TRUSTED = 1.4;

  /** The limits are looked at after this many bumps, and met from this far below. */
  private static final int BUMPS_IN_A_ROUND = 10;

  private static final double MARGIN = 1.004;
  private static final double INPUT_MARGIN = 1.012;

  private record Bump(int unit, FreeWidth free, double ratio, double gain) {}

  private final BlockModel model;
  private final BlockFigures before;
  private final BlockGoal goal;
  private final Map<Integer, Double> mostOnInputs = new HashMap<>();

  TilosSizing(BlockModel model, BlockFigures before, BlockGoal goal) {
    this.model = model;
    this.before = before;
    this.goal = goal;
    for (int input = 0; input < before.inputCaps().size(); input++) {
      mostOnInputs.put(
          model.graph.block().inputs().get(input).net(),
          before.inputCaps().get(input) * goal.inputLimits().get(input) / INPUT_MARGIN);
    }
  }

  void run() {
    model.measure(
        model.sized(),
        unit -> model.units[unit].type,
        unit ->
            model.units[unit].type.widthsAt(
                Collections.nCopies(model.units[unit].type.free().size(), 0)));
    model.settle(model.sized());
    // Measuring all units again shows how far the models have drifted, and may leave room for more.
    for (int pass = 0; pass < 3 && bumpToTheLimit(); pass++) {
      model.settle(model.sized());
    }
  }

  /** Says whether it bumped at all. */
  private boolean bumpToTheLimit() {
    boolean any = false;
    while (mayGoOn()) {
      for (int i = 0; i < BUMPS_IN_A_ROUND; i++) {
        Optional<Bump> best =
            bumps().max(Comparator.comparingDouble(Bump::gain)).filter(bump -> bump.gain() > 0);
        if (best.isEmpty()) {
          return any;
        }
        any = true;
        apply(best.get());
      }
    }
    return any;
  }

  private boolean mayGoOn() {
    Map<Metric, Double> use = goal.use(BlockFigures.of(model), before);
    boolean fastEnough =
        goal.goal().weight(Metric.DELAY) == 0 && use.getOrDefault(Metric.DELAY, 0.0) * MARGIN <= 1;
    return !fastEnough
        && use.entrySet().stream()
            .allMatch(
                each ->
                    each.getKey() == Metric.DELAY
                        || each.getKey() == Metric.INPUT_CAP
                        || each.getValue() * MARGIN < 1);
  }

  private void apply(Bump bump) {
    model.units[bump.unit()].scale(bump.free(), bump.ratio());
    model.touch(bump.unit());
    model.update();
    if (bump.ratio() > TRUSTED) {
      model.settle(List.of(bump.unit()));
    }
  }

  /**
   * Each width on the critical path, with the time that a bump saves there for each unit of area.
   */
  private Stream<Bump> bumps() {
    List<Link> path = model.criticalPath();
    List<Bump> bumps = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      Link link = path.get(i);
      UnitModel unit = model.units[link.unit()];
      double onSlew = i == 0 ? 0 : model.bySlew(path.get(i - 1), delayOf(path.get(i - 1)));
      double onPin =
          i + 1 == path.size()
              ? 0
              : delayOf(path.get(i + 1)).byLoad
                  + model.bySlew(link, delayOf(link)) * slewOf(path.get(i + 1)).byLoad;
      Term pin = unit.pin(model.inputIndex(link.unit(), link.from()), link.fromEdge());
      DoubleSupplier time =
          () ->
              delayOf(link).at(unit.ratios)
                  + onSlew * slewOf(link).at(unit.ratios)
                  + onPin * pin.at(unit.ratios);
      double now = time.getAsDouble();
      double area = unit.area();
      for (FreeWidth free : model.isSized(link.unit()) ? unit.type.free() : List.<FreeWidth>of()) {
        double ratio = unit.ratios[free.groups().get(0)];
        double wider = Math.min(unit.bound(free, true), BUMP * ratio);
        unit.scale(free, wider);
        Bump bump =
            new Bump(link.unit(), free, wider, (now - time.getAsDouble()) / (unit.area() - area));
        unit.scale(free, ratio);
        if (wider > ratio * 1.001 && bump.gain() > 0 && fitsTheInputs(bump, ratio)) {
          bumps.add(bump);
        }
      }
    }
    return bumps.stream();
  }

  private boolean fitsTheInputs(Bump bump, double ratio) {
    UnitModel unit = model.units[bump.unit()];
    return model
        .inputs(bump.unit())
        .filter(mostOnInputs::containsKey)
        .allMatch(
            net -> {
              int input = model.inputIndex(bump.unit(), net);
              double slope =
                  bump.free().groups().stream()
                          .mapToDouble(
                              group ->
                                  unit.pin(input, Edge.RISE).slopes[group]
                                      + unit.pin(input, Edge.FALL).slopes[group])
                          .sum()
                      / 2;
              return slope < 0.05 * unit.pin(input, Edge.RISE).value
                  || model.pinLoads.on(net) + slope * (bump.ratio() - ratio)
                      <= mostOnInputs.getOrDefault(net, 0.0);
            });
  }

  private Term delayOf(Link link) {
    return model.units[link.unit()].delay(model.slowest[link.index()]);
  }

  private Term slewOf(Link link) {
    return model.units[link.unit()].slew(model.slowest[link.index()]);
  }
}
