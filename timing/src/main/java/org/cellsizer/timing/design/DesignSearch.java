package org.cellsizer.timing.design;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellsizer.core.Workers;

/**
 * Lowers the merit in rounds, each of which measures the variants anew. The first rounds follow
 * gradients on a smooth model while the soft maximum cools, and the last choose among levels on the
 * grid. Sites change their variants and pins throughout.
 */
final class DesignSearch {
  private static final System.Logger LOG = System.getLogger(DesignSearch.class.getName());
  private static final String TITLE = "Sizing";

  /**
   * A round.
   *
   * @param hot the temperature at its start, as a share of the period
   * @param cold that at its end
   * @param reach the factor by which a width may change in it
   * @param adds whether variants are added and widths folded anew
   */
  private record Round(boolean onGrid, double hot, double cold, double reach, boolean adds) {
    double temperature(double share) {
      return hot * Math.pow(cold / hot, share);
    }
  }

  private static final List<Round> ROUNDS =
      List.of(
          new Round(false, 0.016, 0.010, 1.6, true),
          new Round(false, 0.010, 0.007, 1.5, true),
          new Round(false, 0.008, 0.005, 1.4, true),
          new Round(false, 0.006, 0.004, 1.3, true),
          new Round(false, 0.005, 0.003, 1.2, false),
          new Round(true, 0.005, 0.003, 1.35, false),
          new Round(true, 0.003, 0.002, 1.15, false));

  private static final int STEPS = 100;

  /** A round's first step, as a share of the logarithm of its reach. */
  private static final double STEP_LENGTH = 0.1;

  private static final int STEPS_IN_A_SWEEP = 10;
  private static final int SWEEPS_IN_A_SPLIT = 3;
  private static final int GRID_PASSES = 30;
  private static final int LAST_SWEEPS = 10;

  /** How fast the multipliers move in a gradient step, and in a pass of discrete moves. */
  private static final double STEP_RATE = 1.5;

  private static final double PASS_RATE = 8;

  private final ModelledDesigns designs;
  private final Merit merit;
  private final DesignMethod method;
  private final Sampler sampler;
  private final Assignment assignment;

  DesignSearch(ModelledDesigns designs, Merit merit, DesignMethod method) {
    this.designs = designs;
    this.merit = merit;
    this.method = method;
    sampler = new Sampler(method.evaluator(), method.benches());
    assignment = new Assignment(designs, merit, method.jobs());
  }

  /** Goes on from the stored state, if there is one, and stores the state after each round. */
  void run(SearchState.Store store) {
    SearchState state = store.load().orElseGet(() -> SearchState.of(0, designs, merit));
    // Every round starts from a stored form, so one that was resumed does just the same.
    for (state.restore(designs, merit);
        state.rounds() < ROUNDS.size();
        state.restore(designs, merit)) {
      method.progress().update(TITLE, state.rounds(), ROUNDS.size());
      run(ROUNDS.get(state.rounds()));
      state = SearchState.of(state.rounds() + 1, designs, merit);
      store.save(state);
    }
    method.progress().update(TITLE, ROUNDS.size(), ROUNDS.size());
  }

  /** Another round on the grid, after the aims have changed. */
  void correct() {
    run(ROUNDS.get(ROUNDS.size() - 1));
  }

  private void run(Round round) {
    merit.temperature = round.temperature(0);
    measure(round.onGrid() ? Sampler.Mode.BOTH : Sampler.Mode.SMOOTH, round.onGrid());
    if (round.onGrid()) {
      searchTheGrid(round, round.reach());
    } else {
      chooseDevices(round);
      descend(round);
    }
    assignment.dropPoor();
    log(round.onGrid() ? "after a round on the grid" : "after a round of gradient steps");
    if (round.adds()) {
      merit.priceEntries();
      Refolding.run(designs, merit);
    }
  }

