package org.cellsizer.delay.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellsizer.cells.block.Partition;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.delay.engine.TransientEvaluator;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.api.Test;

/** A two-bit adder on random vectors, against arithmetic and against ngspice. */
class BlockEngineTest {
  private static final String ADDER =
      """
      .subckt adder2 a0 a1 b0 b1 ci s0 s1 s2 VDD VSS
      X0 a0 b0 ci s0 carry VDD VSS full_adder
      X1 a1 b1 carry s1 s2 VDD VSS full_adder
      .ends
      """;
  private static final Map<String, Integer> WEIGHTS =
      Map.of("a0", 1, "a1", 2, "b0", 1, "b1", 2, "ci", 1, "s0", 1, "s1", 2, "s2", 4);
  private static final double PERIOD = 3e-9;
  private static final int VECTORS = 12;

  private static final Scenario SCENARIO = scenario();

  private static Scenario scenario() {
    String cells = TestLibrary.builtIn().technology().builtInLibrary().text();
    TestLibrary library =
        TestLibrary.read(Technology.DEFAULT, SourceText.of("adder2.sp", cells + ADDER));
    PartitionedBlock block =
        Partition.of(
            library.flat("adder2"),
            List.of(),
            List.of(),
            RailNames.NONE,
            library.widthRules(),
            name -> new CellSettings(LogicHints.NONE, LayoutRules.NONE),
            warning -> {});
    Random random = new Random(1);
    Map<Integer, Scenario.Trace> inputs = new HashMap<>();
    for (Pin pin : block.inputs()) {
      List<Double> edges =
          IntStream.range(1, VECTORS)
              .filter(vector -> random.nextBoolean())
              .mapToObj(vector -> vector * PERIOD)
              .toList();
      inputs.put(pin.net(), new Scenario.Trace(false, edges));
    }
    Map<Integer, Double> loads = new HashMap<>();
    block.outputs().forEach(pin -> loads.put(pin.net(), library.bench().load()));
    return new Scenario(
        block, allInputsLow(block), inputs, loads, library.bench(), VECTORS * PERIOD);
  }

  /** The state of each unit. As many passes as there are units reach the end of any path. */
  private static List<CellState> allInputsLow(PartitionedBlock block) {
    Map<Integer, Level> levels = new HashMap<>();
    List<CellState> states = new ArrayList<>();
    for (int pass = 0; pass < block.units().size(); pass++) {
      states.clear();
      for (Unit unit : block.units()) {
        CellLogic logic = unit.type().logic();
        CellState state =
            logic.states().stream()
                .filter(
                    each ->
                        logic.inputs().stream()
                            .allMatch(
                                pin ->
                                    each.level(pin.net())
                                        == levels.getOrDefault(unit.net(pin), Level.LOW)))
                .findFirst()
                .orElseThrow();
        logic
            .outputs()
            .forEach(output -> levels.put(unit.net(output.pin()), state.level(output.pin().net())));
        states.add(state);
      }
    }
    return states;
  }

  private static Map<Integer, Scenario.Trace> simulate(EvaluationAlgorithm evaluator) {
    return evaluator.configured(TestLibrary.settings()).simulate(SCENARIO).orElseThrow();
  }

  private static int sum(List<Pin> pins, Map<Integer, Scenario.Trace> traces, double time) {
    return pins.stream()
        .filter(pin -> traces.get(pin.net()).isHighAt(time))
        .mapToInt(pin -> WEIGHTS.get(pin.name()))
        .sum();
  }

  @Test
  void everyVectorEndsInItsSum() {
    Map<Integer, Scenario.Trace> traces = simulate(new TransientEvaluator());
    List<Integer> sums = new ArrayList<>();
    for (int vector = 0; vector < VECTORS; vector++) {
      double time = (vector + 0.9) * PERIOD;
      sums.add(sum(SCENARIO.block().inputs(), SCENARIO.inputs(), time));
      assertThat(sum(SCENARIO.block().outputs(), traces, time))
          .as("vector %d", vector)
          .isEqualTo(sums.get(vector));
    }
    assertThat(sums.stream().distinct()).hasSizeGreaterThan(3);
  }

  @Test
  void everyEdgeOfAnOutputComesWhenItDoesInNgspice() {
    Outside.ngspice();
    Map<Integer, Scenario.Trace> expected = simulate(new NgspiceEvaluator());
    Map<Integer, Scenario.Trace> found = simulate(new TransientEvaluator());
    for (Pin output : SCENARIO.block().outputs()) {
      List<Double> truth = expected.get(output.net()).edges();
      List<Double> edges = found.get(output.net()).edges();
      assertThat(edges).as(output.name()).isNotEmpty().hasSameSizeAs(truth);
      for (int i = 0; i < edges.size(); i++) {
        double delay = truth.get(i) % PERIOD;
        assertThat(edges.get(i)).as(output.name()).isCloseTo(truth.get(i), within(0.05 * delay));
      }
    }
  }
}
