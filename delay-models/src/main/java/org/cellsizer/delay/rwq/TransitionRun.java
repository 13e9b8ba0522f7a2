package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.RestVoltages;
import org.cellsizer.delay.stages.TransitionCharges;

/** One transition of a cell, ready to be simulated at any widths. */
final class TransitionRun {
  /** A gate or an output this near its end, as a share of the supply, has done its switching. */
  private static final double ARRIVED = 0.17;

  private static final double STILL = 0.01;

  /** Nodes that are still after so many input ramps will not arrive. */
  private static final double PATIENCE = 300;

  final Transition transition;
  final Primitives primitives;
  final TransitionCharges charges;

  /** The energy that passed through the stages in the last run. */
  double shortCircuit;

  private final Network network;
  private final InputRamps inputs;
  private final double[] start;
  private final double[] end;
  private final int[] watched;

  /** The elements that end up off, between a net that a supply feeds and one that it does not. */
  private final Element[] crossings;

  TransitionRun(Network network, List<DeviceFit> fits, RestVoltages rest, Transition transition) {
    this.network = network;
    this.transition = transition;
    inputs = new InputRamps(network, Stimulus.of(network.logic, network.bench, transition));
    primitives =
        new Primitives(
            network,
            fits,
            transition.from(),
            Arrays.stream(inputs.nodes).boxed().collect(Collectors.toSet()));
    start = rest.settled(transition.from());
    end = rest.after(transition);
    charges = new TransitionCharges(network, transition, start, end);
    List<Level> levels = network.levels(transition.to());
    watched =
        Arrays.stream(primitives.all)
            .mapToInt(each -> each.node)
            .filter(node -> network.isWatched(node) && levels.get(node) != Level.FLOATING)
            .toArray();
    crossings =
        Arrays.stream(primitives.elements)
            .filter(
                each ->
                    !network.links.get(each.group()).conducts(levels)
                        && charges.fedAt(each.drain) != charges.fedAt(each.source))
            .toArray(Element[]::new);
  }

  void run(Relaxation relaxation) {
    relaxation.start(start);
    if (!network.logic.states().get(transition.from()).ratioed().isEmpty()) {
      relaxation.settle(primitives);
    }
    shortCircuit = 0;
    do {
      relaxation.advance(primitives, inputs);
      double[] from = relaxation.before(1);
      double[] to = relaxation.before(0);
      for (Element each : crossings) {
        double mean = (each.current(from, to, 0.21) + each.current(from, to, 0.79)) / 2;
        shortCircuit +=
            mean
                * relaxation.lastWindow()
                * (charges.fedAt(each.drain) - charges.fedAt(each.source));
      }
    } while (!relaxation.isExhausted() && (inputs.move(relaxation.time()) || !isOver(relaxation)));
  }

  private boolean isOver(Relaxation relaxation) {
    double[] now = relaxation.before(0);
    double[] earlier = relaxation.before(1);
    boolean arrived = true;
    boolean still = true;
    for (int node : watched) {
      // A dynamic net that was to stay may have drooped, and will not come back.
      arrived &=
          Math.abs(now[node] - end[node])
              < (start[node] == end[node] ? Bench.MIDPOINT : ARRIVED) * network.high(node);
      still &= Math.abs(now[node] - earlier[node]) < STILL * network.vdd;
    }
    return arrived
        ? (still || transition.disturbed().isEmpty())
        : (still && relaxation.time() > PATIENCE * network.bench.ramp());
  }
}
