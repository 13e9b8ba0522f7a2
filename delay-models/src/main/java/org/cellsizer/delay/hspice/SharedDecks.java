package org.cellsizer.delay.hspice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.delay.external.Analysis;
import org.cellsizer.delay.external.BenchCircuit;
import org.cellsizer.delay.external.CellSimulator;
import org.cellsizer.delay.external.Job;
import org.cellsizer.delay.external.Recording;

/** Puts the analyses of many jobs side by side in one deck, for each run checks out a licence. */
record SharedDecks(Hspice hspice) implements CellSimulator {
  private static final int TRANSISTORS_IN_A_DECK = 1500;
  private static final String ACCURATE = ".option runlvl=6 chgtol=1e-17 trtol=1 itl1=1000";
  private static final String FORGIVING =
      ".option runlvl=5 chgtol=1e-16 trtol=1 method=gear itl1=1000 itl4=100";

  /** A measure at the very end of a transient can fail on rounding. */
  private static final double OVERRUN = 1.001;

  /** An initial condition holds a stored net by force, and so takes its leakage. */
  @Override
  public boolean startsAtRest(CellState state) {
    return state.stored().isEmpty();
  }

  @Override
  public List<Supplier<List<Recording>>> run(List<Job> jobs) {
    Map<Job, Supplier<List<Recording>>> results = new HashMap<>();
    for (List<Job> batch : batches(jobs)) {
      try {
        Iterator<List<Recording>> each = runTogether(batch).iterator();
        for (Job job : batch) {
          List<Recording> own = each.next();
          results.put(job, () -> own);
        }
      } catch (EvaluationException e) {
        // The caller tries each job again alone, so one bad cell does not take the others.
        batch.forEach(
            job ->
                results.put(
                    job,
                    () -> {
                      throw e;
                    }));
      }
    }
    return jobs.stream().map(job -> Objects.requireNonNull(results.get(job))).toList();
  }

  private static List<List<Job>> batches(List<Job> jobs) {
    List<List<Job>> batches = new ArrayList<>();
    Map<List<Object>, List<Job>> open = new HashMap<>();
    for (Job job : jobs) {
      List<Object> conditions =
          List.of(job.request().bench().corner(), job.forgiving(), job.analyses().get(0).window());
      List<Job> batch = open.get(conditions);
      if (batch == null
          || batch.stream().mapToInt(SharedDecks::transistors).sum() + transistors(job)
              > TRANSISTORS_IN_A_DECK) {
        batch = new ArrayList<>();
        batches.add(batch);
        open.put(conditions, batch);
      }
      batch.add(job);
    }
    return batches;
  }

  private static int transistors(Job job) {
    return job.analyses().size() * job.request().cell().cell().transistors().size();
  }

  private List<List<Recording>> runTogether(List<Job> jobs) {
    List<Request> requests = jobs.stream().map(Job::request).toList();
    Request first = requests.get(0);
    MeasuredDeck deck =
        new MeasuredDeck(
            first.cell().name(),
            first.bench().corner(),
            BenchCircuit.devices(requests),
            BenchCircuit.otherModels(requests));
    List<Analysis> transients =
        jobs.stream()
            .flatMap(job -> job.analyses().stream())
            .filter(each -> !each.isStatic())
            .toList();
    double window = transients.stream().mapToDouble(Analysis::window).max().orElseThrow();
    List<List<Instance>> instances = new ArrayList<>();
    int count = 0;
    for (Job job : jobs) {
      List<Instance> own = new ArrayList<>();
      for (Analysis analysis : job.analyses()) {
        own.add(new Instance(deck, job.request(), analysis, count++, window));
      }
      instances.add(own);
    }
    deck.add(jobs.get(0).forgiving() ? FORGIVING : ACCURATE);
    deck.addTransient(
        first.bench().ramp() / 100,
        OVERRUN * window,
        transients.stream().mapToDouble(Analysis::longestStep).min().orElseThrow());
    return hspice.run(
        deck,
        measures ->
            instances.stream()
                .map(own -> own.stream().map(each -> each.recording(measures)).toList())
                .toList());
  }
}
