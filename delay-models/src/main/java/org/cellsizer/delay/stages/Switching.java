package org.cellsizer.delay.stages;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;

/**
 * One transition at the level of switches: which nets switch, in which order, through which
 * transistors. A net switches once or not at all, so glitches are left out.
 */
public final class Switching {
  /** What a net has to have to go next. A later one is tried only if no net meets an earlier. */
  private enum Readiness {
    STRONG_AND_UNOPPOSED,
    UNOPPOSED,
    OPPOSED,
    /** Through transistors that are off again by the end. */
    IN_PASSING
  }

  public final Transition transition;
  public final List<Step> steps = new ArrayList<>();
  public final double[] start;
  public final double[] end;

  private final Network network;
  private final List<Level> before;
  private final List<Level> after;
  private final List<Level> now;
  private final Set<Integer> moved = new LinkedHashSet<>();

  public Switching(Network network, RestVoltages rest, Transition transition) {
    this.network = network;
    this.transition = transition;
    start = rest.settled(transition.from());
    end = rest.after(transition);
    before = network.levels(transition.from());
    after = network.levels(transition.to());
    now = new ArrayList<>(before);
    List<Integer> changing =
        IntStream.range(0, network.size())
            .filter(
                node ->
                    network.node(node) == node
                        && after.get(node) != before.get(node)
                        && after.get(node) != Level.FLOATING)
            .boxed()
            .toList();
    changing.stream().filter(network::isSource).forEach(this::move);
    List<Integer> waiting = new ArrayList<>(changing);
    waiting.removeIf(node -> network.isSource(node) || !network.isWatched(node));
    for (List<Step> round = next(waiting); !round.isEmpty(); round = next(waiting)) {
      steps.addAll(round);
      round.forEach(step -> move(step.target()));
      waiting.removeAll(moved);
    }
    for (Arc arc : transition.arcs()) {
      if (!moved.contains(network.node(arc.output().net()))) {
        throw new EvaluationException(
            "no chain of stages leads to "
                + arc.output().name()
                + " on "
                + transition.describe()
                + "; use --evaluator transient for this cell");
      }
    }
  }

  /** The inputs that move. */
  public List<Integer> inputs() {
    return moved.stream().filter(network::isSource).toList();
  }

  /** The voltages as a step begins, with every net that went before it at its end. */
  public double[] voltagesAt(Step step) {
    double[] voltages = start.clone();
    step.moved().forEach(node -> voltages[node] = end[node]);
    return voltages;
  }

  private void move(int node) {
    moved.add(node);
    now.set(node, after.get(node));
  }

  private List<Step> next(List<Integer> waiting) {
    for (Readiness readiness : Readiness.values()) {
      List<Step> ready =
          waiting.stream()
              .filter(node -> isReady(node, readiness))
              .map(node -> step(node, readiness))
              .toList();
      if (!ready.isEmpty()) {
        return ready;
      }
    }
    return List.of();
  }

  private Predicate<Link> driving(Readiness readiness) {
    return link ->
        link.conducts(now) && (readiness == Readiness.IN_PASSING || link.conducts(after));
  }

  private boolean isReady(int node, Readiness readiness) {
    Level level = after.get(node);
    Predicate<Link> usable =
        driving(readiness)
            .and(link -> readiness != Readiness.STRONG_AND_UNOPPOSED || link.passes(level));
    return network.isDriven(node, level, now, usable)
        && (readiness.compareTo(Readiness.OPPOSED) >= 0
            || !network.isDriven(node, opposite(level), now, link -> link.conducts(now)));
  }

  private static Level opposite(Level level) {
    return level == Level.HIGH ? Level.LOW : Level.HIGH;
  }

  private Step step(int node, Readiness readiness) {
    Level level = after.get(node);
    Flows drive = Flows.around(network, node, level, now, driving(readiness));
    // An input that fed the net and now moves takes the net along, and is no opposition.
    Predicate<Link> held =
        link ->
            link.conducts(before)
                && IntStream.of(link.drain(), link.source())
                    .noneMatch(end -> network.isSource(end) && moved.contains(end));
    Optional<Flows> opposition =
        network.isDriven(node, opposite(level), before, held)
            ? Optional.of(Flows.around(network, node, opposite(level), before, held))
            : Optional.empty();
    List<Integer> triggers =
        drive.carrying(node).stream()
            .flatMap(
                link ->
                    Stream.concat(
                        Stream.of(link.gate()),
                        Stream.of(link.drain(), link.source()).filter(network::isSource)))
            .filter(moved::contains)
            .distinct()
            .toList();
    List<Integer> releases =
        opposition.stream()
            .flatMap(flows -> flows.carrying(node).stream())
            .map(Link::gate)
            .filter(moved::contains)
            .distinct()
            .toList();
    return new Step(
        node,
        level,
        drive,
        triggers.isEmpty() && releases.isEmpty() ? inputs() : triggers,
        opposition,
        releases,
        Set.copyOf(moved));
  }
}
