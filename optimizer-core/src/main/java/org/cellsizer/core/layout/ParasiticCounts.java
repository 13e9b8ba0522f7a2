package org.cellsizer.core.layout;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;

/** What each {@link ParasiticTerm} is multiplied by in one cell, for the estimate and its fit. */
final class ParasiticCounts {
  /**
   * A gate's net, and a net whose wire runs beside it from one row to the other, by their indices.
   */
  record Neighbours(int lower, int higher) {}

  private final FoldedCell folded;
  private final List<NetRole> roles;

  ParasiticCounts(FoldedCell folded, List<NetRole> roles) {
    this.folded = folded;
    this.roles = roles;
  }

  /** The nets that are no rail and touch a transistor, one for each wire. */
  List<Integer> signalNets() {
    return IntStream.range(0, roles.size())
        .filter(net -> folded.wire(net) == net && !isRail(net))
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
    int contacts = isStackJoint(net) ? 0 : folded.terminalsOn(net);
    Map<ParasiticTerm, Double> counts = new EnumMap<>(ParasiticTerm.class);
    counts.put(ParasiticTerm.WIRE_PER_GATE, (double) gates);
    counts.put(ParasiticTerm.WIRE_PER_CONTACT, (double) contacts);
    counts.put(ParasiticTerm.WIRE_TO_GATES, gates > 0 ? 1.0 : 0);
    counts.put(ParasiticTerm.WIRE_TO_CONTACTS, contacts > 0 ? 1.0 : 0);
    counts.put(ParasiticTerm.WIRE_ACROSS_ROWS, crossesRows(net) ? folded.fingerCount() : 0.0);
    counts.put(
        ParasiticTerm.WIRE_ALONG_CELL,
        Math.max(0, devicesSwitchedBy(net) - 2) * Math.sqrt(folded.fingerCount()));
    return counts;
  }

  /** Parallel fingers count as one device. */
  private long devicesSwitchedBy(int net) {
    return folded.cell().transistors().stream()
        .filter(each -> folded.wire(each.gate()) == net)
        .map(
            each ->
                List.of(
                    each.polarity().sign(),
                    Math.min(folded.wire(each.drain()), folded.wire(each.source())),
                    Math.max(folded.wire(each.drain()), folded.wire(each.source()))))
        .distinct()
        .count();
  }

  /** The pairs of nets that get a coupling capacitor, each with the fingers that lie between. */
  Map<Neighbours, Integer> coupled() {
    Map<Neighbours, Integer> fingers = new LinkedHashMap<>();
    List<Transistor> transistors = folded.cell().transistors();
    for (int i = 0; i < transistors.size(); i++) {
      int gate = folded.wire(transistors.get(i).gate());
      for (int net : List.of(transistors.get(i).drain(), transistors.get(i).source())) {
        int drain = folded.wire(net);
        if (gate != drain && crossesRows(drain) && !isRail(gate) && !isRail(drain)) {
          fingers.merge(
              new Neighbours(Math.min(gate, drain), Math.max(gate, drain)),
              folded.fingers(i),
              Integer::sum);
        }
      }
    }
    return fingers;
  }

  /** The nets that channels join without passing through a rail. */
  NetUnion stages() {
    NetUnion stages = folded.cell().wires();
    folded.cell().transistors().stream()
        .filter(each -> !isRail(each.drain()) && !isRail(each.source()))
        .forEach(each -> stages.join(each.drain(), each.source()));
    return stages;
  }

  private boolean isRail(int net) {
    return roles.get(net).isRail();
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