  private void measure(Sampler.Mode mode, boolean onGrid) {
    Workers.forEach(
        designs.variants().toList(),
        method.jobs(),
        variant -> {
          if (onGrid) {
            variant.snap();
          }
          sampler.measure(variant, mode, onGrid);
        });
    merit.terms().forEach(term -> term.weight = 0);
    reprice(0, true);
  }

  private void reprice(double rate, boolean allHolds) {
    merit.evaluate();
    if (allHolds) {
      merit.timeAllHolds();
    }
    merit.adapt(rate);
    merit.price();
  }

  private void descend(Round round) {
    Descent descent = new Descent(round.reach());
    for (int step = 0; step < STEPS; step++) {
      double share = (double) step / STEPS;
      merit.temperature = round.temperature(share);
      boolean sweeps = step % STEPS_IN_A_SWEEP == STEPS_IN_A_SWEEP - 1;
      reprice(STEP_RATE, step % 5 == 4);
      if (sweeps) {
        assignment.sweep();
      }
      if (round.adds()
          && step % (STEPS_IN_A_SWEEP * SWEEPS_IN_A_SPLIT) == STEPS_IN_A_SWEEP
          && share < 0.75) {
        assignment.dropUnused();
        Splitting.run(designs, merit, method);
        reprice(0, false);
      }
      merit.priceEntries();
      descent.step(
          designs.variants().toList(),
          STEP_LENGTH * Math.log(round.reach()) * (1 - 0.9 * share),
          method.jobs());
    }
    reprice(0, true);
  }

  /** Devices change before the widths do, so that those can make up for them. */
  private void chooseDevices(Round round) {
    if (designs.families.stream().anyMatch(family -> !family.devices.isEmpty())) {
      if (round.adds()) {
        DeviceSplitting.run(designs, merit, method, sampler);
        assignment.sweep();
        assignment.dropUnused();
      }
      searchTheGrid(round, 1);
      measure(Sampler.Mode.SMOOTH, false);
    }
  }

  /** With a reach of 1, only devices change. */
  private void searchTheGrid(Round round, double reach) {
    List<GridOptions> options =
        Workers.map(
            designs.variants().filter(variant -> !variant.isFixed).toList(),
            method.jobs(),
            variant -> new GridOptions(variant, reach, sampler, merit));
    for (int pass = 0; pass < GRID_PASSES; pass++) {
      merit.temperature = round.temperature((double) pass / GRID_PASSES);
      reprice(PASS_RATE, true);
      merit.priceEntries();
      Move.makeBest(
          Workers.map(options, method.jobs(), own -> own.best(merit)).stream()
              .flatMap(Optional::stream)
              .toList(),
          merit);
      if (pass % 3 == 2) {
        assignment.sweep();
      }
    }
  }

  /**
   * Measures the widths as they are, and leaves the sites with the best choices that it finds for
   * them.
   */
  void settle() {
    merit.temperature = ROUNDS.get(ROUNDS.size() - 1).temperature(1);
    measure(Sampler.Mode.VALUES, true);
    List<Runnable> best = List.of();
    double leastCost = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep <= LAST_SWEEPS; sweep++) {
      // A missed aim outweighs any gain.
      double cost = merit.cost() + 100 * merit.violation();
      if (cost < leastCost) {
        leastCost = cost;
        best =
            designs.sites.stream()
                .map(site -> Assignment.setter(site, site.variant, site.permutation))
                .toList();
      }
      merit.temperature *= 0.9;
      assignment.sweep();
      reprice(PASS_RATE, true);
    }
    best.forEach(Runnable::run);
    assignment.dropUnused();
    reprice(0, true);
    log("settled");
  }

  private void log(String when) {
    LOG.log(
        System.Logger.Level.DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "designs %s: period %.4f, power %.4f, footprint %.4f, violation %.4f, %d variants",
                when,
                merit.meanRatio(DesignMetric.PERIOD),
                merit.meanRatio(DesignMetric.POWER),
                merit.meanRatio(DesignMetric.FOOTPRINT),
                merit.violation(),
                designs.variants().count()));
  }
}
