package org.cellsizer.core.layout;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.logic.NetRole;

/** What each {@link ParasiticTerm} is multiplied by in one cell, for the estimate and its fit. */
final class ParasiticCounts {
  /** A gate's net, and a net whose wire runs beside it from one row to the other. */
  record Neighbours(int gate, int drain) {}

  private final FoldedCell folded;
  private final List<NetRole> roles;

  ParasiticCounts(FoldedCell folded, List<NetRole> roles) {
    this.folded = folded;
    this.roles = roles;
  }

  /** The nets that are no rail and touch a transistor, one for each wire. */
  List<Integer> signalNets() {
    return IntStream.range(0, roles.size())
        .filter(net -> folded.wire(net) == net && !roles.get(net).isRail())
        .filter(net -> folded.gatesOn(net) + folded.terminalsOn(net) > 0)
        .boxed()
        .toList();
  }

  /** The share of one row's terminals on a net that end a strip: the odd one out, if any. */
  double endShare(int net, Polarity polarity) {
    int terminals = folded.terminalsOn(net, polarity);
    return (double) (terminals % 2) / terminals;
  }

  /** The counts for the mean length of one row's terminals on a net. */
  Map<ParasiticTerm, Double> diffusion(int net, Polarity polarity) {
    double ends = endShare(net, polarity);
    Map<ParasiticTerm, Double> counts = new EnumMap<>(ParasiticTerm.class);
    counts.put(ParasiticTerm.END_DIFFUSION, ends);
    counts.put(
        isStackJoint(net) ? ParasiticTerm.STACK_DIFFUSION : ParasiticTerm.SHARED_DIFFUSION,
        1 - ends);
    return counts;
  }

  /** The counts for a net's capacitance to ground. */
  Map<ParasiticTerm, Double> wire(int net) {
    int gates = folded.gatesOn(net);
    int terminals = folded.terminalsOn(net);
    Map<ParasiticTerm, Double> counts = new EnumMap<>(ParasiticTerm.class);
    counts.put(ParasiticTerm.WIRE_PER_GATE, (double) gates);
    counts.put(ParasiticTerm.WIRE_PER_CONTACT, isStackJoint(net) ? 0.0 : terminals);
    counts.put(ParasiticTerm.WIRE_TO_GATES, gates > 0 ? 1.0 : 0);
    counts.put(ParasiticTerm.WIRE_ACROSS_ROWS, crossesRows(net) ? 1.0 : 0);
    counts.put(
        ParasiticTerm.WIRE_ALONG_CELL, gates > 0 && terminals > 0 ? folded.fingerCount() : 0.0);
    return counts;
  }

  /** The pairs of nets that get a coupling capacitor. */
  List<Neighbours> coupled() {
    return folded.cell().transistors().stream()
        .flatMap(
            each ->
                Stream.of(each.drain(), each.source())
                    .map(net -> new Neighbours(folded.wire(each.gate()), folded.wire(net))))
        .filter(pair -> pair.gate() != pair.drain() && crossesRows(pair.drain()))
        .filter(pair -> !roles.get(pair.gate()).isRail() && !roles.get(pair.drain()).isRail())
        .distinct()
        .toList();
  }

  private boolean crossesRows(int net) {
    return folded.terminalsOn(net, Polarity.N) > 0 && folded.terminalsOn(net, Polarity.P) > 0;
  }

  private boolean isStackJoint(int net) {
    return roles.get(net) == NetRole.INTERNAL
        && folded.gatesOn(net) == 0
        && folded.terminalsOn(net) == 2
        && !crossesRows(net);
  }
}
