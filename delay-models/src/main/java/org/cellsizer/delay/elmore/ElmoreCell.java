package org.cellsizer.delay.elmore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Sizes;
import org.cellsizer.delay.stages.StagedCell;

/** A cell prepared for the Elmore model. */
final class ElmoreCell extends StagedCell {
  /** A steady current moves a net by half its swing in ln 2 RC, and by all of it in twice that. */
  private static final double RAMP_IN_TIME_CONSTANTS = 2 * Math.log(2);

  /** The share of its input's ramp that a stage passes on, for it starts before that has ended. */
  private static final double RAMP_PASSED_ON = 0.25;

  private final List<List<RcTree>> trees;

  ElmoreCell(Network network) {
    super(network);
    List<Resistances> devices =
        IntStream.range(0, network.cell.groups().size())
            .mapToObj(network::device)
            .map(Resistances::of)
            .toList();
    trees =
        switchings.stream()
            .map(
                switching ->
                    switching.steps.stream()
                        .map(step -> new RcTree(network, switching, step, devices))
                        .toList())
            .toList();
  }

  @Override
  public boolean hasGradients() {
    return true;
  }

  @Override
  protected Sizes resize(double[] widths, boolean withGradients) {
    return new Sizes(widths, withGradients);
  }

  @Override
  protected Times time(int switching, Sizes sizes) {
    double slewShare = Bench.SLEW_END - Bench.SLEW_START;
    List<Reading> delays = new ArrayList<>(Collections.nCopies(network.size(), sizes.constant(0)));
    List<Reading> slews =
        new ArrayList<>(Collections.nCopies(network.size(), sizes.constant(network.bench.slew())));
    for (RcTree tree : trees.get(switching)) {
      Reading time = tree.time(sizes);
      List<Reading> starts = new ArrayList<>();
      List<Reading> inputSlews = new ArrayList<>();
      tree.lateness.forEach(
          (node, share) -> {
            starts.add(delays.get(node).plus(slews.get(node).times(share / slewShare)));
            inputSlews.add(slews.get(node));
          });
      delays.set(tree.step.target(), Reading.max(starts).plus(time.times(Math.log(2))));
      slews.set(
          tree.step.target(),
          time.times(slewShare * RAMP_IN_TIME_CONSTANTS)
              .plus(Reading.max(inputSlews).times(RAMP_PASSED_ON)));
    }
    return new Times(delays, slews, Optional.empty());
  }
}
