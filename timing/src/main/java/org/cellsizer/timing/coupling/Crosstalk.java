package org.cellsizer.timing.coupling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.graph.Link;

/**
 * A block's timing with its neighbouring wires switching, and the glitches that they cause.
 *
 * @param pushes one for each edge of a coupled net in each analysis, unless nothing moves it
 * @param glitches the worst first
 */
public record Crosstalk(BlockTiming timing, List<Push> pushes, List<Glitch> glitches) {
  /**
   * What aggressors add to an edge; it is negative in the early analysis.
   *
   * @param isSimulated if not, it is a bound
   */
  public record Push(int net, Edge edge, EarlyLate earlyLate, double time, boolean isSimulated) {}

  /**
   * Changes the analysis of a timing in which the coupling capacitors were grounded. The engine has
   * to give {@link org.cellsizer.core.evaluation.PreparedCell#response}.
   */
  public static Crosstalk of(BlockTiming grounded, EvaluationAlgorithm engine, int jobs) {
    Analysis analysis = grounded.analysis();
    Neighbours neighbours = new Neighbours(analysis);
    List<Integer> victims =
        grounded.graph().block().wires().keySet().stream()
            .sorted()
            .filter(net -> !neighbours.capacitances(net).isEmpty())
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> warnings = new ArrayList<>(grounded.warnings());
    if (victims.removeIf(net -> grounded.graph().block().roles().get(net).isRail())) {
      warnings.add("the nets that tie cells join to a rail have no noise check");
    }
    CoupledDelays delays = new CoupledDelays(analysis, neighbours, victims, engine, jobs);
    delays.run();
    List<Push> pushes = new ArrayList<>();
    for (int net : victims) {
      for (EarlyLate earlyLate : EarlyLate.values()) {
        for (Edge edge : Edge.values()) {
          int vertex = Link.vertex(net, edge);
          pushes.add(
              new Push(
                  net,
                  edge,
                  earlyLate,
                  analysis.delays().side(earlyLate).push(vertex),
                  delays.isSimulated(vertex, earlyLate)));
        }
      }
    }
    return new Crosstalk(
        new BlockTiming(
            analysis,
            TimingPath.worst(analysis, EarlyLate.LATE, 1, 1).stream().findFirst(),
            warnings),
        pushes.stream().filter(push -> push.time() != 0).toList(),
        new NoiseCheck(neighbours, engine).run(victims, jobs));
  }
}
