package org.cellsizer.delay.fast;

import java.util.List;
import org.cellsizer.delay.stages.ChargeSum;
import org.cellsizer.delay.stages.LinearForm;
import org.cellsizer.delay.stages.Link;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.stages.Sizes;

/**
 * Nodes that hang on a chain's target through one transistor. They lag behind it as an RC section
 * does behind a ramp, and so give up only a part of their charge in time.
 */
final class SideBranch {
  final List<Integer> nodes;

  private final Switch link;
  private final Chain chain;
  private final double start;
  private final LinearForm earlyCharge;
  private final LinearForm lateCharge;
  private double charge;
  private double rate;

  /** The three sets of voltages are at the start, and with the target at 50 % and at 80 %. */
  SideBranch(
      Network network,
      Chain chain,
      Link link,
      List<Integer> nodes,
      List<double[]> voltages,
      Ramp[] ramps) {
    this.link = new Switch(link, chain.step.level(), chain.swing, ramps);
    this.chain = chain;
    this.nodes = nodes;
    start = chain.mirror(voltages.get(0)[link.beyond(chain.step.target())]);
    earlyCharge =
        new ChargeSum(network)
            .add(chain.step.sign(), nodes, voltages.get(0), voltages.get(1))
            .form();
    lateCharge =
        new ChargeSum(network)
            .add(chain.step.sign(), nodes, voltages.get(1), voltages.get(2))
            .form();
  }

  /** Takes on the widths, and what the opposition has taken back from these nodes. */
  void prepare(Sizes sizes, SaturatingDevice[] devices, double returned) {
    link.resize(devices);
    charge = earlyCharge.at(sizes) - returned;
    double current = link.current(Double.POSITIVE_INFINITY, start, chain.swing / 2);
    rate = charge * current > 0 ? current / charge : Double.POSITIVE_INFINITY;
  }

  /** Q (1 - (1 - exp(-x)) / x), for a ramp of x time constants. */
  double early(double span) {
    double x = rate * span;
    return charge * (1 - (1 - decayed(x)) / x);
  }

  double late(Sizes sizes, double span) {
    return lateCharge.at(sizes) * (1 - decayed(rate * span));
  }

  private static double decayed(double x) {
    return x > 30 ? 0 : Math.exp(-x);
  }
}
