package org.cellsizer.timing.characterization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * What is simulated to characterise a cell, whatever the evaluator and the axes.
 *
 * @param cell with every edge of every input
 * @param switching the edges that switch an output
 * @param quiet a sample of the others, for each pin and direction
 * @param releases the edges at which a three-state output lets go
 */
public record Experiments(
    SizableCell cell, List<Transition> switching, List<Transition> quiet, List<Release> releases) {
  private static final int QUIET_CONTEXTS = 4;

  /**
   * An output that starts to float.
   *
   * @param level what it was driven to
   * @param gates the edges of the inner nets that turn its drivers off; none if the input does so
   *     itself
   */
  public record Release(Transition transition, Pin output, Level level, List<Arc> gates) {}

  public static Experiments of(SizableCell cell) {
    Map<Boolean, List<Transition>> bySwitching =
        cell.logic().transitions().stream()
            .collect(Collectors.partitioningBy(Transition::switchesOutput));
    List<Transition> still =
        bySwitching.getOrDefault(false, List.of()).stream()
            .filter(
                each ->
                    cell.logic().outputs().stream()
                        .map(output -> output.pin().net())
                        .allMatch(
                            net ->
                                cell.logic().states().get(each.from()).level(net)
                                    == cell.logic().states().get(each.to()).level(net)))
            .toList();
    List<Transition> quiet =
        still.stream()
            .collect(
                Collectors.groupingBy(
                    each -> List.of(each.pin(), each.edge()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .flatMap(contexts -> spread(usual(cell.logic(), contexts)))
            .toList();
    List<Release> releases =
        cell.logic().transitions().stream()
            .flatMap(
                each ->
                    cell.logic().outputs().stream()
                        .flatMap(output -> release(cell, each, output.pin()).stream()))
            .toList();
    return new Experiments(cell, bySwitching.getOrDefault(true, List.of()), quiet, releases);
  }

  /**
   * Those of some like edges that stand for their energy. Most edges of a clock find the cell as
   * the last cycle left it, so only the ones that the next edge undoes count, if there are any.
   */
  public static List<Transition> usual(CellLogic logic, List<Transition> edges) {
    List<Transition> undone =
        edges.stream()
            .filter(
                edge ->
                    logic.sequencing().clock().filter(edge.pin()::equals).isPresent()
                        && !logic.isForced(edge))
            .filter(
                edge ->
                    logic.transitions().stream()
                        .anyMatch(back -> back.from() == edge.to() && back.to() == edge.from()))
            .toList();
    return undone.isEmpty() ? edges : undone;
  }

  /**
   * The states come in the order of their vectors, so an even stride would keep the low inputs
   * fixed.
   */
  private static Stream<Transition> spread(List<Transition> contexts) {
    List<Transition> shuffled = new ArrayList<>(contexts);
    Collections.shuffle(shuffled, new Random(1));
    return shuffled.stream().limit(QUIET_CONTEXTS);
  }

  /** Whether nothing drives a pin in a state. */
  public boolean floats(int state, Pin output) {
    return floats(cell.cell(), cell.logic(), state, output);
  }

  /** The same of a cell that has not been measured. */
  public static boolean floats(Cell cell, CellLogic logic, int state, Pin output) {
    return logic.isThreeState(output)
        && logic.states().get(state).charged().contains(cell.wires().root(output.net()));
  }

  private static Optional<Release> release(SizableCell cell, Transition transition, Pin output) {
    if (floats(cell.cell(), cell.logic(), transition.from(), output)
        || !floats(cell.cell(), cell.logic(), transition.to(), output)) {
      return Optional.empty();
    }
    CellLogic logic = cell.logic();
    CellState before = logic.states().get(transition.from());
    CellState after = logic.states().get(transition.to());
    Level level = before.level(output.net());
    NetUnion wires = cell.cell().wires();
    List<Arc> gates =
        logic.stages().stream()
            .map(stage -> stage.stream().map(cell.cell().transistors()::get).toList())
            .filter(
                stage ->
                    stage.stream()
                        .anyMatch(
                            each ->
                                List.of(wires.root(each.drain()), wires.root(each.source()))
                                    .contains(wires.root(output.net()))))
            .flatMap(List::stream)
            .filter(each -> (each.polarity() == Polarity.P) == (level == Level.HIGH))
            .map(Transistor::gate)
            .filter(
                gate ->
                    before.level(gate) != level
                        && after.level(gate) == level
                        && logic.roles().get(gate) == NetRole.INTERNAL)
            .distinct()
            .map(gate -> new Arc(new Pin(cell.cell().netName(gate), gate), Edge.to(level)))
            .toList();
    return Optional.of(new Release(transition, output, level, gates));
  }

  public SizableCell forArcs() {
    return cell.with(cell.logic().excerpt(switching, List.of()));
  }

  /** One switching edge comes first, for its length says how long the charges are counted. */
  public SizableCell forQuietEdges(Transition slowest) {
    return cell.with(
        cell.logic()
            .excerpt(Stream.concat(Stream.of(slowest), quiet.stream()).toList(), List.of()));
  }

  /** All states, and the one edge without which an evaluator has nothing to prepare. */
  public SizableCell forLeakage() {
    return cell.with(cell.logic().withOnly(switching.subList(0, 1)));
  }

  public SizableCell forChecks(List<TimingCheck> checks) {
    List<Transition> timed =
        Stream.concat(
                checks.stream().flatMap(check -> check.timed().stream()),
                switching.stream().limit(1))
            .distinct()
            .toList();
    return cell.with(cell.logic().excerpt(timed, checks));
  }

  /**
   * The releases as arcs to the gates of the drivers, for a bench with no load; the outputs keep
   * theirs.
   */
  Optional<SizableCell> forReleases(double load) {
    List<Transition> timed =
        releases.stream()
            .filter(release -> !release.gates().isEmpty())
            .map(
                release ->
                    new Transition(
                        release.transition().pin(),
                        release.transition().edge(),
                        release.transition().from(),
                        release.transition().to(),
                        release.transition().when(),
                        release.gates(),
                        List.of()))
            .toList();
    if (timed.isEmpty()) {
      return Optional.empty();
    }
    CellLogic own = cell.logic().excerpt(timed, List.of());
    Stream<Output> gates =
        timed.stream()
            .flatMap(each -> each.arcs().stream())
            .map(Arc::output)
            .distinct()
            .map(pin -> Output.of(pin, "", ""));
    int ground = own.roles().indexOf(NetRole.GROUND);
    Stream<Passive> loads =
        own.outputs().stream()
            .map(output -> new Passive(Passive.Type.CAPACITOR, output.pin().net(), ground, load));
    Cell bare = cell.cell();
    return Optional.of(
        new SizableCell(
            bare.with(bare.transistors(), Stream.concat(bare.passives().stream(), loads).toList()),
            new CellLogic(
                own.kind(),
                own.roles(),
                own.inputs(),
                Stream.concat(own.outputs().stream(), gates).toList(),
                own.stages(),
                own.states(),
                own.transitions(),
                own.sequencing(),
                own.lowSwings(),
                own.note()),
            cell.groups(),
            cell.free(),
            cell.grid()));
  }
}
