package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/** A cell prepared for the built-in engine. */
final class TransientCell implements PreparedCell {
  /** Enough candidates to keep the lanes full, and few enough to stay in the processor's cache. */
  private static final int CANDIDATES_TOGETHER = 64;

  private final SizableCell cell;
  private final CellLogic logic;
  private final Bench bench;
  private final List<DeviceCalibration> calibrations;
  private final IntFunction<Lanes> lanes;
  final Circuit circuit;
  private final DcSolver dc;
  private final List<Drive> drives;
  private final Simulator simulator;

  /** The checks at the original widths: close starts that do not depend on earlier calls. */
  private final List<SetupHoldSearch.Guess> originalChecks;

  /** The measurement that found them, if there are any. */
  private final Optional<Measurement> original;

  /**
   * Prepares a cell.
   *
   * @param smooth whether to take no two groups to be of one size; see {@link
   *     Region#isLastOfItsSize}
   * @param lanes chooses the arithmetic for a number of runs
   */
  TransientCell(
      SizableCell cell,
      Bench bench,
      List<DeviceCalibration> calibrations,
      boolean smooth,
      IntFunction<Lanes> lanes) {
    this.cell = cell;
    this.bench = bench;
    this.calibrations = calibrations;
    this.lanes = lanes;
    logic = cell.logic();
    circuit = new Circuit(cell, bench.corner(), calibrations, smooth);
    SizedCircuit sized = new SizedCircuit(circuit, cell.originalWidths());
    dc = new DcSolver(circuit, sized, 0);
    drives = drives(bench);
    simulator = new Simulator(cell, circuit, lanes);
    Optional<Evaluation> first =
        logic.sequencing().checks().isEmpty()
            ? Optional.empty()
            : Optional.of(simulator.evaluate(candidate(sized, null), List.of()));
    original = first.map(Evaluation::measurement);
    originalChecks = first.map(Evaluation::answers).orElse(List.of());
  }

  private List<Drive> drives(Bench on) {
    return logic.transitions().stream()
        .map(transition -> new Drive(Stimulus.of(logic, on, transition), circuit.nodes))
        .toList();
  }

  private Candidate candidate(SizedCircuit sized, @Nullable Perturbations by) {
    return new Candidate(circuit, sized, dc.solve(sized, by), bench, drives, by);
  }

  @Override
  public Measurement measure(double[] widths) {
    return measureAll(List.of(widths)).get(0).orThrow();
  }

  @Override
  public List<Outcome> measureAll(List<double[]> widths) {
    Predicate<double[]> known =
        each -> original.isPresent() && Arrays.equals(each, cell.originalWidths());
    List<Supplier<Candidate>> candidates = new ArrayList<>();
    for (double[] each : widths) {
      if (!known.test(each)) {
        candidates.add(() -> candidate(new SizedCircuit(circuit, each), null));
      }
    }
    Iterator<Outcome> measured = measureCandidates(candidates).iterator();
    List<Outcome> outcomes = new ArrayList<>();
    for (double[] each : widths) {
      outcomes.add(
          known.test(each) ? new Outcome.Measured(original.orElseThrow()) : measured.next());
    }
    return outcomes;
  }

  /**
   * Measures a cell without checks at one set of widths, on other loads and slews of its corner.
   */
  List<Outcome> measureOn(double[] widths, List<Bench> benches) {
    SizedCircuit sized = new SizedCircuit(circuit, widths);
    List<OperatingPoint> states = dc.solve(sized, null);
    List<Supplier<Candidate>> candidates = new ArrayList<>();
    Bench last = bench;
    List<Drive> lastDrives = drives;
    for (Bench other : benches) {
      List<Drive> own =
          other.slew() == last.slew() && other.convention().equals(last.convention())
              ? lastDrives
              : drives(other);
      candidates.add(() -> new Candidate(circuit, sized, states, other, own, null));
      last = other;
      lastDrives = own;
    }
    return measureCandidates(candidates);
  }

  private List<Outcome> measureCandidates(List<Supplier<Candidate>> candidates) {
    List<Outcome> outcomes = new ArrayList<>();
    for (List<Supplier<Candidate>> batch : Workers.batches(candidates, CANDIDATES_TOGETHER)) {
      outcomes.addAll(simulator.measureAll(batch, originalChecks));
    }
    return outcomes;
  }

  @Override
  public boolean hasGradients() {
    return true;
  }

  @Override
  public Measurement measureWithGradients(double[] widths) {
    return differentiate(Perturbations.gradient(circuit, new SizedCircuit(circuit, widths)));
  }

  @Override
  public Optional<List<Measurement>> estimate(double[] centre, List<double[]> neighbours) {
    if (jumps()) {
      return Optional.empty();
    }
    WidthSteps steps = WidthSteps.of(circuit, centre, neighbours);
    return Optional.of(steps.apply(differentiate(steps)));
  }

  /**
   * Whether a transistor changes when another takes its width; see {@link Region#isLastOfItsSize}.
   */
  private boolean jumps() {
    return calibrations.stream().anyMatch(calibration -> calibration.junction().raisesPerimeter());
  }

  private Measurement differentiate(Perturbations by) {
    return simulator.evaluate(candidate(by.sized, by), originalChecks).measurement();
  }

  @Override
  public Optional<PreparedCell> smoothed() {
    List<DeviceCalibration> smooth =
        calibrations.stream().map(DeviceCalibration::smoothed).toList();
    return (smooth.equals(calibrations) && !jumps())
        ? Optional.empty()
        : Optional.of(new TransientCell(cell, bench, smooth, true, lanes));
  }

  @Override
  public Optional<Waveform> waveform(double[] widths, Transition transition, Arc arc) {
    TransitionRun run =
        new TransitionRun(
            cell,
            candidate(new SizedCircuit(circuit, widths), null),
            logic.transitions().indexOf(transition),
            0);
    List<Waveform> seen = new ArrayList<>();
    run.watch(trace -> seen.add(trace.waveform(arc)));
    simulator.run(List.of(run));
    if (seen.isEmpty()) {
      run.requireSuccess();
    }
    return Optional.of(seen.get(0));
  }

  @Override
  public Optional<List<Waveform>> response(
      double[] widths, List<InputRamp> ramps, List<Integer> nets, double duration) {
    SizedCircuit sized = new SizedCircuit(circuit, widths);
    ResponseRun run =
        new ResponseRun(
            sized,
            bench.load(),
            dc.solve(ramps.get(0).from(), sized),
            new Drive(Stimulus.of(logic, bench, ramps), circuit.nodes),
            nets,
            duration);
    simulator.run(List.of(run));
    return Optional.of(run.waveforms());
  }

  @Override
  public List<Double> leakageByState(double[] widths) {
    SizedCircuit sized = new SizedCircuit(circuit, widths);
    return new DcSolver(circuit, sized, bench.corner().models().gmin())
        .solve(sized, null).stream()
            .map(state -> circuit.vdd * state.totalCurrent().value())
            .toList();
  }
}
