package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Workers;
import org.cellsizer.delay.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Takes runs of one circuit side by side, and refills a lane when its run ends. No number of one
 * lane reaches another, so a result does not depend on the other runs.
 */
final class Integrator {
  /** More runs on one tape would fill the lanes better, but not stay in the processor's cache. */
  private static final int RUNS_ON_A_TAPE = 48;

  private final StepEquations equations;
  private final Lane[] lanes;
  private final Map<Adjoint.Kind, Adjoint> adjoints = new EnumMap<>(Adjoint.Kind.class);

  Integrator(Circuit circuit, Lanes arithmetic) {
    equations = new StepEquations(circuit, arithmetic);
    lanes = new Lane[arithmetic.width()];
    Arrays.setAll(lanes, index -> new Lane(equations, index));
  }

  void run(List<? extends Transient> runs) {
    run(runs, null);
  }

  /** Takes runs at the same widths, and leaves their derivatives in their {@link TapedRun}s. */
  void differentiate(List<? extends Transient> runs, Adjoint.Kind kind, Perturbations by) {
    Adjoint adjoint = adjoints.computeIfAbsent(kind, unused -> new Adjoint(equations, kind));
    for (List<? extends Transient> batch : Workers.batches(runs, RUNS_ON_A_TAPE)) {
      Tape tape = Tape.blank(equations);
      run(batch, tape);
      adjoint.run(tape, batch, by);
    }
  }

  private void run(List<? extends Transient> runs, @Nullable Tape tape) {
    for (Lane lane : lanes) {
      lane.finish();
    }
    int next = 0;
    for (int round = 0; ; round++) {
      int busy = 0;
      for (Lane lane : lanes) {
        if (lane.isBusy()) {
          lane.conclude(round - 1);
        }
        if (!lane.isBusy() && next < runs.size()) {
          lane.begin(runs.get(next++), tape != null);
        }
        busy |= lane.isBusy() ? 1 << lane.index : 0;
      }
      if (busy == 0) {
        return;
      }
      equations.round(busy);
      if (tape != null) {
        tape.keep(round);
      }
    }
  }
}
