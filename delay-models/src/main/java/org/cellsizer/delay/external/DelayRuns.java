package org.cellsizer.delay.external;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Transition;

/**
 * Measures delays alone: each transient ends soon after its output edges, no state at rest is
 * solved for itself, and the loads of one cell share a deck.
 */
final class DelayRuns {
  /** A transient lasts this many times as long as its edges are likely to take. */
  private static final double ROOM = 1.1;

  private DelayRuns() {}

  /**
   * The delays of each request; empty where the short transients were not enough.
   *
   * @param whole the job that measures everything of a request
   */
  static List<Optional<Measurement>> measure(
      CellSimulator simulator, List<Request> requests, Function<Request, Job> whole) {
    List<List<Request>> decks = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      if (i == 0 || !differInLoadAlone(requests.get(i - 1), requests.get(i))) {
        decks.add(new ArrayList<>());
      }
      decks.get(decks.size() - 1).add(requests.get(i));
    }
    List<Supplier<List<Recording>>> results =
        simulator.run(
            decks.stream()
                .map(
                    own ->
                        new Job(
                            own.get(0),
                            own.stream().flatMap(each -> shortened(whole.apply(each))).toList(),
                            false))
                .toList());
    List<Optional<Measurement>> delays = new ArrayList<>();
    for (int deck = 0; deck < decks.size(); deck++) {
      List<Request> own = decks.get(deck);
      try {
        Iterator<List<Recording>> recordings =
            Workers.batches(results.get(deck).get(), own.get(0).cell().logic().transitions().size())
                .iterator();
        delays.addAll(own.stream().map(request -> read(request, recordings.next())).toList());
      } catch (EvaluationException e) {
        delays.addAll(Collections.nCopies(own.size(), Optional.empty()));
      }
    }
    return delays;
  }

  private static boolean differInLoadAlone(Request one, Request other) {
    return one.bench().withLoad(other.bench().load()).equals(other.bench())
        && one.widths().equals(other.widths())
        && one.cell().equals(other.cell());
  }

  /** The steps stay as they are, so the delays do too. */
  private static Stream<Analysis> shortened(Job job) {
    Request request = job.request();
    List<Double> delays = request.likely(Measurement.Series.DELAYS);
    List<Double> slews = request.likely(Measurement.Series.SLEWS);
    CellLogic logic = request.cell().logic();
    boolean known = delays.size() == logic.arcs().size() && slews.size() == delays.size();
    double ramp = request.bench().ramp();
    List<Analysis> analyses = new ArrayList<>();
    int arc = 0;
    for (Transition transition : logic.transitions()) {
      Analysis whole = job.analyses().get(analyses.size());
      double end = known ? ramp : whole.window();
      for (int i = 0; known && i < transition.arcs().size(); i++, arc++) {
        end = Math.max(end, Bench.MIDPOINT * ramp + delays.get(arc) + slews.get(arc));
      }
      analyses.add(
          new Analysis(
              whole.stimulus(), Math.min(whole.window(), ROOM * end), whole.longestStep()));
    }
    return analyses.stream();
  }

  private static Optional<Measurement> read(Request request, List<Recording> recordings) {
    CellLogic logic = request.cell().logic();
    Bench bench = request.bench();
    Measurement.Builder readings = new Measurement.Builder();
    for (int i = 0; i < recordings.size(); i++) {
      Transition transition = logic.transitions().get(i);
      Recording recording = recordings.get(i);
      for (Arc arc : transition.arcs()) {
        Convention.Side side = bench.convention().of(arc.edge());
        OptionalDouble time = recording.timeAt(arc, side.delayEnd());
        if (time.isEmpty()
            || recording.timeAt(arc, side.slewEnd()).isEmpty()
            || recording.strayNet(logic, transition.to()).isPresent()) {
          return Optional.empty();
        }
        readings.add(
            Measurement.Series.DELAYS,
            Reading.of(time.getAsDouble() - Bench.MIDPOINT * bench.ramp()));
      }
    }
    return Optional.of(readings.build());
  }
}
