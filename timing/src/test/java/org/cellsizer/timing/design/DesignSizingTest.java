package org.cellsizer.timing.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

/**
 * On {@link LinearDelays}, where an inverter's edge takes 7.5 or 15 kohm um over its width, times
 * its load.
 */
class DesignSizingTest {
  private static final DesignGoal FASTEST = DesignGoal.minimize(DesignMetric.PERIOD);

  /** An inverter from outside drives the sized one. */
  private static final Design DRIVEN =
      Designs.of(
          "module top (input a, output y); inv g (.A(a), .Y(y)); endmodule",
          """
          set_units -capacitance fF
          create_clock -name c -period 10
          set_input_delay -clock c 0 a
          set_output_delay -clock c 0 y
          set_driving_cell -lib_cell inv a
          set_load 80 y
          """);

  private static DesignResult size(
      Design design, DesignGoal goal, int variants, Optional<EvaluationAlgorithm> verifier) {
    return DesignSizing.run(
        List.of(design),
        new Designs(),
        goal,
        Designs.method(LinearDelays.RC, verifier, variants, false),
        SearchState.Store.NONE);
  }

  private static DesignResult.SizedCell cell(DesignResult result, String name) {
    return result.cells().stream()
        .filter(cell -> cell.result().cell().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aVariantReachesTheOptimumOfLogicalEffortWhileTheDriverKeepsItsWidths() {
    DesignResult result = size(DRIVEN, FASTEST, 2, Optional.empty());

    // At k times its size the inverter takes 45 k + 800 / k ps, which is least at 2 sqrt(45 x 800).
    assertThat(result.designs().get(0).before().period())
        .isCloseTo(845e-12, withinPercentage(0.01));
    assertThat(result.designs().get(0).after().period())
        .isCloseTo(2 * Math.sqrt(45 * 800) * 1e-12, withinPercentage(1));
    assertThat(result.designs().get(0).choices())
        .containsExactly(entry(0, new Design.Choice("inv_v2", Map.of())));
    assertThat(cell(result, "inv").result().note()).contains("drives an input");
  }

  @Test
  void withOneVariantTheDriversCellIsUnchanged() {
    assertThat(size(DRIVEN, FASTEST, 1, Optional.empty()).status()).isEqualTo(Status.UNCHANGED);
  }

  @Test
  void aLimitOnTheLoadOfANetHolds() {
    Constraints old = DRIVEN.constraints();
    Map<Constraints.Setting, Double> values = new HashMap<>(old.values());
    values.put(
        new Constraints.Setting(Constraints.Kind.MAX_LOAD, "a", Edge.RISE, EarlyLate.LATE), 9e-15);
    Design limited =
        new Design(
            DRIVEN.block(),
            new Constraints(
                old.clocks(),
                old.portDelays(),
                values,
                old.drivers(),
                old.constants(),
                old.rules()),
            DRIVEN.sites(),
            Set.of(),
            Map.of());

    DesignFigures after = size(limited, FASTEST, 2, Optional.empty()).designs().get(0).after();

    assertThat(after.timing().analysis().delays().loads().total(Designs.net(DRIVEN, "a")))
        .isBetween(8.5e-15, 9e-15);
  }

  @Test
  void aLimitThatCannotBeMetLeavesTheDesignAsItWas() {
    DesignResult result =
        size(
            DRIVEN,
            FASTEST.with(DesignMetric.PERIOD, DesignGoal.Bound.absolute(300e-12)),
            2,
            Optional.empty());

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.note()).contains("period of top", "300 ps");
    assertThat(result.designs().get(0).choices()).isEmpty();
  }

  @Test
  void holdSlackStaysAndTheClockTreeKeepsItsWidths() {
    // The NAND is on the critical path, and its other instance alone keeps the hold time of r.
    Design design =
        Designs.of(
            """
            module top (input clk, input a, input b, output y, output q, output d);
              inv   k1 (.A(clk), .Y(n));
              inv   k2 (.A(n), .Y(late));
              nand2 g  (.A(a), .B(b), .Y(y));
              nand2 h  (.A(a), .B(b), .Y(d));
              dff   r  (.D(d), .CLK(late), .Q(q));
            endmodule
            """,
            """
            set_units -capacitance fF
            create_clock -period 10 clk
            set_propagated_clock clk
            set_input_delay -clock clk 0 {a b}
            set_output_delay -clock clk 0 y
            set_load 300 y
            set_load 60 d
            """);

    DesignResult result = size(design, FASTEST, 1, Optional.empty());
    ToDoubleFunction<DesignFigures> hold =
        figures -> figures.timing().analysis().worst(EarlyLate.EARLY).orElseThrow().slack();
    DesignResult.SizedDesign sized = result.designs().get(0);

    assertThat(result.cost()).isLessThan(0.9);
    assertThat(hold.applyAsDouble(sized.before())).isPositive();
    assertThat(hold.applyAsDouble(sized.after()))
        .isGreaterThanOrEqualTo(Math.min(0, hold.applyAsDouble(sized.before())))
        .isLessThan(hold.applyAsDouble(sized.before()) / 2);
    assertThat(cell(result, "inv").result().note()).contains("clock tree");
  }

  @Test
  void theVerifiersFiguresAreReported() {
    DesignResult result =
        size(DRIVEN, FASTEST, 2, Optional.of(LinearDelays.RC.slowerOn(bench -> true, 1.1)));

    // The sized inverter's share of the delay is a half, and the driver is not verified.
    assertThat(result.designs().get(0).after().period())
        .isCloseTo(1.05 * 2 * Math.sqrt(45 * 800) * 1e-12, withinPercentage(1.5));
  }

  @Test
  void widthsThatTheVerifierRefusesAreNotExported() {
    EvaluationAlgorithm narrowOnly =
        new EvaluationAlgorithm() {
          @Override
          public String name() {
            return "narrow";
          }

          @Override
          public PreparedCell prepare(SizableCell cell, Bench bench) {
            return widths -> {
              if (Arrays.stream(widths).anyMatch(width -> width > 4e-6)) {
                throw new EvaluationException("too wide");
              }
              return LinearDelays.RC.prepare(cell, bench).measure(widths);
            };
          }
        };

    DesignResult result = size(DRIVEN, FASTEST, 2, Optional.of(narrowOnly));

    assertThat(result.cost()).isLessThan(0.7);
    assertThat(cell(result, "inv_v2").result().figures().orElseThrow().widths())
        .allMatch(width -> width <= 4e-6);
  }

  @Test
  void aSearchThatIsResumedEndsAsOneThatIsNot() {
    List<SearchState> states = new ArrayList<>();
    Function<Optional<SearchState>, SearchState.Store> from =
        start ->
            new SearchState.Store() {
              @Override
              public Optional<SearchState> load() {
                return start;
              }

              @Override
              public void save(SearchState state) {
                states.add(state);
              }
            };
    DesignMethod method = Designs.method(LinearDelays.RC, Optional.empty(), 2, false);
    DesignSizing.run(List.of(DRIVEN), new Designs(), FASTEST, method, from.apply(Optional.empty()));
    List<SearchState> whole = List.copyOf(states);
    states.clear();

    DesignSizing.run(
        List.of(DRIVEN), new Designs(), FASTEST, method, from.apply(Optional.of(whole.get(1))));

    assertThat(states).isNotEmpty().isEqualTo(whole.subList(2, whole.size()));
  }

  @Test
  void aLimitOnSlewsIsMetOnTheVerifierThoughTheSearchSeesFasterEdges() {
    Design design =
        Designs.of(
            "module top (input a, output y); inv g (.A(a), .Y(y)); endmodule",
"""
create_clock -name c -period 10
set_input_delay -clock c 0 a
set_output_delay -clock c 0 y
set_max_transition 0.6 [current_design]
""");

    DesignResult result =
        size(
            design,
            DesignGoal.minimize(DesignMetric.POWER),
            1,
            Optional.of(LinearDelays.RC.withSlews(1.2)));

    // The verifier has 480 ps at the original widths, so they can fall to 0.8 of those.
    assertThat(result.status()).isEqualTo(Status.SIZED);
    DesignResult.SizedDesign sized = result.designs().get(0);
    assertThat(sized.after().timing().brokenLimits()).isEmpty();
    assertThat(sized.after().period() / sized.before().period()).isBetween(1.15, 1.25);
  }
}
