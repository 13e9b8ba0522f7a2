package org.cellsizer.api;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.layout.LayoutException;

/**
 * A verifier that draws each cell at the widths that it is asked for, has the layout checked, and
 * measures what is extracted from it. Widths that cannot be drawn fail like widths at which a cell
 * does not work, so a search backs off from them. A circuit that is no cell of the library is
 * measured as it is.
 *
 * @param name that of the simulator; empty if the evaluator is only the search's own
 */
record ExtractingVerifier(String name, EvaluationAlgorithm evaluator, CellDrawings drawings)
    implements EvaluationAlgorithm {
  @Override
  public EvaluationAlgorithm bare() {
    return new ExtractingVerifier(name, evaluator.bare(), drawings);
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return widths -> measureAll(List.of(Request.of(cell, bench, widths))).get(0).orThrow();
  }

  @Override
  public List<Outcome> measureAll(List<Request> requests) {
    return asDrawn(requests, evaluator::measureAll);
  }

  @Override
  public List<Outcome> measureDelays(List<Request> requests) {
    return asDrawn(requests, evaluator::measureDelays);
  }

  private List<Outcome> asDrawn(
      List<Request> requests, Function<List<Request>, List<Outcome>> measure) {
    drawings.checkTogether(
        requests.stream()
            .filter(request -> drawings.canDraw(request.cell().name()))
            .map(
                request ->
                    CellDrawings.Sizing.of(
                        request.cell().name(),
                        request.cell().transistorWidths(request.widthVector())))
            .toList());
    Map<Integer, Outcome> outcomes = new TreeMap<>();
    Map<Integer, Request> drawn = new TreeMap<>();
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      String cell = request.cell().name();
      try {
        drawn.put(
            i,
            drawings.canDraw(cell)
                ? new Request(
                    drawings.extracted(cell, request.cell(), request.widthVector()),
                    request.bench(),
                    request.widths(),
                    request.likelyChecks(),
                    request.estimate())
                : request);
      } catch (LayoutException e) {
        outcomes.put(i, new Outcome.Failed(e.reason()));
      }
    }
    Iterator<Outcome> measured =
        (drawn.isEmpty() ? List.<Outcome>of() : measure.apply(List.copyOf(drawn.values())))
            .iterator();
    drawn.keySet().forEach(i -> outcomes.put(i, measured.next()));
    return List.copyOf(outcomes.values());
  }
}
