package org.cellsizer.delay.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/**
 * A cell for a model that times one stage after another, and hands a ramp from each to the next.
 */
public abstract class StagedCell implements PreparedCell {
  /**
   * The times of one transition, by node. Only those of nets that switch are read.
   *
   * @param delays from the middle of the input ramp to the middle of each net's
   * @param slews each net's time from 20 % to 80 %
   * @param shortCircuit the energy that passes through the stages; empty if the model has none
   */
  public record Times(List<Reading> delays, List<Reading> slews, Optional<Reading> shortCircuit) {}

  protected final Network network;

  /** The cell's transitions in their order, and then the others that its checks need. */
  protected final List<Switching> switchings = new ArrayList<>();

  private final Map<Transition, Integer> indices = new HashMap<>();
  private final List<TransitionCharges> charges = new ArrayList<>();
  private final StaticCurrents staticCurrents;
  private final Set<Integer> clockNets;
  private final List<TimingCheck> checks;

  protected StagedCell(Network network) {
    this.network = network;
    RestVoltages rest = new RestVoltages(network);
    List<Transition> own = network.logic.transitions();
    Stream<Transition> further =
        network.logic.sequencing().checks().stream()
            .flatMap(check -> Stream.of(check.first(), check.second()))
            .distinct()
            .filter(each -> !own.contains(each));
    for (Transition transition : Stream.concat(own.stream(), further).toList()) {
      Switching switching = new Switching(network, rest, transition);
      indices.put(transition, switchings.size());
      switchings.add(switching);
      charges.add(new TransitionCharges(network, transition, switching.start, switching.end));
    }
    staticCurrents = new StaticCurrents(network);
    checks = new ArrayList<>(network.logic.sequencing().checks());
    clockNets =
        IntStream.range(0, network.size())
            .filter(this::followsTheClock)
            .boxed()
            .collect(Collectors.toSet());
  }

  /** Takes on a set of widths. */
  protected abstract Sizes resize(double[] widths, boolean withGradients);

  /** Times one of the {@link #switchings}. */
  protected abstract Times time(int switching, Sizes sizes);

  @Override
  public final Measurement measure(double[] widths) {
    return measure(resize(widths, false));
  }

  @Override
  public final Measurement measureWithGradients(double[] widths) {
    return measure(resize(widths, hasGradients()));
  }

  @Override
  public final List<Double> leakageByState(double[] widths) {
    return staticCurrents.byState(resize(widths, false));
  }

  private Measurement measure(Sizes sizes) {
    Measurement.Builder readings = new Measurement.Builder();
    List<Times> all = new ArrayList<>();
    for (int i = 0; i < switchings.size(); i++) {
      all.add(time(i, sizes));
    }
    Reading subthreshold = staticCurrents.subthresholdPower(sizes);
    for (int i = 0; i < network.logic.transitions().size(); i++) {
      add(readings, i, all.get(i), sizes, subthreshold);
    }
    for (TimingCheck check : checks) {
      readings.add(Measurement.Series.CHECKS, check(check, all, sizes));
    }
    staticCurrents.addTo(readings, sizes);
    return readings.build();
  }

  private void add(
      Measurement.Builder readings, int index, Times times, Sizes sizes, Reading subthreshold) {
    double duration = network.bench.ramp();
    for (Arc arc : switchings.get(index).transition.arcs()) {
      int node = network.node(arc.output().net());
      readings.add(Measurement.Series.DELAYS, times.delays().get(node));
      readings.add(Measurement.Series.SLEWS, times.slews().get(node));
      duration =
          Math.max(
              duration,
              network.bench.ramp() / 2
                  + times.delays().get(node).value()
                  + times.slews().get(node).value());
    }
    TransitionCharges own = charges.get(index);
    Reading switching = own.switchingEnergy(sizes);
    readings.add(
        Measurement.Series.ENERGIES, times.shortCircuit().map(switching::plus).orElse(switching));
    readings.add(Measurement.Series.PIN_CAPACITANCES, own.pinCapacitance(sizes));
    own.addDroops(readings, sizes);
    if (times.shortCircuit().isPresent()) {
      readings.add(Measurement.Series.SHORT_CIRCUIT_ENERGIES, times.shortCircuit().get());
      readings.add(Measurement.Series.SUBTHRESHOLD_ENERGIES, subthreshold.times(duration));
    }
  }

  private boolean followsTheClock(int node) {
    Optional<Pin> clock = network.logic.sequencing().clock();
    return clock.isPresent()
        && network.logic.states().stream()
                .map(state -> List.of(state.level(node), state.level(clock.get().net())))
                .distinct()
                .count()
            == 2;
  }

  /** A race: the first edge has to be through its stages before the second takes effect. */
  private Reading check(TimingCheck check, List<Times> all, Sizes sizes) {
    int first = Objects.requireNonNull(indices.get(check.first()));
    int second = Objects.requireNonNull(indices.get(check.second()));
    IntPredicate inner = node -> network.logic.roles().get(node) != NetRole.OUTPUT;
    return switch (check.type()) {
      case SETUP, MIN_PULSE ->
          latest(first, all, inner, sizes).plus(earliestClock(second, all, sizes).times(-1));
      case HOLD ->
          earliestClock(first, all, sizes).plus(latest(second, all, inner, sizes).times(-1));
    };
  }

  private Reading latest(int index, List<Times> all, IntPredicate counts, Sizes sizes) {
    return Reading.max(
        Stream.concat(Stream.of(sizes.constant(0)), arrivals(index, all, counts)).toList());
  }

  private Reading earliestClock(int index, List<Times> all, Sizes sizes) {
    return arrivals(index, all, clockNets::contains).findFirst().orElse(sizes.constant(0));
  }

  private Stream<Reading> arrivals(int index, List<Times> all, IntPredicate counts) {
    return switchings.get(index).steps.stream()
        .map(Step::target)
        .filter(counts::test)
        .map(all.get(index).delays()::get);
  }
}
