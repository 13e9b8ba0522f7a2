package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.lanes.Lanes;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What runs side by side must come out as it does alone, to the last bit. */
class SimulatorTest {
  private static final TestLibrary LIBRARY = TestLibrary.builtIn();
  private static final TransientEvaluator ENGINE =
      new TransientEvaluator().configured(TestLibrary.settings());

  private static Lanes vectors() {
    assumeTrue(Lanes.vectors().isPresent(), "no vectors");
    return Lanes.vectors().orElseThrow();
  }

  private static TransientCell prepare(SizableCell cell, Lanes lanes) {
    return ENGINE.prepare(cell, LIBRARY.bench(), runs -> lanes);
  }

  private static double[] drawn(SizableCell cell, Random random) {
    return Arrays.stream(cell.originalWidths())
        .map(width -> width * random.nextDouble(0.8, 1.3))
        .toArray();
  }

  /** Every number of an outcome, or why there are none. */
  private static String text(Outcome outcome) {
    return outcome instanceof Outcome.Failed failed ? failed.reason() : text(outcome.orThrow());
  }

  private static String text(Measurement measurement) {
    return measurement.readings().values().stream()
        .flatMap(List::stream)
        .map(reading -> reading + Arrays.toString(reading.gradient()))
        .toList()
        .toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nand3", "xor2_pass", "domino_ao22", "dff"})
  void aResultDependsOnNeitherItsLaneNorItsNeighboursNorThePath(String name) {
    SizableCell cell = LIBRARY.cell(name);
    Random random = new Random(1);
    List<double[]> widths = Stream.generate(() -> drawn(cell, random)).limit(3).toList();
    TransientCell wide = prepare(cell, vectors());
    List<String> alone =
        widths.stream().map(each -> text(prepare(cell, Lanes.portable()).measure(each))).toList();
    assertThat(wide.measureAll(widths)).map(SimulatorTest::text).isEqualTo(alone);
    assertThat(wide.measureAll(List.of(widths.get(2), widths.get(0))))
        .map(SimulatorTest::text)
        .containsExactly(alone.get(2), alone.get(0));
    Measurement sloped = wide.measureWithGradients(widths.get(1));
    assertThat(text(sloped))
        .isEqualTo(text(prepare(cell, Lanes.portable()).measureWithGradients(widths.get(1))));
    assertThat(sloped.toString()).isEqualTo(wide.measure(widths.get(1)).toString());
  }

  @Test
  void aCandidateThatFailsTakesNoOtherWithIt() {
    SizableCell cell = LIBRARY.cell("nand2");
    double[] widths = cell.originalWidths();
    Bench usual = LIBRARY.bench();
    List<Bench> benches =
        List.of(
            usual,
            usual.withLoad(1e-3),
            new Bench(usual.corner(), usual.load() / 3, 20 * usual.slew(), 0));
    List<Outcome> together = prepare(cell, vectors()).measureOn(widths, benches);
    assertThat(together.get(1)).isInstanceOf(Outcome.Failed.class);
    assertThat(together)
        .map(SimulatorTest::text)
        .isEqualTo(
            benches.stream()
                .map(
                    bench ->
                        text(
                            Outcome.of(
                                () ->
                                    ENGINE
                                        .prepare(cell, bench, runs -> Lanes.portable())
                                        .measure(widths))))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"nand3", "aoi22", "xor2_pass", "dff"})
  void anEstimateFindsMostOfWhatAStepChanges(String name) {
    SizableCell cell = LIBRARY.cell(name);
    TransientCell prepared = prepare(cell, Lanes.portable());
    double[] centre = drawn(cell, new Random(2));
    List<double[]> neighbours = new ArrayList<>();
    for (int i = 0; i < 2 * centre.length; i++) {
      neighbours.add(centre.clone());
      neighbours.get(i)[i / 2] *= i % 2 == 0 ? 0.85 : 1.2;
    }
    Measurement here = prepared.measure(centre);
    List<Measurement> estimates = prepared.estimate(centre, neighbours).orElseThrow();
    List<Outcome> truths = prepared.measureAll(neighbours);
    Map<Measurement.Series, List<Reading>> estimated = new EnumMap<>(here.readings());
    // These only guide a simulator, and stay as they are.
    estimated.remove(Measurement.Series.CHECK_SLOPES);
    estimated.forEach(
        (series, readings) -> {
          double changes = 0;
          double errors = 0;
          for (int step = 0; step < neighbours.size(); step++) {
            for (int i = 0; i < readings.size(); i++) {
              double truth = truths.get(step).orThrow().get(series).get(i).value();
              changes += Math.pow(truth - readings.get(i).value(), 2);
              errors += Math.pow(truth - estimates.get(step).get(series).get(i).value(), 2);
            }
          }
          assertThat(Math.sqrt(errors / changes)).as(series.name()).isLessThan(0.2);
        });
  }

  /** In plain Java, for vectors are objects until they are compiled. */
  @Test
  void aTimeStepAllocatesNothing() {
    SizableCell cell = LIBRARY.cell("aoi22");
    TransientCell prepared = prepare(cell, Lanes.portable());
    Transition transition = cell.logic().transitions().get(0);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Circuit circuit = prepared.circuit;
    SizedCircuit sized = new SizedCircuit(circuit, cell.originalWidths());
    OperatingPoint first = new DcSolver(circuit, sized, 0).solve(transition.from(), sized);
    Drive drive = new Drive(Stimulus.of(cell.logic(), LIBRARY.bench(), transition), circuit.nodes);
    long[] allocated = new long[2];
    Transient run =
        new Transient(sized, LIBRARY.bench().load(), first, first, drive) {
          @Override
          void proceed(Lane lane) {
            allocated[lane.time() == drive.end ? 0 : 1] = threads.getCurrentThreadAllocatedBytes();
            if (lane.trace.count < 500) {
              lane.step(lane.time() + drive.end / 100);
            } else {
              lane.finish();
            }
          }
        };
    Integrator integrator = new Integrator(circuit, Lanes.portable());
    // The first run makes room for its trace.
    integrator.run(List.of(run, run));
    assertThat(allocated[0]).isPositive().isEqualTo(allocated[1]);
  }
}
