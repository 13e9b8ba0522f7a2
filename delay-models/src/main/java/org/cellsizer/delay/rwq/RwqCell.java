package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Trial;
import org.cellsizer.delay.stages.ChargeSum;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.RestVoltages;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.StaticCurrents;

/** A cell prepared for regionwise quadratic simulation. */
final class RwqCell implements PreparedCell {
  private final Network network;
  private final List<DeviceFit> fits;
  private final RestVoltages rest;
  private final StaticCurrents staticCurrents;
  private final Relaxation relaxation;
  private final List<TransitionRun> runs;
  private final Map<TimingCheck, Primitives> checks = new HashMap<>();
  private final List<LinearForm> fixedCapacitances;
  private final double[][] groups;
  private final double[] capacitances;
  private final double[] scratch;

  RwqCell(Network network, List<DeviceFit> fits) {
    this.network = network;
    this.fits = fits;
    rest = new RestVoltages(network);
    staticCurrents = new StaticCurrents(network);
    relaxation = new Relaxation(network);
    runs =
        network.logic.transitions().stream()
            .map(each -> new TransitionRun(network, fits, rest, each))
            .toList();
    fixedCapacitances =
        IntStream.range(0, network.size()).mapToObj(this::fixedCapacitance).toList();
    groups = new double[fits.size()][];
    capacitances = new double[network.size()];
    scratch = new double[network.size()];
  }

  /** Junctions of a stated size as their mean over a swing, with the capacitors and the load. */
  private LinearForm fixedCapacitance(int node) {
    double[] low = rest.settled(0).clone();
    double[] high = low.clone();
    low[node] = 0;
    high[node] = network.vdd;
    return new ChargeSum(network)
        .add(1 / network.vdd, List.of(node), low, high)
        .formWithoutChannels();
  }

  @Override
  public Measurement measure(double[] widths) {
    Sizes sizes = resize(widths);
    Measurement.Builder readings = new Measurement.Builder();
    double slowest = 0;
    for (TransitionRun run : runs) {
      run.primitives.resize(groups, capacitances, scratch);
      run.run(relaxation);
      slowest = Math.max(slowest, read(run, sizes, readings));
    }
    List<Reading> delays = readings.build().delays();
    for (TimingCheck check : network.logic.sequencing().checks()) {
      double usual =
          check.timed().map(timed -> delays.get(network.logic.firstArc(timed)).value()).orElse(0.0);
      readings.add(Measurement.Series.CHECKS, Reading.of(search(check, usual, slowest)));
    }
    staticCurrents.addTo(readings, sizes);
    return readings.build();
  }

  @Override
  public List<Double> leakageByState(double[] widths) {
    return staticCurrents.byState(resize(widths));
  }

  private Sizes resize(double[] widths) {
    Sizes sizes = new Sizes(widths, false);
    for (int group = 0; group < widths.length; group++) {
      int folds = network.cell.groups().get(group).folds(widths[group]);
      groups[group] = fits.get(group).at(widths[group] / folds);
      sizes.correct(
          group, network.effectiveWidth(group, groups[group][DeviceFit.GATE_CHARGE]), folds);
      groups[group][DeviceFit.GAIN] *= folds * network.links.get(group).copies();
      groups[group][DeviceFit.GATE_CHARGE] *= folds * network.links.get(group).copies();
    }
    Arrays.setAll(capacitances, node -> fixedCapacitances.get(node).at(sizes));
    return sizes;
  }

  /** Returns when the slowest output edge ends. */
  private double read(TransitionRun run, Sizes sizes, Measurement.Builder readings) {
    Transition transition = run.transition;
    double slowest = 0;
    for (Arc arc : transition.arcs()) {
      OutputEdge edge =
          relaxation.edge(arc).orElseThrow(() -> EvaluationException.noSwitch(transition, arc));
      readings.add(Measurement.Series.DELAYS, Reading.of(edge.delay(network.bench)));
      readings.add(Measurement.Series.SLEWS, Reading.of(edge.slew()));
      slowest = Math.max(slowest, edge.chargeWindow(network.bench) / Bench.CHARGE_WINDOW);
    }
    relaxation.requireState(network.cell, transition);
    for (int net : transition.disturbed()) {
      readings.add(
          Measurement.Series.DROOPS,
          Reading.of(relaxation.excursion(net, network.levels(transition.to()).get(net))));
    }
    readings.add(
        Measurement.Series.ENERGIES, run.charges.switchingEnergy(sizes).plus(run.shortCircuit));
    readings.add(Measurement.Series.SHORT_CIRCUIT_ENERGIES, Reading.of(run.shortCircuit));
    readings.add(Measurement.Series.PIN_CAPACITANCES, run.charges.pinCapacitance(sizes));
    return slowest;
  }

  private double search(TimingCheck check, double usualDelay, double slowest) {
    SetupHoldSearch search =
        SetupHoldSearch.cold(check, Trial.scale(check, network.bench, slowest));
    while (!search.isDone()) {
      Trial trial = new Trial(network.logic, network.bench, check, search.gap(), usualDelay);
      InputRamps inputs = new InputRamps(network, trial.stimulus());
      Primitives primitives =
          checks.computeIfAbsent(
              check,
              unused ->
                  new Primitives(
                      network,
                      fits,
                      check.first().from(),
                      Arrays.stream(inputs.nodes).boxed().collect(Collectors.toSet())));
      primitives.resize(groups, capacitances, scratch);
      relaxation.start(rest.settled(check.first().from()));
      while (relaxation.time() < trial.window(slowest) && !relaxation.isExhausted()) {
        relaxation.advance(primitives, inputs);
      }
      search.accept(trial.excess(relaxation));
    }
    return search.gap();
  }
}
