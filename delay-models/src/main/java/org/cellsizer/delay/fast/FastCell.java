package org.cellsizer.delay.fast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.calibration.WidthFit;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.StagedCell;
import org.cellsizer.delay.stages.Switching;

/** A cell prepared for the ramp model. */
final class FastCell extends StagedCell {
  private static final int GATE_CHARGE = 4;

  private final List<WidthFit> fits;

  private final SaturatingDevice[] devices;
  private final Ramp[] ramps;
  private final ChargeBalance[][] balances;
  private final int[][] inputs;

  FastCell(Network network, List<WidthFit> fits) {
    super(network);
    this.fits = fits;
    devices = new SaturatingDevice[fits.size()];
    ramps = Stream.generate(Ramp::new).limit(network.size()).toArray(Ramp[]::new);
    balances =
        switchings.stream()
            .map(
                switching ->
                    switching.steps.stream()
                        .map(
                            step ->
                                new ChargeBalance(
                                    new Chain(network, switching, step, ramps), devices, ramps))
                        .toArray(ChargeBalance[]::new))
            .toArray(ChargeBalance[][]::new);
    inputs =
        switchings.stream()
            .map(each -> each.inputs().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  @Override
  protected Sizes resize(double[] widths, boolean withGradients) {
    Sizes sizes = new Sizes(widths, false);
    for (int group = 0; group < widths.length; group++) {
      int folds = network.cell.groups().get(group).folds(widths[group]);
      double[] fit = fits.get(group).at(widths[group] / folds);
      devices[group] =
          new SaturatingDevice(
              fit[0] * folds * network.links.get(group).copies(), fit[1], fit[2], fit[3]);
      sizes.correct(group, network.effectiveWidth(group, fit[GATE_CHARGE]), folds);
    }
    return sizes;
  }

  @Override
  protected Times time(int index, Sizes sizes) {
    Switching switching = switchings.get(index);
    for (int node = 0; node < ramps.length; node++) {
      ramps[node].hold(switching.start[node]);
    }
    double ramp = network.bench.ramp();
    Reading[] delays = new Reading[ramps.length];
    Reading[] slews = new Reading[ramps.length];
    for (int node : inputs[index]) {
      ramps[node].set(-ramp / 2, ramp, switching.start[node], switching.end[node]);
      delays[node] = Reading.of(0);
      slews[node] = Reading.of(network.bench.slew());
    }
    double shortCircuit = 0;
    for (ChargeBalance balance : balances[index]) {
      int target = balance.chain.step.target();
      if (!balance.solve(sizes)) {
        throw new EvaluationException(
            "the ramp model finds no switching of "
                + network.cell.cell().netName(target)
                + " on "
                + switching.transition.describe()
                + "; check the cell's widths, or use --evaluator transient");
      }
      delays[target] = Reading.of(balance.middle);
      slews[target] = Reading.of(balance.late - balance.early);
      shortCircuit += balance.chain.swing * balance.shortCircuit;
      // The next stage conducts in the second half, so the ramp that it gets has the slope of that.
      double half =
          (balance.late - balance.middle) * Bench.MIDPOINT / (Bench.SLEW_END - Bench.MIDPOINT);
      ramps[target].set(
          balance.middle - half, 2 * half, switching.start[target], balance.chain.mirror(0));
    }
    return new Times(
        Arrays.asList(delays), Arrays.asList(slews), Optional.of(Reading.of(shortCircuit)));
  }
}
